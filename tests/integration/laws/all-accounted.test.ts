// Law 4. Every unit has one price here, so the units that were sent can be followed into the money on the documents.
import { expect, test } from 'vitest';
import { perUnit } from '../../support/api-client';
import { documentsOf, expectSoundBooks, netBilled, sum } from './documents';
import { play } from './play';
import { holdLaw, lawSeeds, randomFor } from './seeds';
import { drawStory, FEATURES } from './story';

const UNIT_PRICE = 7;

const total = (rows, field) => sum(rows.map((row) => Number(row[field])));
const addsUp = (feature) =>
  FEATURES[feature].type === 'metered' && [undefined, 'count'].includes(FEATURES[feature].aggregation);

/** Some plans have a hard or a soft limit instead, so that units are also served without a price. */
function drawStoryAtOnePrice(random) {
  const story = drawStory(random);
  const reprice = (item) => {
    if (!story.meters.includes(item.feature)) return item;
    const overage = random.pick(['charge', 'charge', 'charge', 'block', 'allow']);
    const price = overage === 'charge' ? perUnit(UNIT_PRICE) : undefined;
    return { ...item, overage, price, price_by: undefined };
  };
  return { ...story, plans: story.plans.map((plan) => ({ ...plan, items: plan.items.map(reprice) })) };
}

async function readPeriods({ box, path }) {
  const { periods: count } = await box.get(`${path}/charges`);
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return Promise.all(numbers.map((number) => box.get(`${path}/charges?period=${number}`)));
}

function expectPeriodAccountedFor({ period, usage, charges }) {
  for (const { feature, used, included, covered, overage, waived } of usage) {
    const where = `${feature} in period ${period}`;
    expect(included + covered + overage + total(waived, 'quantity'), `the units of ${where}`).toBe(used);
    // A last reading can fall below what an earlier plan charged for.
    if (feature === 'reading') continue;
    const own = charges.filter((charge) => charge.feature === feature);
    expect(total(own, 'amount') + total(waived, 'amount'), `the overage of ${where}`).toBe(
      overage * UNIT_PRICE,
    );
  }
  for (const { description, amount, discount, billed } of charges)
    expect(billed, `${description} in period ${period}`).toBe(amount - discount);
}

async function accountsForEverything(story) {
  const run = await play(story, { detours: true });
  const periods = await readPeriods(run);
  periods.forEach(expectPeriodAccountedFor);

  const usage = periods.flatMap((period) => period.usage);
  for (const feature of story.meters.filter(addsUp)) {
    const isOwn = (row) => row.feature === feature;
    expect(total(usage.filter(isOwn), 'used'), `${feature} sent`).toBe(
      total(run.events.filter(isOwn), 'value'),
    );
  }

  const { invoices, notes } = await documentsOf(run.box);
  const charges = periods.flatMap((period) => period.charges);
  const documents = { invoices: invoices.filter(({ subscription }) => subscription), notes };
  expect(netBilled(documents), 'the documents, against the charges').toBe(total(charges, 'billed'));
  await expectSoundBooks(run.box);
}

test.each(lawSeeds(3))('story %i accounts for every unit that was sent', (seed) =>
  holdLaw(`LAW_SEEDS=${seed}`, drawStoryAtOnePrice(randomFor('all accounted', seed)), accountsForEverything),
);
