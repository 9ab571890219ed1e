/** Midnight UTC on a date, or the instant itself where it has a time. */
export const at = (date) => new Date(date.length === 10 ? `${date}T00:00:00Z` : date).toISOString();

export const perUnit = (amount) => ({ model: 'per_unit', unit_amount: String(amount) });

export const concurrently = (count, task) =>
  Promise.all(Array.from({ length: count }, (_, index) => task(index)));

/** Calls the REST API through `transport`: the handler in this process, or `fetch` for a running server. */
export class ApiClient {
  constructor(
    public key,
    public transport,
  ) {}

  async request(method, path, body, headers = {}) {
    const response = await this.transport(`/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.key}`, ...headers },
      body: body === undefined || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.includes('json');
    const content = isJson ? await response.json() : Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: response.headers, body: content };
  }

  async call(method, path, body, headers) {
    const reply = await this.request(method, path, body, headers);
    if (reply.status >= 300)
      throw new Error(`${method} ${path}: ${reply.status} ${JSON.stringify(reply.body)}`);
    return reply.body;
  }

  get = (path) => this.call('GET', path);
  post = (path, body = {}, headers) => this.call('POST', path, body, headers);
  put = (path, body) => this.call('PUT', path, body);
  patch = (path, body) => this.call('PATCH', path, body);
  delete = (path) => this.call('DELETE', path);

  /** The error that a request must be refused with. */
  async refusal(method, path, body, headers) {
    const reply = await this.request(method, path, body, headers);
    if (reply.status < 400) throw new Error(`${method} ${path} should have been refused.`);
    return { status: reply.status, ...reply.body.error };
  }

  /** Every page of a list, oldest first. */
  async all(path) {
    const url = new URL(path, 'http://list');
    url.searchParams.set('limit', '100');
    const rows = [];
    for (;;) {
      const page = await this.get(url.pathname + url.search);
      rows.push(...page.data);
      if (!page.has_more) return rows.reverse();
      url.searchParams.set('cursor', page.next_cursor);
    }
  }

  advanceTo = (date) => this.post('/clock/advance', { to: at(date) });
  addFeature = (key, type, rest) => this.post('/features', { key, name: key, type, ...rest });
  addPlan = (key, amount, rest) =>
    this.post('/plans', { key, name: key, currency: 'USD', interval: 'month', amount, ...rest });
  addCard = (token, customer = 'acme') =>
    this.post(`/customers/${customer}/payment_methods`, { provider: 'sandbox', token });

  /** A customer with a saved card, unless `card` is null. */
  async addCustomer({ card = 'succeeds', external_id = 'acme', ...rest } = {}) {
    const email = `${external_id}@example.com`;
    const customer = await this.post('/customers', { external_id, name: 'Acme', email, ...rest });
    if (card) await this.addCard(card, external_id);
    return customer;
  }

  subscribe = (plan, rest) => this.post('/subscriptions', { customer: 'acme', plan, ...rest });
  invoices = (customer = 'acme') => this.all(`/invoices?customer=${customer}`);
  invoiceTotals = async (customer) => (await this.invoices(customer)).map((invoice) => invoice.total);

  async issueInvoice(amount, rest, line) {
    const lines = [{ description: 'Consulting', quantity: 1, unit_amount: String(amount), ...line }];
    const draft = await this.post('/invoices', { customer: 'acme', currency: 'USD', lines, ...rest });
    return this.post(`/invoices/${draft.id}/finalize`);
  }
}
