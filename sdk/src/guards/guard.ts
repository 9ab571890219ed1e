// What the guards of every framework share.
import type { Features, KeyOf } from '../catalog.js';
import type { Billwright } from '../client.js';
import { isOutage } from '../errors.js';
import type { Decision } from '../generated/objects.js';
import type { Patience } from '../options.js';
import type { CheckParams, Quantity } from '../usage.js';

// Someone is waiting for the page, so an outage must be noticed quickly.
const GUARD_PATIENCE: Patience = { timeoutMs: 2000, maxRetries: 1, maxRetryDelayMs: 250 };

type From<Incoming, Value> = (request: Incoming) => Value | Promise<Value>;
type Amount<Incoming> = Quantity | From<Incoming, Quantity>;

export interface GuardOptions<Incoming> extends Patience {
  /** The customer's id or external_id. Without one, the request is refused with 401. */
  customer: From<Incoming, string | null | undefined>;
  entity?: From<Incoming, string | undefined>;
  /** When Billwright cannot answer: let the request through, or refuse it with 503. */
  onOutage: 'allow' | 'refuse';
}

export interface Guards<Defined extends Features, Incoming, Guard> {
  /** The customer's plan must grant the feature, however much of it is left. */
  requireFeature(feature: KeyOf<Defined>): Guard;
  /** There must be room for `value` more, 1 by default. Nothing is counted. */
  requireRoom(feature: KeyOf<Defined, 'metered' | 'gauge' | 'entity'>, value?: Amount<Incoming>): Guard;
  /** Holds `value` while the handler runs, and counts it if the answer's status is below 400. */
  consume(feature: KeyOf<Defined, 'metered'>, value?: Amount<Incoming>): Guard;
}

export interface Refusal {
  status: 401 | 402 | 503;
  body: { error: { code: string; message: string }; decision?: Decision };
}

/** `finish` never throws: the work is done by then. */
export type Verdict =
  { refusal: Refusal } | { refusal?: undefined; finish(succeeded: boolean): Promise<void> };

export type Judge<Incoming> = (request: Incoming) => Promise<Verdict>;

const PASS: Verdict = { finish: async () => {} };

function refuse(status: Refusal['status'], code: string, message: string, decision?: Decision): Verdict {
  return { refusal: { status, body: { error: { code, message }, decision } } };
}

const refuseBy = (decision: Decision): Verdict => refuse(402, decision.reason, decision.message, decision);

export const toResponse = ({ status, body }: Refusal): Response => Response.json(body, { status });

type Subject = CheckParams & { value: Quantity };

interface Rule {
  ask(billing: Billwright, subject: Subject, patience: Patience): Promise<Verdict>;
  /** What letting a request through an outage means. */
  unasked(billing: Billwright, subject: Subject): Verdict;
}

const CHECK: Rule = {
  async ask(billing, subject, patience) {
    const decision = await billing.check(subject, patience);
    return decision.allowed ? PASS : refuseBy(decision);
  },
  unasked: () => PASS,
};

const CONSUME: Rule = {
  async ask(billing, subject, patience) {
    const { id, expires_at: _expiry, ...decision } = await billing.reservations.create(subject, patience);
    if (!id) return refuseBy(decision);
    return {
      async finish(succeeded) {
        try {
          if (succeeded) await billing.reservations.settle({ id, value: subject.value }, patience);
          else await billing.reservations.release({ id }, patience);
        } catch {
          // Under the id that settling uses, so it counts once even if only the reply was lost. The hold lapses.
          if (succeeded) billing.record({ ...subject, id });
        }
      },
    };
  },
  unasked: (billing, subject) => ({
    finish: async (succeeded) => (succeeded ? billing.record(subject) : undefined),
  }),
};

export function createGuards<Defined extends Features, Incoming, Guard>(
  client: Billwright<Defined>,
  { customer: findCustomer, entity: findEntity, onOutage, ...patience }: GuardOptions<Incoming>,
  wrap: (judge: Judge<Incoming>) => Guard,
): Guards<Defined, Incoming, Guard> {
  const billing = client as unknown as Billwright;

  const guard = (rule: Rule, feature: string, amount: Amount<Incoming>): Guard =>
    wrap(async (request) => {
      const customer = await findCustomer(request);
      if (!customer) return refuse(401, 'unauthorized', 'Sign in to continue.');
      const value = typeof amount === 'function' ? await amount(request) : amount;
      const subject = { customer, feature, value, entity: await findEntity?.(request) };
      try {
        return await rule.ask(billing, subject, { ...GUARD_PATIENCE, ...patience });
      } catch (error) {
        if (!isOutage(error)) throw error;
        if (onOutage === 'allow') return rule.unasked(billing, subject);
        return refuse(503, 'unavailable', 'Your plan could not be checked. Try again shortly.');
      }
    });

  return {
    requireFeature: (feature) => guard(CHECK, feature, 0),
    requireRoom: (feature, value = 1) => guard(CHECK, feature, value),
    consume: (feature, value = 1) => guard(CONSUME, feature, value),
  };
}
