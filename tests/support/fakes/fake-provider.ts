// What the fakes of payment providers share: a loopback server that refuses whatever it was not told of.
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { z } from 'zod';

/** Thrown by a route to answer with an error. `details` reaches the fake's `errorBody`. */
export class Refused extends Error {
  constructor(status, message, details = {}) {
    super(message);
    Object.assign(this, { status, details });
  }
}

export const newId = (prefix) => `${prefix}_${randomUUID().replaceAll('-', '').slice(0, 26)}`;
export const epoch = (instant = new Date()) => Math.floor(instant.getTime() / 1000);
export const hmacHex = (secret, text) => createHmac('sha256', secret).update(text).digest('hex');

export function found(objects, id) {
  if (!objects.has(id)) throw new Refused(404, `No such object: ${id}`);
  return objects.get(id);
}

export function insist(condition, message, status = 400) {
  if (!condition) throw new Refused(status, message);
}

function setApiUrl(slug, url) {
  const others = (process.env.PROVIDER_API_URLS ?? '')
    .split(',')
    .filter((entry) => entry.includes('=') && !entry.startsWith(`${slug}=`));
  process.env.PROVIDER_API_URLS = [...others, ...(url ? [`${slug}=${url}`] : [])].join(',') || 'none';
}

export class FakeProvider {
  /** Every request that reached a route. */
  requests = [];
  /** Unknown routes and fields. Stopping a fake that has seen any fails the test. */
  violations = [];
  /** While true, every request gets a 503 and does nothing. */
  down = false;
  /** The next request takes this promise, and waits for it. */
  pause = null;
  /** While set, every request is answered with this `Refused`. */
  refusal = null;
  #routes = [];
  #webhooks = [];
  #replies = new Map();
  #losesReply = false;
  #nextCharge = 'succeed';
  #server;

  /**
   * `protocol` has the provider's `slug`, `isAuthorized(request)` and `errorBody(refused)`, and may have
   * `parse(text)` for bodies and queries that are not JSON, `idempotencyKey(request)` and the paths of `preparations`.
   */
  constructor(protocol) {
    this.protocol = protocol;
  }

  /** `fields` is the Zod shape of the body, or of the query for a GET. A later route replaces an earlier one. */
  route(methodAndPath, fields, handler) {
    const [method, path] = methodAndPath.split(' ');
    const pattern = new RegExp(`^${path.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`);
    this.#routes.unshift({ method, pattern, schema: z.strictObject(fields), handler });
  }

  async start() {
    const app = new Hono().all('*', (c) => this.#answer(c));
    this.#server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
    // The client closes idle connections, so that none is closed under its next request.
    this.#server.keepAliveTimeout = 0;
    await once(this.#server, 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
    setApiUrl(this.protocol.slug, this.url);
    return this;
  }

  async stop() {
    setApiUrl(this.protocol.slug, null);
    this.#server.closeAllConnections();
    this.#server.close();
    if (this.violations.length > 0) throw new Error(`The fake refused:\n${this.violations.join('\n')}`);
  }

  /** The next write takes effect, and then times out at the gateway. Those that only prepare one are passed over. */
  loseNextReply() {
    this.#losesReply = true;
  }

  /** `outcome` is `decline`, or another that this fake knows, such as `authenticate`. */
  declineNextCharge(outcome = 'decline') {
    this.#nextCharge = outcome;
  }

  takeChargeOutcome() {
    const outcome = this.#nextCharge;
    this.#nextCharge = 'succeed';
    return outcome;
  }

  /** As when the provider's idempotency window has passed. */
  forgetIdempotencyKeys() {
    this.#replies.clear();
  }

  queueWebhook(body, headers = {}) {
    this.#webhooks.push({ body, headers: { 'content-type': 'application/json', ...headers } });
  }

  /** The signed webhooks that have not been taken yet, as `{ body, headers }`. */
  takeWebhooks({ duplicate = false, reorder = false } = {}) {
    const webhooks = this.#webhooks.splice(0);
    if (reorder) webhooks.reverse();
    return duplicate ? [...webhooks, ...webhooks] : webhooks;
  }

  async #answer(c) {
    const { pause } = this;
    this.pause = null;
    await pause;
    if (this.down) return c.text('Service unavailable', 503);
    const { pathname: path, search } = new URL(c.req.url);
    const request = { method: c.req.method, path, search, headers: c.req.header(), text: await c.req.text() };
    const { status, body } = await this.#replyOnce(request);
    if (this.#losesReply && request.method !== 'GET' && !this.protocol.preparations?.includes(path)) {
      this.#losesReply = false;
      return c.json({ message: 'Gateway time-out' }, 504);
    }
    return body ? c.body(body, status, { 'content-type': 'application/json' }) : c.body(null, 204);
  }

  async #replyOnce(request) {
    if (this.refusal) return this.#refusal(this.refusal);
    if (!this.protocol.isAuthorized(request)) return this.#refusal(new Refused(401, 'Invalid credentials'));
    const key = request.method === 'POST' && this.protocol.idempotencyKey?.(request);
    const earlier = key && this.#replies.get(key);
    if (earlier) {
      if (earlier.request === request.path + request.text) return earlier.reply;
      return this.#refusal(
        new Refused(400, 'That key was used for another request', { type: 'idempotency_error' }),
      );
    }
    const reply = await this.#reply(request);
    if (key) this.#replies.set(key, { request: request.path + request.text, reply });
    return reply;
  }

  async #reply(request) {
    const { method, path } = request;
    try {
      const route = this.#routes.find(
        (candidate) => candidate.method === method && candidate.pattern.test(path),
      );
      if (!route) throw this.#violation(404, `${method} ${path}: no such route`);
      const { data: input, error } = route.schema.safeParse(this.#read(request));
      if (error) throw this.#violation(400, `${method} ${path}: ${z.prettifyError(error)}`);
      this.requests.push({ method, path, input });
      const result = await route.handler(input, { ...route.pattern.exec(path).groups }, request);
      return { status: 200, body: JSON.stringify(result) };
    } catch (error) {
      return this.#refusal(error instanceof Refused ? error : this.#violation(500, error.stack));
    }
  }

  #read({ method, search, text, headers }) {
    if (this.protocol.parse) return this.protocol.parse(method === 'POST' ? text : search);
    if (method === 'GET') return Object.fromEntries(new URLSearchParams(search));
    const isJson = headers['content-type']?.includes('json') && text;
    return isJson ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
  }

  #violation(status, message) {
    this.violations.push(message);
    return new Refused(status, message);
  }

  #refusal(refused) {
    return { status: refused.status, body: JSON.stringify(this.protocol.errorBody(refused)) };
  }
}
