import { most, rounded, sum } from './arithmetic';
import { isBefore, NEVER } from './calendar';
import { applyCoupons } from './discounts';
import { feeCharges } from './fees';
import { usageCharges } from './meter';
import { secondsIn, secondsInForce, stretchesOf } from './period';

function trueUpOf(period, others) {
  const stretches = stretchesOf(period);
  const promised = stretches.map(
    (stretch) => BigInt(stretch.plan.commitment) * secondsInForce(period, stretch),
  );
  const shortfall = rounded(sum(promised), secondsIn(period)) - sum(others.map(({ amount }) => amount));
  const { plan, to } = stretches.at(-1);
  return { key: 'true-up', type: 'true_up', plan, from: stretches[0].from, to, amount: most(shortfall, 0n) };
}

/** The charges of a period that have fallen due, priced from scratch. It knows nothing of invoices. */
export function chargesDue(period, overage, caps) {
  if (period.isTrial) return [];
  const fees = feeCharges(period);
  const usage = usageCharges(period, overage, caps);
  const arrears = [...usage, trueUpOf(period, [...fees, ...usage])];
  applyCoupons(period, fees, arrears);

  // A new seat waits for the next change or renewal.
  const lastBilled = period.closed ?? period.steps.findLast(({ isNewSeat }) => !isNewSeat);
  return [
    ...fees.filter(({ from }) => !isBefore(lastBilled.moment, from)),
    ...arrears.filter(({ to }) => to !== NEVER),
  ];
}
