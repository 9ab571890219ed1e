import { DAY } from '../model/calendar';
import { statusIn } from './subscription';

const OLDEST_EVENT = 90 * DAY;

const hasAccess = (account) =>
  statusIn('trialing', 'active')(account) ||
  (statusIn('paused')(account) && account.subscription.keepsAccess);

const stretchesOf = (account) =>
  account.subscriptions.flatMap((subscription) =>
    subscription.meter.stretches.map((stretch) => ({ subscription, stretch })),
  );

const eventsOf = (account) =>
  stretchesOf(account).flatMap((place) => place.stretch.events.map((event) => ({ ...place, event })));

const recentEventsOf = (account) =>
  eventsOf(account).filter(({ event }) => event.at > account.now - OLDEST_EVENT);

function toRequest(account, { id, value, at }) {
  return { customer: account.id, feature: 'calls', id, value, timestamp: new Date(at).toISOString() };
}

async function report(world, account, at) {
  const event = { id: `event-${world.step}`, value: world.random.int(1, 700), at };
  await world.send('POST', '/usage_events', { events: [toRequest(account, event)] });
  const subscription = account.subscriptions.find(({ meter }) => meter.stretchAt(at));
  if (!subscription) return account.usage.addUnsubscribed(event);
  account.usage.add(subscription.meter, subscription.meter.stretchAt(at), event);
  account.noteLateUsage(subscription);
}

export const usageActions = [
  {
    name: 'track',
    weight: 16,
    isAllowed: (account) => hasAccess(account) && account.subscription.state !== 'trialing',
    async run(world, account) {
      const event = { id: `event-${world.step}`, value: world.random.int(1, 700), at: account.now };
      const { allowed, reason } = await world.send('POST', '/track', {
        customer: account.id,
        feature: 'calls',
        id: event.id,
        value: event.value,
      });
      const { meter } = account.subscription;
      const passesCap = account.usage.wouldPassCap(meter, event.value);
      if (passesCap ? reason !== 'spend_cap_reached' : !allowed)
        throw new Error(
          `The model ${passesCap ? 'refuses' : 'allows'} this, and the product said ${reason}.`,
        );
      if (allowed) account.usage.add(meter, meter.current, event);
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
      usage.grant(value, expiresAt);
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
      usage.cap = cap === null ? null : BigInt(cap);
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
    isAllowed: (account) => stretchesOf(account).length > 0,
    run(world, account) {
      const edges = stretchesOf(account).flatMap(({ stretch }) => [stretch.start - 1, stretch.start]);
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
      const { event } = world.random.pick(recentEventsOf(account));
      await world.send('POST', '/usage_events', { events: [toRequest(account, event)] });
    },
  },
  {
    name: 'void an event',
    weight: 5,
    isAllowed: (account) => recentEventsOf(account).length > 0,
    async run(world, account) {
      const { subscription, stretch, event } = world.random.pick(recentEventsOf(account));
      await world.send('POST', '/usage_events/void', {
        customer: account.id,
        feature: 'calls',
        id: event.id,
      });
      account.usage.void(subscription.meter, stretch, event);
      account.noteLateUsage(subscription);
    },
  },
  {
    name: 'add a seat',
    weight: 10,
    isAllowed: (account) => hasAccess(account) && account.subscription.state !== 'trialing',
    async run(world, account) {
      const id = `seat-${world.random.int(1, 10)}`;
      await world.send('POST', `/customers/${account.id}/entities`, { feature: 'seats', id });
      if (!account.seats.has(id)) account.subscription.chargeForSeat(account.now);
      account.seats.set(id, 'active');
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
