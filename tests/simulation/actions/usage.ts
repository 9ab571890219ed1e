import { DAY } from '../model/calendar';
import { statusIn } from './subscription';

const OLDEST_EVENT = 90 * DAY;

const hasAccess = (account) =>
  statusIn('trialing', 'active')(account) ||
  (statusIn('paused')(account) && account.subscription.keepsAccess);

export const mayUseCalls = (account) => hasAccess(account) && account.subscription.state !== 'trialing';

export function assertDecision({ usage, subscription }, value, { allowed, reason }) {
  const passesCap = usage.wouldPassCap(subscription.period, value);
  if (passesCap ? reason !== 'spend_cap_reached' : !allowed)
    throw new Error(`The model ${passesCap ? 'refuses' : 'allows'} this, and the product said ${reason}.`);
}

/** A settled reservation has no id of the caller's to repeat or void it by. */
const recentEventsOf = (account) =>
  account.usage.events.filter(({ id, moment }) => id && moment.at > account.now - OLDEST_EVENT);

function toRequest(account, { id, value }, at) {
  return { customer: account.id, feature: 'calls', id, value, timestamp: new Date(at).toISOString() };
}

async function report(world, account, at) {
  const event = { id: `event-${world.step}`, value: world.random.int(1, 700), at };
  await world.send('POST', '/usage_events', { events: [toRequest(account, event, at)] });
  account.usage.record(event);
  account.noteUsageAt(at);
}

export const usageActions = [
  {
    name: 'track',
    weight: 16,
    isAllowed: mayUseCalls,
    async run(world, account) {
      const event = { id: `event-${world.step}`, value: world.random.int(1, 700), at: account.now };
      const { allowed, reason } = await world.send('POST', '/track', {
        customer: account.id,
        feature: 'calls',
        id: event.id,
        value: event.value,
      });
      assertDecision(account, event.value, { allowed, reason });
      if (allowed) account.usage.record(event);
      return allowed;
    },
  },
  {
    name: 'grant units',
    weight: 5,
    isAllowed: () => true,
    async run(world, { id, now, usage }) {
      const { random } = world;
      const value = random.int(1, 900);
      const expiresAt = random.chance(60) ? now + random.int(1, 120 * DAY) : undefined;
      const expiry = expiresAt && new Date(expiresAt).toISOString();
      await world.send('POST', `/customers/${id}/grants`, { feature: 'calls', value, expires_at: expiry });
      usage.grant('promotional', value, expiresAt);
    },
  },
  {
    name: 'buy a pack',
    weight: 4,
    isAllowed: () => true,
    async run(world, account) {
      const [pack, quantity] = [world.random.pick(world.catalog.packs), world.random.int(1, 2)];
      const mayBeDeclined = account.card === 'declines';
      const order = { customer: account.id, quantity };
      await world.send('POST', `/credit_packs/${pack.key}/purchase`, order, { mayBeDeclined });
      account.buyPack(pack, quantity);
      return !mayBeDeclined;
    },
  },
  {
    name: 'set a spend cap',
    weight: 4,
    isAllowed: () => true,
    async run(world, { id, usage }) {
      const { random } = world;
      const cap = random.pick([null, 0, random.int(1, 500), random.int(1, 3000)]);
      await world.send('PATCH', `/customers/${id}`, { spend_cap: cap });
      usage.setCap(cap === null ? null : BigInt(cap));
    },
  },
  {
    name: 'report usage',
    weight: 8,
    isAllowed: (account) => account.subscriptions.length > 0,
    run: (world, account) => report(world, account, account.now),
  },
  {
    name: 'report late usage',
    weight: 10,
    isAllowed: (account) => account.periods.length > 0,
    run(world, account) {
      const edges = account.periods
        .flatMap(({ steps }) => steps)
        .flatMap(({ moment }) => [moment.at - 1, moment.at]);
      const recentEdges = edges.filter((edge) => edge >= account.now - OLDEST_EVENT);
      const anyTime = account.now - world.random.int(0, OLDEST_EVENT);
      const isOnEdge = recentEdges.length > 0 && world.random.chance(30);
      return report(world, account, isOnEdge ? world.random.pick(recentEdges) : anyTime);
    },
  },
  {
    name: 'repeat an event',
    weight: 3,
    isAllowed: (account) => recentEventsOf(account).length > 0,
    async run(world, account) {
      const event = world.random.pick(recentEventsOf(account));
      await world.send('POST', '/usage_events', { events: [toRequest(account, event, event.moment.at)] });
    },
  },
  {
    name: 'void an event',
    weight: 5,
    isAllowed: (account) => recentEventsOf(account).length > 0,
    async run(world, account) {
      const event = world.random.pick(recentEventsOf(account));
      await world.send('POST', '/usage_events/void', {
        customer: account.id,
        feature: 'calls',
        id: event.id,
      });
      account.usage.void(event);
      account.noteUsageAt(event.moment.at);
    },
  },
  {
    name: 'add a seat',
    weight: 10,
    isAllowed: (account) => hasAccess(account) && account.subscription.state !== 'trialing',
    async run(world, account) {
      const id = `seat-${world.random.int(1, 10)}`;
      await world.send('POST', `/customers/${account.id}/entities`, { feature: 'seats', id });
      const isNew = !account.seats.has(id);
      account.seats.set(id, 'active');
      if (isNew) account.subscription.addSeat();
      return isNew;
    },
  },
  {
    name: 'remove a seat',
    weight: 5,
    isAllowed: (account) => hasAccess(account) && account.activeSeats.length > 0,
    async run(world, account) {
      const id = world.random.pick(account.activeSeats);
      await world.send('DELETE', `/customers/${account.id}/entities/seats/${id}`);
      account.seats.set(id, 'leaving');
    },
  },
];
