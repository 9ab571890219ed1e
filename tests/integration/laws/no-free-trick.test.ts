// Law 3. Whatever a customer does in the portal, they pay at least the list price of what they got.
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../../support/sandbox';
import { GreedyCustomer } from './greedy-customer';
import { CODES, leastToPay, PLANS, publishPriceList } from './price-list';
import { holdLaw, lawSeeds, randomFor } from './seeds';

const START = '2025-04-01';

const change = (choice) => ({ move: 'change', ...choice });
const wait = (days) => ({ move: 'wait', days });

/** The moves that change what is paid ahead, and so can be played against one another. */
const CHANGES = [
  ...['basic', 'pro', 'secure'].map((plan) => change({ plan, addons: [] })),
  // An allowance that is left alone may let a change through that would otherwise wait.
  change({ plan: 'long', addons: [], abstains: true }),
  change({ addons: ['extra'] }),
  change({ addons: [], licences: 4 }),
];

const OTHER_MOVES = [
  change({ plan: 'long', addons: [] }),
  change({ licences: 1 }),
  change({ addons: ['support'] }),
  ...['cancel', 'reactivate', 'pause', 'resume', 'add seat', 'remove seat', 'buy pack'].map((move) => ({
    move,
  })),
  ...Object.keys(CODES).map((code) => ({ move: 'redeem', code })),
  ...[undefined, 'FREE'].map((code) => ({ move: 'subscribe', plan: 'pro', code })),
  ...[0, null].map((amount) => ({ move: 'cap', amount })),
  ...['declines', 'succeeds'].map((card) => ({ move: 'card', card })),
  ...[1, 12, 29].map(wait),
];

async function openShop(timing) {
  const box = await createSandbox(START);
  await publishPriceList(box);
  await box.patch('/settings/subscriptions', { downgrade_timing: timing, customers_can_pause: true });
  return { box, now: Date.parse(START), customers: 0 };
}

async function paysForWhatTheyGot(shop, { plan, code, skipsTrial, steps }) {
  const customer = new GreedyCustomer(shop, `customer-${(shop.customers += 1)}`);
  await shop.box.addCustomer({ external_id: customer.id });
  if (skipsTrial) await shop.box.subscribe(plan, { customer: customer.id, trial_days: 0 });
  else await customer.subscribe({ plan, code });

  await customer.useAll();
  for (const step of steps) {
    await customer[step.move](step);
    if (!step.abstains) await customer.useAll();
  }
  await customer.leave();

  const { days, used } = customer.got;
  expect(days.length, 'days served').toBeGreaterThan(0);
  expect(
    await customer.paid(),
    `paid for ${days.length} days and ${JSON.stringify(used)}`,
  ).toBeGreaterThanOrEqual(leastToPay(customer.got));
  return customer;
}

function sequencesOf(moves, length) {
  if (length === 0) return [[]];
  return sequencesOf(moves, length - 1).flatMap((start) =>
    moves.filter((move) => move !== start.at(-1)).map((move) => [...start, move]),
  );
}

function drawStory(random) {
  const drawStep = () => {
    const step = random.pick(random.pick([CHANGES, OTHER_MOVES, OTHER_MOVES]));
    const undo = { pause: 'resume', cancel: 'reactivate' }[step.move];
    const sequel = undo ? [wait(random.pick([2, 35])), { move: undo }] : [];
    const again = step.move === 'cancel' ? [{ move: 'subscribe', plan: 'basic', code: 'HALF' }] : [];
    return [{ abstains: random.chance(25), ...step }, ...sequel, ...again];
  };
  return {
    plan: random.pick(Object.keys(PLANS)),
    code: random.chance(30) ? random.pick(Object.keys(CODES)) : undefined,
    steps: [wait(random.pick([3, 10, 10, 14])), ...Array.from({ length: 12 }, drawStep).flat()],
  };
}

// Refusals are passed over and the price is a floor, so this shows that the moves work and that the floor is tight.
test('a customer who plays no trick is refused nothing, and pays exactly the list price', async () => {
  const moves = (...names) => names.map((move) => ({ move }));
  const steps = [
    wait(10),
    ...moves('add seat', 'buy pack', 'pause'),
    wait(5),
    ...moves('resume', 'cancel', 'reactivate'),
    change({ addons: ['extra'], licences: 2 }),
    { move: 'redeem', code: 'TWENTY' },
    wait(30),
    ...moves('cancel'),
    wait(35),
    ...moves('remove seat'),
    { move: 'subscribe', plan: 'pro' },
  ];
  const customer = await paysForWhatTheyGot(await openShop('now'), { plan: 'basic', steps });
  expect(customer.refusals).toEqual([]);
  expect(customer.got.days).toHaveLength(10 + 3 * 30);
  expect(await customer.paid()).toBe(leastToPay(customer.got));
});

describe.each(['period_end', 'now'])('where downgrades apply at %s', (timing) => {
  const length = Number(process.env.LAW_MOVES ?? 2);
  const moves = process.env.LAW_ALL_MOVES ? [...CHANGES, ...OTHER_MOVES] : CHANGES;

  // They begin on the basic plan, so the first change would do nothing.
  test.each(moves.slice(1))(`no ${length} moves are free that start with %j`, async (first) => {
    const shop = await openShop(timing);
    for (const steps of sequencesOf(moves, length).filter(([move]) => move === first)) {
      const story = { plan: 'basic', skipsTrial: true, steps };
      await holdLaw(timing, story, (told) => paysForWhatTheyGot(shop, told));
    }
  });

  test.each(lawSeeds(2))('story %i gets nothing free', async (seed) => {
    const shop = await openShop(timing);
    const story = drawStory(randomFor(`no free trick ${timing}`, seed));
    await holdLaw(`LAW_SEEDS=${seed}`, story, (told) => paysForWhatTheyGot(shop, told));
  });
});
