// Examplepay's side of the conformance suite: its API on loopback, and the controls that the suite asks for.
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export default async function startStandIn() {
  const settings = { api_key: randomUUID(), webhook_secret: randomUUID() };
  const orders = new Map();
  const webhooks = [];
  let losesReply = false;

  function notify(type, order) {
    const body = JSON.stringify({ id: randomUUID(), type, order: order.id });
    const signature = createHmac('sha256', settings.webhook_secret).update(body).digest('hex');
    webhooks.push({ body, headers: { 'examplepay-signature': signature } });
  }

  function refund(order, { key, amount }) {
    const earlier = order.refunds.find((made) => made.key === key);
    if (earlier) return [200, earlier];
    const left = order.refunds.reduce((sum, made) => sum - made.amount, order.amount);
    if (amount > left) return [422, { error: 'That is more than is left of the order.' }];
    const made = { id: randomUUID(), key, amount };
    order.refunds.push(made);
    notify('order.refunded', order);
    return [200, made];
  }

  function answer({ method, url, headers }, body) {
    if (headers.authorization !== `Bearer ${settings.api_key}`) return [401, {}];
    if (url === '/account') return [200, {}];
    if (method === 'POST' && url === '/orders') {
      const id = `order_${body.key}`;
      const fresh = { ...body, id, status: 'open', refunds: [], url: `https://examplepay.example/${id}` };
      orders.set(id, orders.get(id) ?? fresh);
      return [200, orders.get(id)];
    }
    const [, , id, action] = url.split('/');
    if (!orders.has(id)) return [404, {}];
    return action === 'refunds' ? refund(orders.get(id), body) : [200, orders.get(id)];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = answer(request, JSON.parse((await text(request)) || '{}'));
    if (losesReply && request.method === 'POST') {
      losesReply = false;
      response.writeHead(504).end();
    } else {
      response.writeHead(status).end(JSON.stringify(body));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.env.EXAMPLEPAY_URL = `http://127.0.0.1:${server.address().port}`;

  return {
    settings,
    async pay({ reference }, outcome) {
      const order = orders.get(reference);
      order.status = outcome === 'succeed' ? 'paid' : 'declined';
      notify(`order.${order.status}`, order);
    },
    loseNextReply() {
      losesReply = true;
    },
    takeWebhooks: () => webhooks.splice(0),
    async stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}
