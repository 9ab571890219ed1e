import { expect } from 'vitest';

export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

/** The invoices that stand, and the credit notes on them. */
export async function documentsOf(box) {
  const invoices = (await box.all('/invoices')).filter(({ status }) => status !== 'void');
  const notes = await box.all('/credit_notes');
  return { invoices, notes: notes.filter((note) => invoices.some(({ id }) => id === note.invoice)) };
}

/** Net of discount and before tax. */
export function netBilled({ invoices, notes }) {
  const billed = sum(invoices.map((invoice) => invoice.subtotal - invoice.discount_total));
  return billed - sum(notes.map((note) => note.subtotal));
}

export function expectNoTaxOverReturned({ invoices, notes }) {
  const kept = {};
  const add = (documents, sign) => {
    for (const { percent, inclusive, amount } of documents.flatMap(({ taxes }) => taxes)) {
      const rate = `${percent}% ${inclusive ? 'inclusive' : 'exclusive'}`;
      kept[rate] = (kept[rate] ?? 0) + sign * amount;
    }
  };
  add(invoices, 1);
  add(notes, -1);
  const overReturned = Object.entries(kept).filter(([, amount]) => amount < 0);
  expect(overReturned, 'rates that returned more tax than they took').toEqual([]);
}

export async function expectSoundBooks(box) {
  expect((await box.post('/books/verify')).problems, 'problems in the books').toEqual([]);
  const parked = await box.all('/customers?parked=true');
  expect(parked.map((customer) => customer.parked_reason)).toEqual([]);
}
