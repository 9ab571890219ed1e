import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { config } from '@/lib/core/config';
import { SECOND_MS } from '@/lib/core/time';
import { errorCode } from './kept-files';

/** Longer than load balancers keep an idle connection, so that it is never closed under their request. */
const KEEP_ALIVE_MS = 75 * SECOND_MS;
const CLOSE_IDLE_EVERY_MS = 50;

export interface Listener {
  /** Until this is called, requests are answered 503. */
  serve(handler: RequestListener): void;
  /** Takes no new request, and waits for those in flight. */
  close(): Promise<void>;
}

/** Alive but not ready, so that a supervisor does not kill a long migration. */
const answerStarting: RequestListener = (request, response) => {
  const status = request.url === '/api/health/live' ? 200 : 503;
  response
    .writeHead(status, { 'content-type': 'application/json', 'retry-after': '1' })
    .end('{"status":"starting"}');
};

function describeListenFault(error: unknown): string {
  const { HOST, PORT } = config();
  switch (errorCode(error)) {
    case 'EADDRINUSE':
      return `Port ${PORT} is already in use: stop what holds it, or set PORT to another.`;
    case 'EACCES':
      return `This user may not listen on port ${PORT}: set PORT to 1024 or above.`;
    default:
      return `Billwright cannot listen on ${HOST} (${errorCode(error)}): set HOST to an address of this machine.`;
  }
}

/** Takes the port before anything else is started, so that a busy one is reported at once. */
export async function listen(): Promise<Listener> {
  let handle = answerStarting;
  let closed: Promise<void> | undefined;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (closed) response.setHeader('connection', 'close');
    handle(request, response);
  });
  try {
    await once(server.listen(config().PORT, config().HOST), 'listening');
  } catch (error) {
    throw new Error(describeListenFault(error));
  }

  async function drain(): Promise<void> {
    const closingIdle = setInterval(() => server.closeIdleConnections(), CLOSE_IDLE_EVERY_MS);
    await once(server.close(), 'close');
    clearInterval(closingIdle);
  }

  return {
    serve: (handler) => void (handle = handler),
    close: () => (closed ??= drain()),
  };
}
