import { describe, expect, it } from 'vitest';
import { concurrently, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

const monthly = { currency: 'USD', interval: 'month' };
const images = {
  key: 'images',
  name: 'Images',
  type: 'metered',
  draws_from: { feature: 'credits', rate: 5 },
};
const credits = { key: 'credits', name: 'Credits', type: 'metered' };
const seats = { key: 'seats', name: 'Seats', type: 'entity' };
const free = { key: 'free', name: 'Free', ...monthly, amount: 0, default: true };
const pro = {
  key: 'pro',
  name: 'Pro',
  ...monthly,
  amount: 2000,
  trial_days: 7,
  items: [{ feature: 'seats', included: 2, price: perUnit(1500) }],
};
const document = { features: [images, credits, seats], plans: [free, pro] };

const actions = ({ changes }) => changes.map(({ action, key }) => `${action} ${key}`);

async function pushed() {
  const box = await createSandbox();
  await box.post('/catalog/push', document);
  return box;
}

describe('a catalogue document', () => {
  it('is pushed once, however often and however concurrently it is sent', async () => {
    const box = await createSandbox();
    const foreseen = await box.post('/catalog/diff', document);
    expect(await box.get('/catalog')).toEqual({ features: [], plans: [] });
    const answers = await concurrently(3, () => box.post('/catalog/push', document));
    expect(answers.flatMap((answer) => answer.changes)).toEqual(foreseen.changes);
    expect(foreseen.changes).toHaveLength(5);
  });

  it('comes back from a pull in a form that rebuilds it elsewhere', async () => {
    const [box, other] = [await pushed(), await createSandbox()];
    const pulled = await box.get('/catalog');
    expect(await box.post('/catalog/diff', pulled)).toEqual({ changes: [], unlisted: [] });
    await other.post('/catalog/push', pulled);
    expect(await other.get('/catalog')).toEqual(pulled);
  });

  it('makes a new version, and resets what it leaves out', async () => {
    const box = await pushed();
    const { changes } = await box.post('/catalog/push', {
      ...document,
      plans: [free, { ...pro, amount: 3000, trial_days: undefined }],
    });
    expect(changes).toMatchObject([{ key: 'pro', action: 'new_version' }]);
    expect(changes[0].fields).toHaveLength(2);
    expect(changes[0].fields).toContainEqual({ field: 'trial_days', from: 7, to: 0 });
    expect(await box.all('/plans/pro/versions')).toMatchObject([{ amount: 2000 }, { amount: 3000 }]);
  });

  it('changes nothing when any part is refused', async () => {
    const box = await pushed();
    const before = await box.get('/catalog');
    const broken = { ...pro, items: [{ feature: 'seats', overage: 'charge' }] };
    const refusal = await box.refusal('POST', '/catalog/push', {
      ...document,
      plans: [{ ...free, name: 'Starter' }, broken],
    });
    expect(refusal).toMatchObject({ status: 400, param: 'plans.1.items.0.price' });
    const retyped = { ...document, features: [{ ...seats, type: 'gauge' }] };
    expect((await box.refusal('POST', '/catalog/diff', retyped)).param).toBe('features.0.type');
    expect(await box.get('/catalog')).toEqual(before);
  });

  it('archives what it leaves out only when asked, and restores what it lists again', async () => {
    const box = await pushed();
    const before = await box.get('/catalog');
    const empty = { features: [], plans: [] };
    const kept = await box.post('/catalog/push', empty);
    expect([kept.changes.length, kept.unlisted.length]).toEqual([0, 5]);

    expect(actions(await box.post('/catalog/push', { ...empty, archive_missing: true }))).toContain(
      'archive pro',
    );
    expect(await box.get('/catalog')).toEqual(empty);
    expect(actions(await box.post('/catalog/push', document))).toContain('restore free');
    expect(await box.get('/catalog')).toEqual(before);
  });
});
