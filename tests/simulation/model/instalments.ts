import { least, most, sum } from './arithmetic';

/** What each part of a split invoice still has due. Whatever lowered the invoice settled the earliest first. */
export function dueByPart({ parts = [], due }) {
  const owed = parts.map(({ amount, isDropped }) => (isDropped ? 0n : amount));
  let settled = most(sum(owed) - due, 0n);
  return owed.map((amount) => {
    const share = least(amount, settled);
    settled -= share;
    return amount - share;
  });
}

export function unpaidParts(invoice) {
  const dues = dueByPart(invoice);
  return (invoice.parts ?? []).filter((_, index) => dues[index] > 0n);
}

/** It is due when its earliest unpaid part is, and is no longer chased once it has caught up. */
export function followParts(invoice, now) {
  const [next] = unpaidParts(invoice);
  if (next?.dueAt > now) Object.assign(invoice, { nextTryAt: next.dueAt, missedAt: null, isGivenUp: false });
}
