import { describe, expect, test } from 'vitest';
import { version } from '@/package.json';
import { changedFields, readAnswers } from '../releases/answers';
import { SEQUEL } from '../releases/mid-period-sequel';
import { midPeriod, releaseFile, storedFacts, storedReleases } from '../releases/stored';
import { Customer, in2025, play } from '../releases/timeline';
import { newDatabase, runCommand, useOwnDatabase } from '../support/processes';
import { TestEnvironment } from '../support/sandbox';

const releases = storedReleases();

async function expectCleanBooks(box, when) {
  expect.soft((await box.post('/books/verify')).problems, `the books ${when}`).toEqual([]);
  const parked = (await box.all('/customers?parked=true')).map((c) => `${c.external_id}: ${c.parked_reason}`);
  expect.soft(parked, `parked customers ${when}`).toEqual([]);
}

/** Restores a stored database, which must read as it did in its own release, apart from `changes`. */
async function upgrade(name, changes = []) {
  const facts = storedFacts(name);
  await useOwnDatabase(await newDatabase({ migrated: false }));
  // It is loaded into the schema of its own release, and the later migrations then run on its rows.
  expect(await runCommand(['restore', releaseFile(name, 'backup')])).toMatchObject({ code: 0 });
  const box = new TestEnvironment(facts.key);
  const changed = changedFields(facts.answers, await readAnswers(box));
  expect.soft(changed.toSorted(), 'changed answers').toEqual(changes.toSorted());
  await expectCleanBooks(box, 'after the upgrade');
  return { box, ...facts };
}

function upgradeMidPeriod(release) {
  const changes = Object.entries(SEQUEL).flatMap(([id, { subscriptionChanges = [] }]) =>
    subscriptionChanges.map((change) => `/subscriptions?customer=${id} ${change}`),
  );
  return upgrade(midPeriod(release), release === '1.0.0' ? changes : []);
}

/** By customer, the lines of the invoice that is coming, if one is. */
async function upcomingLines(box) {
  const lines = {};
  for (const { external_id: id } of await box.all('/customers')) {
    const subscription = await new Customer(box, id).subscription();
    const { invoice } = await box.get(`/subscriptions/${subscription.id}/upcoming_invoice`);
    lines[id] = invoice?.lines.map(({ type, amount, discount }) => ({ type, amount, discount })) ?? [];
  }
  return lines;
}

/** A customer's entries in a list that the stored answers do not have. */
async function addedSince(answers, box, list, customer) {
  const path = `/${list}?customer=${customer}`;
  const stored = new Set(answers[path].map(({ id }) => id));
  return (await box.all(path)).filter(({ id }) => !stored.has(id));
}

const dayOf = (instant) => instant.slice(5, 10);

const invoiceAmounts = (invoice) => ({
  day: dayOf(invoice.created_at),
  kind: 'invoice',
  status: invoice.status,
  lines: invoice.lines
    .filter(({ amount }) => amount !== 0)
    .map(({ type, amount }) => `${type} ${amount}`)
    .toSorted(),
  discount: invoice.discount_total,
  tax: invoice.tax,
  total: invoice.total,
  balance: invoice.credit_applied,
});

const creditNoteAmounts = (note) => ({
  day: dayOf(note.created_at),
  kind: 'credit note',
  lines: note.lines.map(({ amount }) => amount),
  tax: note.tax,
  total: note.total,
});

test('this version has stored databases, from `npm run release:store`', () => {
  expect(releases).toContain(version);
});

test('an answer may gain fields and move to another host, but not lose or change anything', () => {
  const stored = { url: 'http://a:1/pay/x', memo: null, lines: [{ amount: 1 }] };
  const grown = { url: 'https://b/pay/x', memo: null, lines: [{ amount: 1, plan: 'pro' }], added: 1 };
  expect(changedFields(stored, grown)).toEqual([]);
  expect(changedFields(stored, { url: 'http://a:1/pay/y', lines: [{ amount: 2 }] })).toEqual([
    'url: was "http://a:1/pay/x", is "http://a:1/pay/y"',
    'memo: was null, is undefined',
    'lines 0 amount: was 1, is 2',
  ]);
  expect(changedFields(stored, { ...stored, lines: [{ amount: 1 }, { amount: 1 }] })).toHaveLength(1);
});

describe.each(releases)('release %s', (release) => {
  test('its small database reads the same, verifies and bills a further month', async () => {
    const { box, answers, june } = await upgrade(release);
    expect(await box.get('/settings/usage')).toMatchObject({ take_back_pack_units: release !== '1.0.0' });

    await box.advanceTo('2025-06-01');
    const billed = [];
    for (const customer of (await box.all('/customers')).map((c) => c.external_id).toSorted()) {
      const invoices = await addedSince(answers, box, 'invoices', customer);
      billed.push(...invoices.map(({ status, total }) => ({ customer, status, total })));
    }
    expect(billed).toEqual(june);
    await expectCleanBooks(box, 'on 1 June');
  });

  test('the upgrade brings no adjustment or credit, even once every period is rated again', async () => {
    const { box } = await upgradeMidPeriod(release);
    const [upcoming, answers] = [await upcomingLines(box), await readAnswers(box)];
    for (const [id, lines] of Object.entries(upcoming)) {
      const corrections = lines.filter(({ type, amount }) => type === 'usage_adjustment' || amount < 0);
      expect
        .soft(
          corrections.map(({ amount, discount }) => amount - discount),
          `the corrections of ${id}`,
        )
        .toEqual(SEQUEL[id].inFlight ?? []);
    }

    // An event that is sent and voided has every later period rated, and every grant allocated, once more.
    const events = Object.keys(upcoming).map((customer) => ({
      ...{ customer, feature: 'calls', id: 'probe' },
      ...{ value: 1, timestamp: in2025('03-02') },
    }));
    const { rejected } = await box.post('/usage_events', { events });
    const accepted = events.filter((_, index) => !rejected.some((one) => one.index === index));
    expect(accepted.length).toBeGreaterThan(events.length / 2);
    for (const { customer } of accepted) await new Customer(box, customer).voidEvent('probe');

    expect.soft(await upcomingLines(box)).toEqual(upcoming);
    expect.soft(changedFields(answers, await readAnswers(box))).toEqual([]);
    await expectCleanBooks(box, 'once rated again');
  });

  test('its mid-period database reads the same, verifies and bills what was in flight', async () => {
    const { box, answers } = await upgradeMidPeriod(release);
    const customers = (await box.all('/customers')).map((c) => c.external_id);
    expect(Object.keys(SEQUEL)).toEqual(expect.arrayContaining(customers));

    const stories = Object.fromEntries(customers.map((id) => [id, SEQUEL[id].steps ?? {}]));
    const checks = {
      '05-31': () => expectCleanBooks(box, 'on 31 May'),
      '06-01': () => expectCleanBooks(box, 'on 1 June'),
      '07-01': () => expectCleanBooks(box, 'on 1 July'),
    };
    // Soft, so that one run names every customer who is wrong.
    await play(box, { ...stories, checks }, (error) => expect.soft(error.message).toBeUndefined());

    for (const id of customers) {
      const { documents, status = 'active' } = SEQUEL[id];
      const issued = [
        ...(await addedSince(answers, box, 'invoices', id)).map(invoiceAmounts),
        ...(await addedSince(answers, box, 'credit_notes', id)).map(creditNoteAmounts),
      ].toSorted((a, b) => a.day.localeCompare(b.day));
      expect.soft(issued, `the new documents of ${id}`).toEqual(documents);
      expect.soft((await new Customer(box, id).subscription()).status, `the status of ${id}`).toBe(status);
    }
  });
});
