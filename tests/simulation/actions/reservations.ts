import { SECOND } from '../model/calendar';
import { assertDecision, mayUseCalls } from './usage';

const LONGEST_HOLD_SECONDS = 7 * 24 * 3600;

export const reservationActions = [
  {
    name: 'reserve',
    weight: 6,
    isAllowed: mayUseCalls,
    async run(world, account) {
      const { random } = world;
      const value = random.int(1, 700);
      const seconds = random.pick([random.int(1, LONGEST_HOLD_SECONDS), LONGEST_HOLD_SECONDS]);
      const request = { customer: account.id, feature: 'calls', value, expires_in: seconds };
      const decision = await world.send('POST', '/reservations', request);
      assertDecision(account, value, decision);
      if (!decision.allowed) return false;
      const { subscription, now } = account;
      account.usage.holds.push({ id: decision.id, value, subscription, expiresAt: now + seconds * SECOND });
    },
  },
  {
    name: 'settle a reservation',
    weight: 10,
    isAllowed: ({ usage }) => usage.holds.length > 0,
    async run(world, account) {
      const hold = world.random.pick(account.usage.holds);
      const value = world.random.int(1, hold.value + 100);
      await world.send('POST', `/reservations/${hold.id}/settle`, { value });
      account.usage.settle(hold, value);
    },
  },
  {
    name: 'release a reservation',
    weight: 8,
    isAllowed: ({ usage }) => usage.liveHolds.length > 0,
    async run(world, { usage }) {
      const hold = world.random.pick(usage.liveHolds);
      await world.send('POST', `/reservations/${hold.id}/release`, {});
      usage.release(hold);
    },
  },
];
