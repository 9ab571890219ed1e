// What a story should bring about besides its actions. Each counts how often it did, for one customer.
import { usageCharges } from './model/meter';

const linesOf = ({ books }) => books.invoices.flatMap(({ lines }) => lines);
const grantsDrawnOn = (source) => (account) =>
  account.usage.allocate().grants.filter((grant) => grant.source === source && grant.drawn > 0n);

function usageChargesOf({ usage, periods }) {
  const { overageOf } = usage.allocate();
  const paid = periods.filter(({ isTrial }) => !isTrial);
  return paid.flatMap((period) => usageCharges(period, overageOf(period), usage.caps));
}

export const OUTCOMES = {
  'a discount': (account) => linesOf(account).filter(({ discount }) => discount > 0n),
  'unused time': (account) => linesOf(account).filter(({ type }) => type === 'unused_time'),
  'a usage adjustment': (account) => linesOf(account).filter(({ type }) => type === 'usage_adjustment'),
  'two tax rates on one invoice': ({ books }) => books.invoices.filter(({ groups }) => groups.length > 1),
  'a credit under a former tax rate': ({ creditsAtFormerRates }) => creditsAtFormerRates,
  'a true-up': (account) => linesOf(account).filter(({ type }) => type === 'true_up'),
  'usage waived by a cap': (account) => usageChargesOf(account).filter(({ waived }) => waived > 0n),
  'a grant drawn on': grantsDrawnOn('promotional'),
  'a rollover drawn on': grantsDrawnOn('rollover'),
  'a pack drawn on': grantsDrawnOn('bought'),
  'a pack taken back': ({ usage }) => usage.grants.filter(({ takeBacks }) => takeBacks.length > 0),
};

export const outcomesOf = (account) =>
  Object.entries(OUTCOMES).flatMap(([name, find]) => find(account).map(() => name));
