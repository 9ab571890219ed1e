// The laws, on the pure functions: a period is rated, compared with what stands, and billed the difference.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare } from '@/lib/billing/compare';
import { netOf, sourceKey } from '@/lib/billing/entries';
import { allocateGrants } from '@/lib/billing/grants';
import { freshPeriod, MONTHLY } from '@/lib/billing/periods';
import { BEGINNING, inForceAt, positionAt } from '@/lib/billing/position';
import { priceTerms } from '@/lib/billing/priced-terms';
import { ratePeriod } from '@/lib/billing/rate-period';
import { proratedLimit } from '@/lib/billing/allowance';
import { segmentKey } from '@/lib/billing/segments';
import { applyTransition } from '@/lib/billing/transition';
import { accountForUsage } from '@/lib/billing/usage-account';
import { Decimal } from '@/lib/core/decimal';
import { planItemSchema } from '@/lib/core/pricing';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 20_250_401, numRuns: 300 });
const whole = (min, max) => fc.integer({ min, max });
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const PERIOD = 'sub/00001';
const HOURS = 30 * 24;
const hour = (count) => new Date(Date.UTC(2025, 3, 1, count));
const INTERVAL = { start: hour(0), end: hour(HOURS) };

const tiered = (model) =>
  fc.tuple(whole(1, 200), whole(0, 90), whole(0, 90), whole(0, 500)).map(([upTo, first, second, flat]) => ({
    model,
    tiers: [
      { up_to: upTo, unit_amount: String(first), flat_amount: flat },
      { up_to: null, unit_amount: String(second) },
    ],
  }));
const prices = fc
  .tuple(
    fc.oneof(
      whole(1, 9999).map((amount) => ({ model: 'per_unit', unit_amount: String(amount / 100) })),
      tiered('graduated'),
      tiered('volume'),
      fc.record({ model: fc.constant('package'), size: whole(1, 80), amount: whole(1, 3000) }),
    ),
    fc.constantFrom({}, {}, { minimum_amount: 2000 }, { maximum_amount: 9000 }),
  )
  .map(([price, bounds]) => ({ ...price, ...bounds }));
const plans = fc.record({
  amount: fc.constantFrom(0, 999, 4900, 24_001),
  minimumCommitment: fc.constantFrom(0, 0, 12_000),
  included: fc.constantFrom(0, 50, 333),
  price: prices,
});
const coupons = fc.constantFrom(
  null,
  { percent: '35' },
  { percent: '100' },
  { amount: 1500 },
  { amount: 30_000 },
);
const stories = fc.record({
  first: plans,
  changes: fc.uniqueArray(fc.record({ at: whole(1, HOURS - 1), plan: plans }), {
    maxLength: 3,
    selector: ({ at }) => at,
  }),
  events: fc.array(fc.record({ at: whole(0, HOURS - 1), value: whole(1, 200) }), { maxLength: 8 }),
  coupon: coupons,
  spendCap: fc.constantFrom(null, null, 3000),
  cutShort: fc.boolean(),
});

function termsOf({ amount, minimumCommitment, included, price }, key, addons = []) {
  const item = {
    ...planItemSchema.parse({ feature: 'calls', overage: 'charge', included, price }),
    type: 'metered',
    name: 'Calls',
  };
  const plan = {
    ...MONTHLY,
    key,
    name: key,
    versionId: key,
    taxClass: null,
    setupFee: 0,
    amount,
    minimumCommitment,
    items: [item],
  };
  return { plan, addons, quantities: {} };
}

const FREE_ADDON = {
  plan: {
    ...termsOf({ amount: 0, price: { model: 'per_unit', unit_amount: '0' } }, 'badge').plan,
    items: [],
  },
  quantity: 1,
  trialEnd: null,
};

/** The period's facts after each of its transitions. `detours` are the hours at which a free add-on comes or goes. */
function factsOver({ first, changes, coupon, cutShort }, detours = []) {
  const balance = { cycles: 1, cadence: MONTHLY, spareMs: 0, spareAmount: 0, coversPeriod: false };
  let held = coupon && {
    terms: { name: 'Deal', percent: null, amount: null, plans: null, months: null, ...coupon },
    balance,
  };
  const steps = [{ at: 0, plan: first }, ...changes, ...detours.map((at) => ({ at }))].sort(
    (a, b) => a.at - b.at,
  );
  const history = [];
  let before = null;
  const apply = (transition, at) => {
    const position = positionAt(hour(at), history.length + 1);
    const after = applyTransition(
      history.at(-1) ?? null,
      { at: hour(at).toISOString(), addedSeats: [], ...transition },
      position,
      held,
    );
    history.push(after.current ?? after.next);
    held = after.coupon;
  };
  for (const { at, plan } of steps) {
    const terms = plan
      ? termsOf(plan, `plan${at}`)
      : { ...before.terms, addons: before.terms.addons.length ? [] : [FREE_ADDON] };
    const priced = priceTerms(terms, {
      held: {},
      trial: false,
      owesSetupFee: false,
      at: hour(at),
      interval: INTERVAL,
      before,
    });
    const opening = {
      ...freshPeriod({ timezone: 'UTC' }, MONTHLY, hour(0)),
      cadence: MONTHLY,
      timezone: 'UTC',
      gaugeLimits: {},
    };
    apply(
      {
        kind: before ? 'change' : 'start',
        terms: priced,
        period: before ? null : opening,
        creditsUnused: true,
      },
      at,
    );
    before = { terms, priced };
  }
  const last = Math.max(...changes.map(({ at }) => at), 0);
  apply(
    { kind: 'end', terms: null, period: null, creditsUnused: cutShort },
    cutShort ? Math.max(last, HOURS - 100) : HOURS,
  );
  return history;
}

/** With `apart`, every event has a segment of its own, as if some other fact had changed just before it. */
function countersOf(facts, events, apart = false) {
  const segments = {};
  for (const { at, value } of events) {
    const position = positionAt(hour(at), 999);
    const terms = inForceAt(facts.terms, position);
    const from = apart ? position : terms.from;
    const segment = (segments[segmentKey(PERIOD, from)] ??= {
      from,
      limit: proratedLimit(terms.meters.calls),
      priced: true,
      units: { '*': '0' },
    });
    segment.units['*'] = String(Number(segment.units['*']) + value);
  }
  return [{ feature: 'calls', segments }];
}

const capsOf = ({ spendCap }) => [{ from: BEGINNING, amount: spendCap }];
const chargesOf = (story, facts, events = story.events, apart = false) =>
  ratePeriod({ key: PERIOD, facts, counters: countersOf(facts, events, apart) }, capsOf(story));
const costOf = (charges) => sum(charges.map(netOf));

/** Bills differences as they come, each line on an invoice of its own. */
class Books {
  entries = [];
  lines = [];
  forgiven = new Map();

  bill(charges) {
    for (const { entry, line } of compare(charges, this.entries, this.forgiven, null)) {
      const source =
        line && netOf(entry) > 0 ? { invoiceId: `inv${this.lines.length}`, position: 0 } : entry.source;
      if (line) this.lines.push({ net: line.amount - (line.ownDiscount ?? 0), source });
      this.entries.push({ ...entry, source });
    }
  }

  get billed() {
    return sum(this.lines.map(({ net }) => net));
  }
}

describe('one price', () => {
  it('does not depend on where segments end', () => {
    holds(stories, (story) => {
      const facts = factsOver(story).at(-1);
      expect(costOf(chargesOf(story, facts, story.events, true))).toBe(costOf(chargesOf(story, facts)));
    });
  });

  it('does not depend on a change that touches something else', () => {
    holds(stories, fc.array(whole(1, HOURS - 100), { minLength: 1, maxLength: 4 }), (story, detours) => {
      expect(costOf(chargesOf(story, factsOver(story, detours).at(-1)))).toBe(
        costOf(chargesOf(story, factsOver(story).at(-1))),
      );
    });
  });

  it('does not depend on a pause that is given back', () => {
    holds(stories, whole(0, HOURS - 101), whole(1, 2000), (story, start, length) => {
      const facts = factsOver(story).at(-1);
      const later = (instant) =>
        new Date(instant) > hour(start)
          ? new Date(Date.parse(instant) + length * 3_600_000).toISOString()
          : instant;
      const moved = ({ at, from }) => ({ at: later(at), from: later(at) + from.slice(at.length) });
      const paused = {
        ...facts,
        terms: facts.terms.map((terms) => ({ ...terms, ...moved(terms) })),
        end: { ...facts.end, ...moved(facts.end) },
        pauses: [
          { at: hour(start).toISOString(), until: hour(start + length).toISOString(), keepsAccess: false },
        ],
      };
      const events = story.events.map(({ at, value }) => ({ value, at: at > start ? at + length : at }));
      expect(costOf(chargesOf(story, paused, events))).toBe(costOf(chargesOf(story, facts)));
    });
  });

  it('is what the lines add up to, whatever was billed early, late or by mistake', () => {
    const sightings = fc.array(fc.record({ known: whole(0, 8), mistake: whole(0, 400) }), {
      minLength: 6,
      maxLength: 6,
    });
    holds(stories, sightings, (story, seen) => {
      const [books, history] = [new Books(), factsOver(story)];
      [...history, history.at(-1)].forEach((facts, index) => {
        const events = [...story.events.slice(0, seen[index].known), { at: 0, value: seen[index].mistake }];
        books.bill(
          chargesOf(story, facts, events).filter(({ kind, dueFrom }) => dueFrom || kind === 'usage'),
        );
      });
      const charges = chargesOf(story, history.at(-1));
      books.bill(charges);
      expect(books.billed).toBe(costOf(charges));
      expect(compare(charges, books.entries, books.forgiven, null)).toEqual([]);
    });
  });
});

it('nothing comes back twice: the customer is never left owing less than nothing', () => {
  holds(stories, fc.array(whole(0, 100), { minLength: 12, maxLength: 12 }), (story, percents) => {
    const [books, history] = [new Books(), factsOver({ ...story, changes: [] })];
    books.bill(chargesOf(story, history[0]).filter(({ kind }) => kind !== 'true_up'));
    books.lines.forEach(
      ({ net, source }, index) =>
        source && books.forgiven.set(sourceKey(source), Math.floor((net * percents[index]) / 100)),
    );
    const [forgiven, before] = [sum([...books.forgiven.values()]), books.billed];

    const charges = chargesOf(story, history.at(-1), []);
    books.bill(charges);
    expect(books.billed).toBeGreaterThanOrEqual(forgiven);
    expect(books.billed).toBeGreaterThanOrEqual(costOf(charges));
    expect(books.billed).toBeLessThanOrEqual(Math.max(before, costOf(charges)) + forgiven);
  });
});

describe('nothing is free by a trick', () => {
  it('no changes take more off a period than its coupon offers', () => {
    holds(stories, (story) => {
      const charges = chargesOf(story, factsOver(story).at(-1));
      const [gross, discount] = [
        sum(charges.map(({ amount }) => amount)),
        sum(charges.map((charge) => charge.discount)),
      ];
      const offered =
        story.coupon?.amount ?? (gross * Number(story.coupon?.percent ?? 0)) / 100 + charges.length;
      expect(discount).toBeLessThanOrEqual(offered);
      for (const charge of charges)
        expect(Math.min(charge.discount, netOf(charge))).toBeGreaterThanOrEqual(0);
    });
  });

  it('no changes give more allowance, or cost less, than the time on each plan', () => {
    holds(stories, (story) => {
      const facts = factsOver({ ...story, cutShort: false }).at(-1);
      const steps = [{ at: 0, plan: story.first }, ...story.changes].sort((a, b) => a.at - b.at);
      const byTime = (field) =>
        sum(steps.map(({ at, plan }, index) => plan[field] * ((steps[index + 1]?.at ?? HOURS) - at))) / HOURS;
      expect(Number(proratedLimit(facts.terms.at(-1).meters.calls))).toBe(Math.ceil(byTime('included')));
      const fees = chargesOf(story, facts).filter(({ kind }) => kind === 'advance');
      expect(Math.abs(sum(fees.map(({ amount }) => amount)) - byTime('amount'))).toBeLessThanOrEqual(
        steps.length,
      );
    });
  });
});

it('nothing served goes unaccounted for, and grants give no more than they have', () => {
  const grants = fc.array(
    fc.record({ from: whole(0, HOURS), hours: whole(1, HOURS), units: whole(1, 300) }),
    { maxLength: 3 },
  );
  holds(stories, grants, (story, given) => {
    const facts = factsOver(story).at(-1);
    const held = given.map(({ from, hours, units }, index) => ({
      ...{ id: `grant${index}`, from: positionAt(hour(from)), expiresAt: hour(from + hours).toISOString() },
      ...{ isRollover: false, units: Decimal(units), removed: Decimal(0) },
    }));
    const [counter] = countersOf(facts, story.events, true);
    const { segments, unspent } = allocateGrants([{ ...counter, rollover: null }], held, BEGINNING);
    const period = { key: PERIOD, facts, counters: [{ ...counter, segments: segments[0] }] };
    const [{ included, covered, overage }] = accountForUsage(period, capsOf(story));

    expect(included.plus(covered).plus(overage).toNumber()).toBe(sum(story.events.map(({ value }) => value)));
    expect(covered.toNumber() + sum([...unspent.values()].map(Number))).toBe(
      sum(given.map(({ units }) => units)),
    );
    expect(Math.min(0, ...[...unspent.values()].map(Number))).toBe(0);
    const lines = ratePeriod(period, capsOf(story)).filter(({ kind }) => kind === 'usage');
    expect(sum(lines.map((charge) => Number(charge.toLine().quantity)))).toBe(overage.toNumber());
  });
});
