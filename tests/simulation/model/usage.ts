// Every event is kept, and they are all gone through again, in order of time, whenever anything is asked.
import { ceiling, least, most, sum } from './arithmetic';
import { byMoment, isBefore } from './calendar';
import { usageCharges } from './meter';
import { isWithin, secondsIn, secondsLeft, spanOf, stretchesOf } from './period';
import { rolledOver } from './rollover';

/** Each change of plan moves it by the prorated difference, and the result is rounded up once. */
function allowanceAt(period, moment) {
  const stretches = stretchesOf(period).filter(({ from }) => !isBefore(moment, from));
  const included = stretches.map(({ plan }) => BigInt(plan.calls.included));
  if (period.isTrial) return included.at(-1);
  const moves = stretches.map(
    ({ from }, index) => (included[index] - (included[index - 1] ?? 0n)) * secondsLeft(period, from.at),
  );
  return ceiling(sum(moves), secondsIn(period));
}

/** Takes units from the grants in force, the soonest to expire first, and answers with those that are not covered. */
function drawOn(grants, moment, units) {
  const usable = grants
    .filter((grant) => isBefore(grant.moment, moment) && moment.at < grant.expiresAt)
    .sort((first, second) => first.expiresAt - second.expiresAt || byMoment(first.moment, second.moment));
  let rest = units;
  for (const grant of usable) {
    const taken = least(rest, grant.left);
    grant.left -= taken;
    grant.drawn += taken;
    rest -= taken;
  }
  return rest;
}

/** One customer's events, grants and spend caps, which all their subscriptions share. */
export class Usage {
  events = [];
  grants = [];
  caps = [];
  /** Reservations that are neither settled nor released. One that has expired can still be settled. */
  holds = [];

  constructor(private account) {}

  record({ id, value, at }) {
    this.events.push({ id, value, moment: this.account.moment(at) });
  }

  void(event) {
    this.events = this.events.filter((other) => other !== event);
  }

  grant(source, units, expiresAt = Infinity) {
    this.grants.push({
      source,
      units: BigInt(units),
      takeBacks: [],
      expiresAt,
      moment: this.account.moment(),
    });
    return this.grants.at(-1);
  }

  /** Up to what is unspent at this moment, counting usage from before it that has yet to arrive. */
  takeBack(grant, units) {
    if (units > 0n && grant.expiresAt > this.account.now)
      grant.takeBacks.push({ units, moment: this.account.moment() });
  }

  get liveHolds() {
    return this.holds.filter(({ expiresAt }) => expiresAt > this.account.now);
  }

  release(hold) {
    this.holds = this.holds.filter((other) => other !== hold);
  }

  /** It is usage now, or at its subscription's last instant if that has ended. */
  settle(hold, value) {
    const { account } = this;
    const end = hold.subscription.state === 'canceled' && hold.subscription.period.closed.moment;
    const moment = end ? { at: end.at, order: end.order - 0.5 } : account.moment();
    this.release(hold);
    this.events.push({ value, moment });
    if (end) account.noteUsageAt(end.at - 1);
  }

  setCap(amount) {
    this.caps.push({ amount, moment: this.account.moment() });
  }

  /** Usage goes to the allowance, then to grants, then to overage. Outside a subscription there are only grants. */
  allocate(events = this.events) {
    const { periods, subscriptions, zone } = this.account;
    const grants = this.grants.map((grant) => ({ ...grant, left: grant.units, drawn: 0n }));
    const tallies = new Map(periods.map((period) => [period, { included: 0n, overage: [] }]));
    const roomIn = (period, moment) => most(allowanceAt(period, moment) - tallies.get(period).included, 0n);

    const use = ({ value, moment }) => {
      const period = periods.find((each) => isWithin(moment, spanOf(each)));
      const included = period ? least(BigInt(value), roomIn(period, moment)) : 0n;
      const units = drawOn(grants, moment, BigInt(value) - included);
      if (!period) return;
      tallies.get(period).included += included;
      tallies.get(period).overage.push({ moment, units });
    };
    const close = (period) => {
      const siblings = subscriptions.find((subscription) => subscription.periods.includes(period)).periods;
      const later = siblings.slice(siblings.indexOf(period) + 1);
      grants.push(
        ...rolledOver({ period, later, unused: roomIn(period, period.closed.moment), grants, zone }),
      );
    };

    const story = [
      ...events.map((event) => [event.moment, () => use(event)]),
      ...grants.flatMap((grant) =>
        grant.takeBacks.map(({ moment, units }) => [moment, () => (grant.left -= least(units, grant.left))]),
      ),
      ...periods.filter(({ closed }) => closed).map((period) => [period.closed.moment, () => close(period)]),
    ];
    for (const [, happen] of story.sort(([first], [second]) => byMoment(first, second))) happen();
    return { grants, overageOf: (period) => tallies.get(period).overage };
  }

  /** What each grant has left today. */
  get balances() {
    const { now } = this.account;
    return this.allocate().grants.map(({ source, left, expiresAt }) => ({
      source,
      left: expiresAt > now ? left : 0n,
    }));
  }

  /** Whether a value is overage that, on top of all that is held, would take the period's usage past the cap. */
  wouldPassCap(period, value) {
    const cap = this.caps.at(-1)?.amount ?? null;
    if (cap === null) return false;
    const spentOn = (overage, caps) => sum(usageCharges(period, overage, caps).map(({ amount }) => amount));
    const asUsed = (hold) => ({ value: hold.value, moment: this.account.moment() });
    const wanted = this.allocate([...this.events, ...[...this.liveHolds, { value }].map(asUsed)]).overageOf(
      period,
    );
    if (wanted.at(-1).units === 0n) return false;
    const lifted = this.caps.with(-1, { ...this.caps.at(-1), amount: null });
    return spentOn(wanted, lifted) > most(cap, spentOn(this.allocate().overageOf(period), this.caps));
  }
}
