// What a period charges ahead: its plan, add-ons, licences and seats.
import { ONE, rounded, sum } from './arithmetic';
import { secondsIn, secondsLeft } from './period';
import { cost } from './prices';

/** What a choice costs for a whole period, unrounded. */
export function feesOf({ plan, addon, addons, licences }, seats) {
  const itemCost = ({ price, included }, quantity) => cost(price, quantity, included);
  return [
    { name: 'fee', type: 'plan', plan, price: BigInt(plan.amount) * ONE },
    { name: 'add-on', type: 'plan', plan: addon, price: BigInt(addon.amount * addons) * ONE },
    { name: 'licences', type: 'quantity', plan, price: itemCost(plan.licences, licences) },
    { name: 'seats', type: 'quantity', plan, price: itemCost(plan.seats, seats) },
  ];
}

/** The share of an amount that belongs to the time after a charge was ended. */
export function unusedShare(period, { from, ended }, amount) {
  const left = ended ? secondsLeft(period, ended.at) : 0n;
  return left > 0n ? rounded(amount * left, secondsLeft(period, from.at)) : 0n;
}

/** In order of time. `full` is what a charge began at, and `ended` is when its unused time was given back. */
export function feeCharges(period) {
  const charges = [];
  period.steps.forEach(({ moment, choice, seats, isNewSeat }, index) => {
    for (const { name, type, plan, price } of feesOf(choice, seats)) {
      const running = charges.filter((charge) => charge.name === name && !charge.ended);
      const paidFor = sum(running.map((charge) => charge.price));
      if (paidFor === price && running.every((charge) => charge.plan === plan)) continue;
      if (!isNewSeat) for (const charge of running) charge.ended = moment;

      const added = isNewSeat ? price - paidFor : price;
      charges.push({
        key: `${name} from step ${index}`,
        name,
        type: index === 0 ? type : 'remaining_time',
        plan,
        from: moment,
        price: added,
        full: rounded(added * secondsLeft(period, moment.at), ONE * secondsIn(period)),
      });
    }
  });
  for (const charge of charges) {
    if (period.closed?.isCredited) charge.ended ??= period.closed.moment;
    charge.amount = charge.full - unusedShare(period, charge, charge.full);
  }
  return charges;
}
