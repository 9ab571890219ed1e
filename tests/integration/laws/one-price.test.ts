// Law 1. The law allows each document to round by a minor unit. Charges are rounded and documents are not, so none is allowed here.
import { expect, test } from 'vitest';
import { documentsOf, expectNoTaxOverReturned, expectSoundBooks, netBilled } from './documents';
import { play } from './play';
import { holdLaw, lawSeeds, randomFor } from './seeds';
import { drawStory } from './story';

async function outcomeOf(story, options) {
  const { box } = await play(story, options);
  const documents = await documentsOf(box);
  expectNoTaxOverReturned(documents);
  await expectSoundBooks(box);
  const grants = (await box.all('/customers/acme/grants')).filter(({ remaining }) => Number(remaining) > 0);
  const grantsLeft = grants.map(({ source, remaining }) => `${remaining} ${source}`).sort();
  return { net: netBilled(documents), grantsLeft };
}

async function costsTheSame(story) {
  const plain = await outcomeOf(story, { detours: false });
  const roundabout = await outcomeOf(story, { detours: true });
  expect(roundabout.net, 'billed by detours, against plainly').toBe(plain.net);
  expect(roundabout.grantsLeft, 'grants left').toEqual(plain.grantsLeft);
}

test.each(lawSeeds(4))('story %i costs the same however it is invoiced', (seed) =>
  holdLaw(`LAW_SEEDS=${seed}`, drawStory(randomFor('one price', seed)), costsTheSame),
);
