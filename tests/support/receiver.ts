import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** A webhook receiver on loopback. Replace `answer` to change how it replies. */
export async function startReceiver(answer = (response) => response.end('thanks')) {
  const receiver = { answer, received: [], connections: 0 };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    receiver.received.push({ path: request.url, headers: request.headers, body, event: JSON.parse(body) });
    receiver.answer(response);
  });
  server.on('connection', () => (receiver.connections += 1));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return Object.assign(receiver, {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    types: () => receiver.received.map(({ event }) => event.type).sort(),
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}
