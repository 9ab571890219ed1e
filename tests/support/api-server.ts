import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { routeRequests } from '@/lib/server/route-request';

/** Serves a request listener on loopback until the test ends. */
export async function serveOnLoopback(listener) {
  // The client closes idle connections, so that none is closed under its next request.
  const server = createServer({ keepAliveTimeout: 0 }, listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * The API over real HTTP, in this process. Each function pushed onto `faults` takes the next request as
 * `(request, response, serve)`. `requests` lists all that arrived.
 */
export async function serveApi() {
  const serve = routeRequests((_request, response) => response.writeHead(404).end());
  const [faults, requests] = [[], []];
  const url = await serveOnLoopback((request, response) => {
    requests.push(request);
    (faults.shift() ?? serve)(request, response, serve);
  });
  return { url, faults, requests };
}

/** A fault: the request is carried out in full, and the connection breaks before its answer. */
export function loseReply(request, response, serve) {
  response.write = response.end = () => request.socket.destroy();
  response.flushHeaders = () => {};
  serve(request, response);
}

export const answerWith =
  (status, headers = {}, body = '') =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);
