import { once } from 'node:events';
import {
  Agent,
  type IncomingMessage,
  request as sendRequest,
  type RequestListener,
  type ServerResponse,
} from 'node:http';
import { pipeline } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { logger } from '@/lib/core/logger';
import { packagePath } from '@/lib/core/package-path';

export interface Web {
  ready: Promise<unknown>;
  /** Rejects if the thread dies. */
  ended: Promise<unknown>;
  handle: RequestListener;
  stop(): Promise<unknown>;
}

/** For a process that serves only the API. */
export const NO_WEB: Web = {
  ready: Promise.resolve(),
  ended: new Promise(() => {}),
  handle: (_request, response) => response.writeHead(404).end('This server answers only under /api/v1.\n'),
  stop: async () => {},
};

const agent = new Agent({ keepAlive: true });

function relay(port: number, request: IncomingMessage, response: ServerResponse): void {
  // As any proxy does. The last address is then one that the caller cannot have chosen.
  const forwardedFor = [request.headers['x-forwarded-for'], request.socket.remoteAddress]
    .filter(Boolean)
    .join(', ');
  const { connection: _connection, upgrade: _upgrade, expect: _expect, ...kept } = request.headers;
  const headers = { ...kept, 'x-forwarded-for': forwardedFor };

  const onward = sendRequest({
    agent,
    host: '127.0.0.1',
    port,
    method: request.method,
    path: request.url,
    headers,
  });
  onward.on('response', (answer) => {
    delete answer.headers.connection;
    response.writeHead(answer.statusCode ?? 502, answer.headers);
    // A failure ends both streams, and there is nobody left to tell.
    pipeline(answer, response, () => {});
  });
  onward.on('error', (err) => {
    if (response.destroyed || response.headersSent) return;
    logger().error({ err }, 'A page could not be served');
    response.writeHead(502).end();
  });
  response.on('close', () => response.writableFinished || onward.destroy());
  request.pipe(onward);
}

/**
 * Runs Next in a thread of its own. In the API's thread, rendering a page would stall usage calls, and Next's
 * hooks on promises, `Date` and `fetch` would tax every one of them.
 */
export function startWeb(): Web {
  const thread = new Worker(packagePath('dist/web-thread.js'));
  const ready = once(thread, 'message').then(([port]) => port as number);
  const ended = once(thread, 'exit').then(() =>
    Promise.reject(new Error('The web app stopped unexpectedly.')),
  );
  // Whoever awaits them later still gets the failure.
  void Promise.allSettled([ready, ended]);

  return {
    ready,
    ended,
    handle(request, response) {
      ready.then((port) => relay(port, request, response)).catch(() => response.destroy());
    },
    stop: () => thread.terminate(),
  };
}
