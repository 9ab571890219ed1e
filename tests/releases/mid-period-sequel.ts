// What each customer of mid-period-story.ts does after the upgrade, and every document that they get by 1 July.
// Amounts are worked out from the billing rules, never copied from a run. Across an upgrade:
// - what was billed stays billed, with no catch-up charge or credit;
// - late or voided usage that no invoice carried yet is still billed or credited;
// - the open period keeps its allowance;
// - a coupon that discounted the open period's own invoice covers that period's usage too.
// `pro` is 2000 a month with 100 calls, then 2 each. `scale` is 4000 with 300 calls, then 1 each.
import { HALF_OF_MAY as NOW } from './mid-period-story';

const QUARTER_LEFT = '05-24T06:00';
const HALF_OF_JUNE = '06-16';

/** `lines` has an amount, or several, for each type of line. `balance` is the credit that was applied. */
function invoice(day, lines, { discount = 0, tax = 0, total, balance = 0 }) {
  const listed = Object.entries(lines).flatMap(([type, amounts]) =>
    [amounts].flat().map((amount) => `${type} ${amount}`),
  );
  return { day, kind: 'invoice', status: 'paid', lines: listed.toSorted(), discount, tax, total, balance };
}

const creditNote = (day, lines, { tax = 0, total }) => ({ day, kind: 'credit note', lines, tax, total });
const feeOnly = (day, plan = 2000) => invoice(day, { plan }, { total: plan });

const cancelNow = (c) => c.act('cancel', { timing: 'now' });
const cancelProrated = (c) => c.act('cancel', { timing: 'now', prorate: true });
const upgrade = (c) => c.act('change', { plan: 'scale' });

/** Pays what is awaited, and saves a card that will pay the renewals. */
async function pay(c) {
  const { id, amount_due: amount } = await c.latest('invoices');
  await c.box.post('/payments', { invoice: id, provider: 'manual', amount });
  await c.addCard('succeeds');
}

/** A cycle is spent as its period opens. With no fee to discount, 1.0.0 spent it only as the period closed. */
const MAY_SPENDS_A_CYCLE = ['0 coupon_cycles_left: was 1, is 0'];

/**
 * By customer: `steps` by date, the new `documents`, and the last `status` unless it is `active`. `inFlight` are the
 * adjustments that 1.0.0 had yet to invoice, net of discount. `subscriptionChanges` are answers that are meant to differ.
 */
export const SEQUEL = {
  'percent-once': {
    steps: { [NOW]: (c) => c.use(50), [HALF_OF_JUNE]: (c) => c.use(200) },
    documents: [
      // May's (350 − 100) × 2 is at half price, like its fee. June is not covered.
      invoice('06-01', { plan: 2000, usage: 500 }, { discount: 250, total: 2250 }),
      invoice('07-01', { plan: 2000, usage: 200 }, { total: 2200 }),
    ],
  },
  'percent-last-cycle': {
    documents: [
      // May was the third cycle: 25% of its 100 × 2, and VAT of 20% on 2150.
      invoice('06-01', { plan: 2000, usage: 200 }, { discount: 50, tax: 430, total: 2580 }),
      invoice('07-01', { plan: 2000 }, { tax: 400, total: 2400 }),
    ],
  },
  'percent-cycle-left': {
    steps: { [HALF_OF_JUNE]: (c) => c.use(200) },
    documents: [
      // April to June are covered: 25% of 2200, and then of June's usage alone.
      invoice('06-01', { plan: 2000, usage: 200 }, { discount: 550, total: 1650 }),
      invoice('07-01', { plan: 2000, usage: 200 }, { discount: 50, total: 2150 }),
    ],
  },
  'percent-forever': {
    steps: { [NOW]: (c) => c.voidEvent('march') },
    documents: [
      // March's 200 comes back as the 180 that was paid. 10% of the other 2200.
      invoice('06-01', { plan: 2000, usage: 200, usage_adjustment: -180 }, { discount: 220, total: 1800 }),
      invoice('07-01', { plan: 2000 }, { discount: 200, total: 1800 }),
    ],
  },
  'fixed-last-cycle': {
    // May's fee took all of the third 500, so none is left for its usage.
    documents: [invoice('06-01', { plan: 2000, usage: 200 }, { total: 2200 }), feeOnly('07-01')],
  },
  'fixed-cycle-left': {
    steps: { [HALF_OF_JUNE]: (c) => c.use(200) },
    documents: [
      // June's fee takes the third 500.
      invoice('06-01', { plan: 2000, usage: 200 }, { discount: 500, total: 1700 }),
      invoice('07-01', { plan: 2000, usage: 200 }, { total: 2200 }),
    ],
  },
  'fixed-forever': {
    steps: { [NOW]: upgrade },
    documents: [
      // Half of the net 1500 comes back, and its 250 of the coupon passes to half of 4000.
      invoice('05-16', { unused_time: -750, remaining_time: 2000 }, { discount: 250, total: 1000 }),
      invoice('06-01', { plan: 4000 }, { discount: 500, total: 3500 }),
      invoice('07-01', { plan: 4000 }, { discount: 500, total: 3500 }),
    ],
  },
  'fixed-above-fee': {
    documents: [
      // May's fee left 500 of the 2500 for its 400 × 2. June's fee takes 2000 of June's.
      invoice('06-01', { plan: 2000, usage: 800 }, { discount: 2500, total: 300 }),
      invoice('07-01', { plan: 2000 }, { discount: 2000, total: 0 }),
    ],
  },
  'usage-only-percent-once': {
    subscriptionChanges: MAY_SPENDS_A_CYCLE,
    steps: { [HALF_OF_JUNE]: (c) => c.use(500) },
    documents: [
      // Half of May's 500 × 2, and nothing off June's.
      invoice('06-01', { usage: 1000 }, { discount: 500, total: 500 }),
      invoice('07-01', { usage: 1000 }, { total: 1000 }),
    ],
  },
  'usage-only-percent-repeating': {
    subscriptionChanges: MAY_SPENDS_A_CYCLE,
    steps: { [HALF_OF_JUNE]: (c) => c.use(500) },
    documents: [
      // March and April have had their 25%. May is the third period, and there is no fourth.
      invoice('06-01', { usage: 1000 }, { discount: 250, total: 750 }),
      invoice('07-01', { usage: 1000 }, { total: 1000 }),
    ],
  },
  'usage-only-percent-forever': {
    // 10% of 500 × 2. June has no usage, and so no invoice.
    documents: [invoice('06-01', { usage: 1000 }, { discount: 100, total: 900 })],
  },
  'usage-only-fixed-repeating': {
    subscriptionChanges: MAY_SPENDS_A_CYCLE,
    steps: { [HALF_OF_JUNE]: (c) => c.use(500) },
    documents: [
      // March and April have had their 500. May has the third.
      invoice('06-01', { usage: 1000 }, { discount: 500, total: 500 }),
      invoice('07-01', { usage: 1000 }, { total: 1000 }),
    ],
  },
  'usage-only-fixed-forever': {
    steps: { [QUARTER_LEFT]: cancelNow },
    status: 'canceled',
    // The 500 on the invoice of 1 May was April's. No time is credited, so May has all of its own.
    documents: [invoice('05-24', { usage: 1000 }, { discount: 500, total: 500 })],
  },
  'coupon-removed': {
    // It discounted May's fee, and May's calls came before its removal: 10% of 200.
    documents: [
      invoice('06-01', { plan: 2000, usage: 200 }, { discount: 20, total: 2180 }),
      feeOnly('07-01'),
    ],
  },

  upgraded: {
    steps: { [NOW]: (c) => c.use(25) },
    // 475 calls, less the 50 billed at the change, less 100 + ¾ × 200 included, at 1 each.
    documents: [invoice('06-01', { plan: 4000, usage: 175 }, { total: 4175 }), feeOnly('07-01', 4000)],
  },
  'upgraded-and-leaving': {
    steps: { [QUARTER_LEFT]: cancelProrated },
    status: 'canceled',
    // A third of the 3000 billed for ¾ of May, less 450 − 50 − 250 calls at 1.
    documents: [creditNote('05-24', [850], { total: 850 })],
  },

  rollover: {
    steps: { [NOW]: (c) => c.use(100) },
    // (250 − 100 − 60 from February − 30 from March) × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 120 }, { total: 2120 }), feeOnly('07-01')],
  },
  'rollover-late': {
    steps: { [NOW]: (c) => c.use(100), [QUARTER_LEFT]: (c) => c.useLate(20, '04-20') },
    // April now takes 20 of the 90 rolled over, so May bills (250 − 100 − 70) × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 160 }, { total: 2160 }), feeOnly('07-01')],
  },
  'rollover-voided': {
    steps: {
      [NOW]: (c) => c.use(100),
      [QUARTER_LEFT]: (c) => c.voidEvent('march'),
      [HALF_OF_JUNE]: (c) => c.use(150),
    },
    // March now passes on 100. May takes 150 of the 160, and June bills (150 − 100 − 10) × 2.
    documents: [feeOnly('06-01'), invoice('07-01', { plan: 2000, usage: 80 }, { total: 2080 })],
  },
  'rollover-expiring': {
    steps: { [HALF_OF_JUNE]: (c) => c.use(200) },
    // May took 20 of March's 30, whose rest expires on 1 June. June bills (200 − 100 − April's 80) × 2.
    documents: [feeOnly('06-01'), invoice('07-01', { plan: 2000, usage: 40 }, { total: 2040 })],
  },
  'rollover-yearly': {
    steps: { [HALF_OF_JUNE]: (c) => c.use(200), '06-20': cancelNow },
    status: 'canceled',
    // The same months as `rollover-expiring`, billed when the year is cut short.
    documents: [invoice('06-20', { usage: 40 }, { total: 40 })],
  },
  pack: {
    steps: { [NOW]: (c) => c.use(250) },
    // April took 200 of the pack's 500. May bills (450 − 100 − 300) × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 100 }, { total: 2100 }), feeOnly('07-01')],
  },
  'grant-expiring': {
    steps: { [NOW]: (c) => c.use(50), [QUARTER_LEFT]: (c) => c.use(80) },
    // The grant covers 50 + 50, and has expired before the last 80 × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 160 }, { total: 2160 }), feeOnly('07-01')],
  },
  'grant-after-overage': {
    steps: { [HALF_OF_JUNE]: (c) => c.use(300) },
    documents: [
      // The 80 × 2 from before the grant stay billable. It covers the 50 after it.
      invoice('06-01', { plan: 2000, usage: 160 }, { total: 2160 }),
      // (300 − 100 − the grant's last 150) × 2.
      invoice('07-01', { plan: 2000, usage: 100 }, { total: 2100 }),
    ],
  },

  commitment: {
    steps: { [NOW]: (c) => c.useLate(500, '03-20') },
    documents: [
      // March's late 1000 is within its true-up of 2000. May is 5000 − 2000 − 500 × 2 short.
      invoice('06-01', { plan: 2000, usage: 1000, true_up: 2000 }, { total: 5000 }),
      invoice('07-01', { plan: 2000, true_up: 3000 }, { total: 5000 }),
    ],
  },
  'commitment-late': {
    inFlight: [1000],
    documents: [
      // April's late 1500 × 2, less its true-up of 2000. It does not count toward May's commitment.
      invoice('06-01', { plan: 2000, usage: 1000, usage_adjustment: 1000, true_up: 2000 }, { total: 6000 }),
      invoice('07-01', { plan: 2000, true_up: 3000 }, { total: 5000 }),
    ],
  },
  'commitment-voided': {
    inFlight: [-1000],
    documents: [
      // April falls from 6000 to 4000, and is credited down to 5000. May is 5000 − 2000 − 1000 × 2 short.
      invoice('06-01', { plan: 2000, usage: 2000, usage_adjustment: -1000, true_up: 1000 }, { total: 4000 }),
      invoice('07-01', { plan: 2000, true_up: 3000 }, { total: 5000 }),
    ],
  },
  'coupon-late': {
    inFlight: [180],
    documents: [
      // April's late 100 × 2, and 10% of all 2400.
      invoice('06-01', { plan: 2000, usage: 200, usage_adjustment: 200 }, { discount: 240, total: 2160 }),
      invoice('07-01', { plan: 2000 }, { discount: 200, total: 1800 }),
    ],
  },
  'spent-coupon-late': {
    inFlight: [100],
    documents: [
      // The coupon was April's, so April's late 100 × 2 is at half price. What April was billed stays.
      invoice('06-01', { plan: 2000, usage: 200, usage_adjustment: 200 }, { discount: 100, total: 2300 }),
      feeOnly('07-01'),
    ],
  },
  'coupon-voided': {
    inFlight: [-180],
    documents: [
      // April's 100 × 2 comes back less 10%. 10% off 2100, and VAT of 20% on 1710.
      invoice(
        '06-01',
        { plan: 2000, usage: 100, usage_adjustment: -180 },
        { discount: 210, tax: 342, total: 2052 },
      ),
      invoice('07-01', { plan: 2000 }, { discount: 200, tax: 360, total: 2160 }),
    ],
  },

  'invoiced-early': {
    steps: { [NOW]: (c) => c.use(100) },
    // Only the (500 + 100) × 2 since the early invoice.
    documents: [invoice('06-01', { plan: 2000, usage: 1200 }, { total: 3200 }), feeOnly('07-01')],
  },
  capped: {
    steps: { [NOW]: (c) => c.use(100), [HALF_OF_JUNE]: (c) => c.use(600) },
    documents: [
      // May's 1200 and June's 1000 each stop at the cap of 500.
      invoice('06-01', { plan: 2000, usage: 500 }, { total: 2500 }),
      invoice('07-01', { plan: 2000, usage: 500 }, { total: 2500 }),
    ],
  },
  'cap-removed': {
    steps: { [NOW]: (c) => c.use(50) },
    // What was waived stays waived: the cap's 500, and (100 + 50) × 2 since its removal.
    documents: [invoice('06-01', { plan: 2000, usage: 800 }, { total: 2800 }), feeOnly('07-01')],
  },
  overridden: {
    steps: { [HALF_OF_JUNE]: (c) => c.use(550) },
    documents: [
      // (600 − 500) × 2, then (550 − 500) × 2.
      invoice('06-01', { plan: 2000, usage: 200 }, { total: 2200 }),
      invoice('07-01', { plan: 2000, usage: 100 }, { total: 2100 }),
    ],
  },

  'seats-held': {
    steps: { [HALF_OF_JUNE]: (c) => c.box.delete(`/customers/${c.id}/entities/seats/ann`) },
    documents: [
      // Three seats at 300, and ¾ of May for the third. Then two.
      invoice('06-01', { plan: 1000, quantity: 900, remaining_time: 225 }, { total: 2125 }),
      invoice('07-01', { plan: 1000, quantity: 600 }, { total: 1600 }),
    ],
  },
  'seats-ahead': {
    steps: { [NOW]: (c) => c.act('change', { quantities: { seats: 8 } }) },
    documents: [
      // Half of 5 × 300 and of 8 × 300. The fee stays as it is, and the 50 × 2 of calls wait for the renewal.
      invoice('05-16', { unused_time: -750, remaining_time: 1200 }, { total: 450 }),
      invoice('06-01', { plan: 1000, quantity: 2400, usage: 100 }, { total: 3500 }),
      invoice('07-01', { plan: 1000, quantity: 2400 }, { total: 3400 }),
    ],
  },
  'per-seat': {
    steps: { [NOW]: (c) => c.use(70, { entity: 'bob' }) },
    // Ann is 50 over and Bob 30, at 2 each.
    documents: [invoice('06-01', { plan: 1000, usage: 160 }, { total: 1160 }), feeOnly('07-01', 1000)],
  },

  // These five have 10 included, and went from 10 to 20 a unit on 8 May, when the overage so far was billed.
  max: {
    steps: { [NOW]: (c) => c.use(40, { feature: 'peak' }) },
    // The peak stays 50: (50 − 30) × 20.
    documents: [invoice('06-01', { plan: 2000, usage: 400 }, { total: 2400 }), feeOnly('07-01')],
  },
  'max-late': {
    steps: { [NOW]: (c) => c.useLate(45, '05-06', { feature: 'peak' }) },
    documents: [
      // The peak before the change was 45 after all: (45 − 30) × 10 more, and only (50 − 45) × 20 since.
      invoice('06-01', { plan: 2000, usage: 100, usage_adjustment: 150 }, { total: 2250 }),
      feeOnly('07-01'),
    ],
  },
  last: {
    steps: { [NOW]: (c) => c.use(40, { feature: 'reading' }) },
    // The last reading is 40: (40 − 30) × 20.
    documents: [invoice('06-01', { plan: 2000, usage: 200 }, { total: 2200 }), feeOnly('07-01')],
  },
  'unique-count': {
    steps: { [NOW]: (c) => c.seeUsers(1, 20, 21) },
    // Only the 21st is new: (21 − 15) × 20.
    documents: [invoice('06-01', { plan: 2000, usage: 120 }, { total: 2120 }), feeOnly('07-01')],
  },
  gauge: {
    documents: [
      // May peaked at 50: (50 − 30) × 20. June stays at 20: (20 − 10) × 20.
      invoice('06-01', { plan: 2000, usage: 400 }, { total: 2400 }),
      invoice('07-01', { plan: 2000, usage: 200 }, { total: 2200 }),
    ],
  },
  'price-by': {
    steps: { [NOW]: (c) => c.use(100, { properties: { model: 'large' } }) },
    // 300 small and 200 large share the 100 included as 60 and 40: 240 × 1 and 160 × 5.
    documents: [invoice('06-01', { plan: 1000, usage: [240, 800] }, { total: 2040 }), feeOnly('07-01', 1000)],
  },
  daily: {
    steps: { [NOW]: (c) => c.use(7) },
    // 20 over on 5 May, and 8 + 7 − 10 on the day of the upgrade, at 2 each.
    documents: [invoice('06-01', { plan: 1000, usage: 50 }, { total: 1050 }), feeOnly('07-01', 1000)],
  },

  'paused-without-access': {
    steps: { [NOW]: (c) => c.act('resume', { extend_period: true }), '06-03': (c) => c.use(70) },
    // The 6½ days move the renewal and refill nothing: (80 + 70 − 100) × 2.
    documents: [invoice('06-07', { plan: 2000, usage: 100 }, { total: 2100 })],
  },
  'paused-with-access': {
    steps: { [NOW]: (c) => c.act('resume') },
    // A new period starts. The holiday ran on April's allowance: (150 + 150 − 100) × 2.
    documents: [invoice('05-16', { plan: 2000, usage: 400 }, { total: 2400 }), feeOnly('06-16')],
  },
  'resumed-earlier': {
    steps: { '06-03': (c) => c.use(10) },
    // Five days were given back, with one allowance: (80 + 70 + 10 − 100) × 2.
    documents: [invoice('06-06', { plan: 2000, usage: 120 }, { total: 2120 })],
  },

  'unpaid-upgrade': {
    steps: { [NOW]: pay, [QUARTER_LEFT]: (c) => c.use(250) },
    // 400 calls, less the 50 on the upgrade's invoice, less 100 + ½ × 200 included, at 1 each.
    documents: [invoice('06-01', { plan: 4000, usage: 150 }, { total: 4150 }), feeOnly('07-01', 4000)],
  },
  'unpaid-upgrade-lapsing': {
    steps: { [QUARTER_LEFT]: (c) => c.addCard('succeeds') },
    // The old plan stays, and the 50 × 2 on the void invoice are billed with the renewal.
    documents: [invoice('06-01', { plan: 2000, usage: 100 }, { total: 2100 }), feeOnly('07-01')],
  },
  'unpaid-new-interval': {
    steps: { [NOW]: pay, [QUARTER_LEFT]: (c) => c.use(1300), [HALF_OF_JUNE]: cancelNow },
    status: 'canceled',
    // The year has a fresh counter and its whole allowance: (1300 − 1200) × 2.
    documents: [invoice('06-16', { usage: 200 }, { total: 200 })],
  },
  'unpaid-after-tax-change': {
    steps: { [NOW]: pay },
    documents: [
      // Half of May's fee comes back with the 20% that it bore, and lowers the next invoice, at 25%.
      creditNote('05-16', [1000], { tax: 200, total: 1200 }),
      invoice('06-01', { plan: 4000 }, { tax: 1000, total: 5000, balance: 1200 }),
      invoice('07-01', { plan: 4000 }, { tax: 1000, total: 5000 }),
    ],
  },
  incomplete: {
    steps: { [NOW]: pay, [QUARTER_LEFT]: (c) => c.use(150) },
    // A month from its start: (150 − 100) × 2.
    documents: [invoice('06-16', { plan: 2000, usage: 100 }, { total: 2100 })],
  },
  'incomplete-lapsing': { status: 'canceled', documents: [] },

  trial: {
    steps: { [QUARTER_LEFT]: (c) => c.use(150) },
    documents: [
      // The trial's calls are free and it spends no cycle. The first month is half price, with its 50 × 2.
      invoice('05-24', { plan: 2000 }, { discount: 1000, total: 1000 }),
      invoice('06-24', { plan: 2000, usage: 100 }, { discount: 50, total: 2050 }),
    ],
  },
  calendar: {
    steps: { [NOW]: (c) => c.use(20) },
    // 1.0.0 gave the short first period all 100 calls, and it keeps them: (120 − 100) × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 40 }, { total: 2040 }), feeOnly('07-01')],
  },
  imported: {
    // The imported period's fee is not billed here, but its 50 × 2 are. VAT of 20% on 2100.
    documents: [invoice('06-10', { plan: 2000, usage: 100 }, { tax: 420, total: 2520 })],
  },
  'imported-upgrading': {
    steps: { [QUARTER_LEFT]: upgrade },
    documents: [
      // A quarter of 2000 and of 4000.
      invoice('05-24', { unused_time: -500, remaining_time: 1000 }, { total: 500 }),
      feeOnly('06-01', 4000),
      feeOnly('07-01', 4000),
    ],
  },
  'canceled-late': {
    status: 'canceled',
    // The closing invoice for the late 100 × 2.
    documents: [invoice('05-17', { usage_adjustment: 200 }, { total: 200 })],
  },

  refunded: {
    steps: { [NOW]: cancelProrated },
    status: 'canceled',
    // Half of May is 1000, but after the refund of 1500 only 500 still stands.
    documents: [creditNote('05-16', [500], { total: 500 })],
  },
  credited: {
    steps: { [NOW]: (c) => c.voidEvent('april') },
    documents: [
      // Of April's 400, 300 were credited already and wait in the balance. Only 100 can come back.
      invoice('06-01', { plan: 2000, usage: 400, usage_adjustment: -100 }, { total: 2300, balance: 300 }),
      feeOnly('07-01'),
    ],
  },

  reservation: {
    steps: {
      [NOW]: async (c) =>
        c.box.post(`/reservations/${(await c.latest('reservations')).id}/settle`, { value: 40 }),
    },
    // (90 + 40 − 100) × 2.
    documents: [invoice('06-01', { plan: 2000, usage: 60 }, { total: 2060 }), feeOnly('07-01')],
  },
  'vat-inclusive': {
    steps: { [QUARTER_LEFT]: upgrade },
    documents: [
      // A quarter of each fee, and 200 × 2 at the old price. A sixth of each total is VAT.
      invoice('05-24', { unused_time: -500, remaining_time: 1000, usage: 400 }, { tax: 150, total: 900 }),
      invoice('06-01', { plan: 4000 }, { tax: 667, total: 4000 }),
      invoice('07-01', { plan: 4000 }, { tax: 667, total: 4000 }),
    ],
  },
};
