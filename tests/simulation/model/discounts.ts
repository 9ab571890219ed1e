// Gives each of a period's charges its `discount`. A fee also gets the `fullDiscount` that it began with.
import { exact, HUNDRED, least, most, rounded, split, sum } from './arithmetic';
import { isBefore } from './calendar';
import { worthIn } from './coupon';
import { unusedShare } from './fees';
import { secondsBetween, secondsLeft, servedAt } from './period';

const couponAt = ({ coupons }, moment) => coupons.findLast(({ from }) => !isBefore(moment, from));

const unusedNet = (period, fee) => unusedShare(period, fee, fee.full - fee.fullDiscount);

function setDiscount(period, fee, fullDiscount) {
  fee.fullDiscount = fullDiscount;
  fee.discount = fee.amount - (fee.full - fullDiscount - unusedNet(period, fee));
  const { from, ended, full, coupon } = fee;
  if (!ended || !(coupon?.until < period.start + period.length)) return;

  // A percentage that runs out has covered the first part of the charge's time, and not all of it evenly.
  const used = secondsBetween(servedAt(period, from.at), Math.min(servedAt(period, ended.at), coupon.until));
  const kept = rounded(full * exact(coupon.percent) * used, HUNDRED * secondsLeft(period, from.at));
  fee.discount = least(kept, least(fullDiscount, fee.amount));
}

/** Once in the period: from fees in order of time, then from usage and the true-up. */
function takeFixedAmount(period, fees, arrears) {
  const [coupon] = period.coupons;
  fees.forEach((fee, index) => {
    const taken = fees
      .slice(0, index)
      .map(({ ended, discount, fullDiscount }) =>
        ended && !isBefore(fee.from, ended) ? discount : fullDiscount,
      );
    setDiscount(period, fee, least(fee.full, coupon.amount - sum(taken)));
  });
  let left = most(worthIn(period, coupon) - sum(fees.map(({ discount }) => discount)), 0n);
  for (const charge of arrears) {
    charge.discount = least(charge.amount, left);
    left -= charge.discount;
  }
}

function takePercentOffFees(period, fees) {
  for (const { moment } of period.steps) {
    const begun = fees.filter(({ from }) => from === moment);
    const amounts = begun.map(({ full }) => full);
    const coupon = couponAt(period, moment);
    const covered = coupon ? secondsBetween(servedAt(period, moment.at), coupon.until) : 0n;
    let discount = 0n;
    if (covered > 0n) {
      for (const fee of begun) fee.coupon = coupon;
      const whole = HUNDRED * secondsLeft(period, moment.at);
      discount = rounded(sum(amounts) * exact(coupon.percent) * covered, whole);
      const ended = fees.filter((fee) => fee.ended === moment);
      const credited = sum(ended.map((fee) => fee.full - fee.fullDiscount - (fee.amount - fee.discount)));
      // One that came during the period never takes more off a change than the change adds.
      if (coupon.from !== period.steps[0].moment)
        discount = least(discount, most(sum(amounts) - credited, 0n));
    }
    split(discount, amounts).forEach((share, index) => setDiscount(period, begun[index], share));
  }
}

/** Each percentage times the seconds for which it covered the time between two served instants. */
function percentSeconds(period, from, to) {
  const parts = period.coupons.map((coupon, index) => {
    const next = period.coupons[index + 1];
    const start = Math.max(from, servedAt(period, coupon.from.at));
    const end = Math.min(to, coupon.until, next ? servedAt(period, next.from.at) : Infinity);
    return end > start ? exact(coupon.percent) * secondsBetween(start, end) : 0n;
  });
  return sum(parts);
}

/** Unrounded, in parts of `HUNDRED`. Usage is covered by when it happened, and a true-up by its share of time. */
function percentOff(period, { type, amount, from }) {
  const end = period.start + period.length;
  const closing = servedAt(period, period.closed?.moment.at ?? Infinity);
  const seconds = secondsBetween(period.start, closing);
  if (type === 'true_up' && seconds > 0n)
    return (amount * percentSeconds(period, period.start, closing)) / seconds;
  const coupon = couponAt(period, from);
  const isCovered = coupon && (coupon.until === end || servedAt(period, from.at) < coupon.until);
  return isCovered ? amount * exact(coupon.percent) : 0n;
}

/** Rounded once on all of them, and spread. */
function takePercentOffArrears(period, arrears) {
  const shares = arrears.map((charge) => percentOff(period, charge));
  split(rounded(sum(shares), HUNDRED), shares).forEach((share, index) => (arrears[index].discount = share));
}

export function applyCoupons(period, fees, arrears) {
  if (period.coupons[0]?.amount) return takeFixedAmount(period, fees, arrears);
  takePercentOffFees(period, fees);
  takePercentOffArrears(period, arrears);
}
