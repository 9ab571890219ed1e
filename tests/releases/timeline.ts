// Several customers' stories are told on one clock, each as steps by date.
import { at } from '../support/api-client';

/** A day or an instant of 2025, in UTC: `05-08` or `05-08T18:00`. */
export const in2025 = (date) => at(date.includes('T') ? `2025-${date}:00Z` : `2025-${date}`);

/** One customer's side of the API. They have at most one subscription. */
export class Customer {
  constructor(
    public box,
    public id,
  ) {}

  join = (details) => this.box.addCustomer({ external_id: this.id, name: this.id, ...details });
  addCard = (token) => this.box.addCard(token, this.id);
  update = (details) => this.box.patch(`/customers/${this.id}`, details);
  grant = (value, expires) =>
    this.box.post(`/customers/${this.id}/grants`, { feature: 'calls', value, expires_at: in2025(expires) });
  voidEvent = (id) => this.box.post('/usage_events/void', { customer: this.id, feature: 'calls', id });
  latest = async (list) => (await this.box.all(`/${list}?customer=${this.id}`)).at(-1);
  subscription = () => this.latest('subscriptions');

  async start(plan, terms = {}, details = {}) {
    await this.join(details);
    await this.box.subscribe(plan, { customer: this.id, ...terms });
  }

  async act(action, body = {}) {
    const { id } = await this.subscription();
    await this.box.post(`/subscriptions/${id}/${action}`, body);
  }

  async use(value, rest = {}) {
    const events = [{ customer: this.id, feature: 'calls', value, ...rest }];
    const { rejected } = await this.box.post('/usage_events', { events });
    if (rejected.length > 0) throw new Error(`Usage was rejected: ${JSON.stringify(rejected)}`);
  }

  useLate = (value, date, rest) => this.use(value, { timestamp: in2025(date), ...rest });

  async seeUsers(...users) {
    for (const user of users) await this.use(1, { feature: 'users', properties: { user: `user-${user}` } });
  }

  async addSeats(...ids) {
    for (const id of ids) await this.box.post(`/customers/${this.id}/entities`, { feature: 'seats', id });
  }
}

/** Plays `{ customer: { date: step } }` in the order of time. `onError` hears of a step that fails. */
export async function play(box, stories, onError) {
  const dates = new Set(Object.values(stories).flatMap((steps) => Object.keys(steps)));
  for (const date of [...dates].toSorted()) {
    await box.advanceTo(in2025(date));
    for (const [customer, steps] of Object.entries(stories)) {
      try {
        await steps[date]?.(new Customer(box, customer));
      } catch (cause) {
        onError(new Error(`${customer}, on ${date}: ${cause.message}`, { cause }));
      }
    }
  }
}
