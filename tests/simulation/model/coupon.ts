// What is left of a redeemed coupon, and how much of it each new period takes.
import { rounded } from './arithmetic';
import { addMonths } from './calendar';
import { secondsIn, secondsLeft, servedAt } from './period';

export function redeem(terms, plan) {
  if (!terms) return null;
  const cycles = { once: 1, repeating: terms.cycles ?? terms.months, forever: Infinity }[terms.duration];
  return { terms, cycles, cycleMonths: terms.months ? 1 : plan.months, spareTime: 0, spareAmount: 0n };
}

/** What a fixed amount is worth in a period: all of it, or its share if the rest of the time was credited. */
export function worthIn(period, { amount }) {
  if (!period.closed?.isCredited) return amount;
  return amount - rounded(amount * secondsLeft(period, period.closed.moment.at), secondsIn(period));
}

/** A period that was cut short hands back what it did not use. */
export function handBack(held, period) {
  const cover = period.coupons.find(({ redemption }) => redemption === held?.redemption);
  if (!cover || !period.closed.isCredited || held.cycles === Infinity) return held;
  if (cover.amount) return { ...held, spareAmount: held.spareAmount + cover.amount - worthIn(period, cover) };
  const unused = Math.max(cover.until - servedAt(period, period.closed.moment.at), 0);
  return { ...held, spareTime: held.spareTime + unused };
}

function spendAmount(held) {
  const cycle = held.cycles > 0 ? 1 : 0;
  const amount = held.spareAmount + BigInt(held.terms.amount * cycle);
  return {
    cover: amount > 0n && { amount },
    left: { ...held, cycles: held.cycles - cycle, spareAmount: 0n },
  };
}

/** Time that was left over comes first, and then as many cycles as the period needs. */
function spendTime(held, { start, length, months }, zone) {
  const end = start + length;
  const reachOf = (cycles) => {
    if (held.spareTime === 0 && cycles * held.cycleMonths === months) return end;
    const from = start + held.spareTime;
    return cycles === 0 ? from : addMonths(from, cycles * held.cycleMonths, zone);
  };
  let cycles = 0;
  while (cycles < held.cycles && reachOf(cycles) < end) cycles += 1;
  const reach = reachOf(cycles);
  return {
    cover: reach > start && { percent: held.terms.percent, until: Math.min(reach, end) },
    left: { ...held, cycles: held.cycles - cycles, spareTime: Math.max(reach - end, 0) },
  };
}

/** The coupons that a new period opens with, and what is then left. */
export function spendOn(held, period, zone) {
  if (!held || period.isTrial) return { coupons: [], left: held };
  const { cover, left } = held.terms.percent ? spendTime(held, period, zone) : spendAmount(held);
  const from = period.steps[0].moment;
  return { coupons: cover ? [{ ...cover, from, redemption: held.redemption }] : [], left };
}

/** Only a percentage that lasts for ever starts at once, and not in place of something better. */
export function startsAtOnce({ terms }, period, now) {
  if (!terms.percent || terms.duration !== 'forever') return false;
  const current = period.coupons.at(-1);
  if (!current) return true;
  if (current.amount) return false;
  return Number(current.percent) <= Number(terms.percent) || current.until < servedAt(period, now);
}
