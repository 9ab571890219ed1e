import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundary, periodAt } from '@/lib/billing/periods';
import { prorate } from '@/lib/billing/proration';
import { rate } from '@/lib/billing/rating';
import { splitAmount } from '@/lib/billing/split';
import { computeTotals } from '@/lib/billing/totals';

// Expected values are worked out in BigInt, so that they share no arithmetic with the code under test.
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 20_250_401, numRuns: 200 });
const whole = (min, max) => fc.integer({ min, max });
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const thousandths = (count) => `${Math.floor(count / 1000)}.${String(count % 1000).padStart(3, '0')}`;

/** Half away from zero. */
function divide(dividend, divisor) {
  if (dividend < 0n) return 0 - divide(-dividend, divisor);
  return Number((2n * dividend + divisor) / (2n * divisor));
}

describe('rating', () => {
  const steps = fc.array(fc.record({ width: whole(1, 20), unit: whole(0, 99_999), flat: whole(0, 500) }), {
    minLength: 1,
    maxLength: 5,
  });

  function tiered(model, rows) {
    const edges = rows.map((_, index) =>
      index === rows.length - 1 ? null : sum(rows.slice(0, index + 1).map(({ width }) => width)),
    );
    const tiers = rows.map(({ unit, flat }, index) => ({
      up_to: edges[index]?.toString() ?? null,
      unit_amount: thousandths(unit),
      flat_amount: flat,
    }));
    return {
      price: { model, tiers },
      rowOf: (place) => rows[edges.findIndex((edge) => edge === null || place <= edge)],
    };
  }

  it('prices graduated tiers as if unit by unit', () => {
    holds(steps, whole(0, 120), whole(0, 20), (rows, quantity, included) => {
      const { price, rowOf } = tiered('graduated', rows);
      const units = Array.from({ length: Math.max(0, quantity - included) }, (_, index) => rowOf(index + 1));
      const exact =
        sum(units.map(({ unit }) => unit)) + 1000 * sum([...new Set(units)].map(({ flat }) => flat));
      expect(rate(price, quantity, included).amount).toBe(divide(BigInt(exact), 1000n));
    });
  });

  it('prices every unit of a volume by the tier of the last', () => {
    holds(steps, whole(0, 120), (rows, quantity) => {
      const { price, rowOf } = tiered('volume', rows);
      const { unit, flat } = rowOf(quantity);
      expect(rate(price, quantity).amount).toBe(
        quantity === 0 ? 0 : divide(BigInt(quantity * unit + flat * 1000), 1000n),
      );
    });
  });

  it('sells the fewest packages that hold the quantity', () => {
    holds(whole(1, 1000), whole(0, 100_000), (size, quantity) => {
      const packages = rate({ model: 'package', size: String(size), amount: 700 }, quantity).amount / 700;
      expect(packages * size).toBeGreaterThanOrEqual(quantity);
      expect((packages - 1) * size).toBeLessThan(quantity);
    });
  });

  it('stays exact where a float would not', () => {
    holds(fc.bigInt(0n, 10n ** 15n), whole(0, 100_000), (quantity, percent) => {
      const { amount } = rate({ model: 'percentage', percent: thousandths(percent) }, String(quantity));
      expect(amount).toBe(divide(quantity * BigInt(percent), 100_000n));
    });
  });

  it('keeps within its minimum and maximum', () => {
    holds(whole(0, 500), whole(0, 500), whole(0, 200), (least, room, quantity) => {
      const price = {
        model: 'per_unit',
        unit_amount: '7',
        minimum_amount: least,
        maximum_amount: least + room,
      };
      expect(rate(price, quantity).amount).toBe(Math.min(Math.max(7 * quantity, least), least + room));
    });
  });
});

const instant = fc.date({ min: new Date('2015-01-01'), max: new Date('2035-01-01'), noInvalidDate: true });

describe('periods', () => {
  const schedule = fc.record({
    anchor: instant,
    interval: fc.constantFrom('day', 'week', 'month', 'year'),
    intervalCount: whole(1, 4),
    timezone: fc.constantFrom(
      'UTC',
      'America/New_York',
      'Europe/Berlin',
      'Australia/Lord_Howe',
      'Asia/Kathmandu',
    ),
  });

  it('hold every instant exactly once', () => {
    holds(schedule, instant, (chosen, moment) => {
      const period = periodAt(chosen, moment);
      expect(period.start <= moment && moment < period.end).toBe(true);
      expect(periodAt(chosen, period.end)).toMatchObject({ index: period.index + 1, start: period.end });
      expect(periodAt(chosen, new Date(period.end.getTime() - 1)).index).toBe(period.index);
    });
  });

  it("fall on the anchor's day, or on the last of a month too short for it", () => {
    holds(whole(27, 31), whole(0, 120), (day, months) => {
      const monthly = {
        anchor: new Date(Date.UTC(2024, 0, day)),
        interval: 'month',
        intervalCount: 1,
        timezone: 'UTC',
      };
      const lastDay = new Date(Date.UTC(2024, months + 1, 0)).getUTCDate();
      expect(boundary(monthly, months)).toEqual(new Date(Date.UTC(2024, months, Math.min(day, lastDay))));
    });
  });

  it('keep the wall time across daylight saving', () => {
    const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium', timeZone: 'America/New_York' });
    holds(schedule, whole(0, 400), (chosen, index) => {
      const noon = { ...chosen, anchor: new Date('2024-01-31T17:00:00Z'), timezone: 'America/New_York' };
      expect(clock.format(boundary(noon, index))).toBe('12:00:00');
    });
  });
});

describe('proration', () => {
  it('is the share of the seconds left, and never more than the whole', () => {
    holds(
      whole(-1e9, 1e9),
      instant,
      whole(1, 40_000_000),
      whole(-1000, 41_000_000),
      (amount, start, length, elapsed) => {
        const after = (seconds) => new Date(start.getTime() + seconds * 1000);
        const left = Math.min(length, Math.max(0, length - elapsed));
        expect(prorate(amount, { start, end: after(length) }, after(elapsed)).amount).toBe(
          divide(BigInt(amount) * BigInt(left), BigInt(length)),
        );
      },
    );
  });
});

describe('splitting', () => {
  it('keeps the total, with each part within a unit of its share', () => {
    const weights = fc
      .array(whole(0, 10_000), { minLength: 1, maxLength: 12 })
      .filter((list) => sum(list) > 0);
    holds(whole(-1e9, 1e9), weights, (amount, chosen) => {
      const parts = splitAmount(amount, chosen);
      expect(sum(parts)).toBe(amount);
      parts.forEach((part, index) =>
        expect(Math.abs(part * sum(chosen) - amount * chosen[index])).toBeLessThan(sum(chosen)),
      );
    });
  });

  it('gives what is left over to the earliest of equals', () => {
    holds(whole(0, 1000), whole(1, 12), (amount, count) => {
      const expected = Array.from(
        { length: count },
        (_, index) => Math.floor(amount / count) + Number(index < amount % count),
      );
      expect(splitAmount(amount, Array(count).fill(1))).toEqual(expected);
    });
  });
});

describe('totals', () => {
  const RATES = [
    { name: 'VAT', percent: '19', inclusive: true },
    { name: 'GST', percent: '5', inclusive: false },
    { name: 'QST', percent: '9.975', inclusive: false },
  ];
  const linesTaxedBy = (rates) =>
    fc.array(fc.record({ amount: whole(-5000, 100_000), discountable: fc.boolean(), rates }), {
      minLength: 1,
      maxLength: 8,
    });
  const discount = fc.oneof(
    fc.constant(null),
    fc.record({ percent: whole(0, 100).map(String) }),
    fc.record({ amount: whole(0, 300_000) }),
  );

  it('agree with their lines, and discount no line below nothing', () => {
    holds(
      linesTaxedBy(fc.subarray(RATES)),
      discount,
      fc.constantFrom('invoice', 'line'),
      (lines, chosen, rounding) => {
        const totals = computeTotals(lines, chosen, rounding);
        const taxes = totals.lines.flatMap((line) => line.taxes);
        const added = sum(taxes.filter((tax) => !tax.inclusive).map((tax) => tax.amount));
        expect(totals.tax).toBe(sum(taxes.map((tax) => tax.amount)));
        expect(totals.total).toBe(sum(totals.lines.map((line) => line.amount - line.discount)) + added);
        for (const line of totals.lines) {
          expect(line.discount).toBeGreaterThanOrEqual(0);
          expect(line.discount).toBeLessThanOrEqual(line.discountable ? Math.max(line.amount, 0) : 0);
        }
      },
    );
  });

  it('round tax once on the invoice, or once on each line', () => {
    const taxOn = (net) => divide(BigInt(net) * 9975n, 100_000n);
    holds(linesTaxedBy(fc.constant([RATES[2]])), discount, (lines, chosen) => {
      const once = computeTotals(lines, chosen, 'invoice');
      expect(once.tax).toBe(taxOn(once.subtotal - once.discountTotal));
      const each = computeTotals(lines, chosen, 'line');
      expect(each.tax).toBe(sum(each.lines.map((line) => taxOn(line.amount - line.discount))));
    });
  });
});
