import { expect, test } from 'vitest';
import { LANGUAGES } from '@/lib/core/i18n';
import { wordingFor } from '@/lib/core/wording';
import { describeDiscount, lineDescription } from '@/lib/documents/line-text';
import { describeSteps } from '@/lib/documents/step-text';

const DAY = 86_400;
const wordsIn = (locale) => wordingFor({ locale, timezone: 'UTC' }, 'documents');
const rowsOf = (type, steps, locale = 'en') =>
  describeSteps(wordsIn(locale), { type, steps }, 'USD').map((row) => Object.values(row).join(' | '));
const prorated = (full, left, total, amount) => ({
  kind: 'proration',
  full_amount: full,
  seconds_left: left * DAY,
  seconds_total: total * DAY,
  amount,
});

test.each([
  ['quantity', 'Business: Seats (1,200)', 'Business: Seats (1.200)'],
  ['quantity', 'Business: Seats (6, 2 included)', 'Business: Seats (6, davon 2 inklusive)'],
  ['unused_time', 'Unused time on Business: Seats (6)', 'Nicht genutzte Zeit für Business: Seats (6)'],
  ['remaining_time', 'Remaining time on Business: Seats (Ada)', 'Restlaufzeit für Business: Seats (Ada)'],
  ['remaining_time', 'Remaining time on Business: Seats (007)', 'Restlaufzeit für Business: Seats (007)'],
  [
    'usage',
    'Pro: API calls (6,200 used, 4,855 included)',
    'Pro: API calls (6.200 verbraucht, davon 4.855 inklusive)',
  ],
  ['usage', 'Pro: API calls, large (0.5 used)', 'Pro: API calls, large (0,5 verbraucht)'],
  ['usage', 'Pro: Storage (30 at peak, 10 included)', 'Pro: Storage (Höchststand 30, davon 10 inklusive)'],
  [
    'usage_adjustment',
    'Adjustment to Pro (2,024): Calls (150 used)',
    'Korrektur zu Pro (2,024): Calls (150 verbraucht)',
  ],
  // As 1.0.0 stored them.
  ['usage', 'API calls (6,200, 4,855 included)', 'API calls (6.200, davon 4.855 inklusive)'],
  ['remaining_time', 'Remaining time on Seats: Ada', 'Restlaufzeit für Seats: Ada'],
])('a %s line, "%s", reads the same in English and is translated', (type, description, german) => {
  const line = { type, description, feature: 'any' };
  expect(lineDescription(wordsIn('en'), line)).toBe(description);
  expect(lineDescription(wordsIn('de'), line)).toBe(german);
});

test("Arabic words run right to left after a plan's Latin name", () => {
  const inArabic = (description) =>
    lineDescription(wordsIn('ar'), { type: 'usage', description, feature: 'any' });
  expect(inArabic('Pro: Calls (150 used)')).toBe('\u200fPro: Calls (الاستهلاك 150)');
  expect(inArabic('Pro: Calls')).toBe('Pro: Calls');
});

test('what is prorated is called the price of the whole period', () => {
  const units = { kind: 'units', quantity: '6', unit_amount: '2500', amount: '15000' };
  const included = { kind: 'included', quantity: '8', included: '2', billable: '6' };
  const minimum = { kind: 'minimum', amount: '31000' };
  expect(rowsOf('quantity', [units])).toEqual(['Charged | 6 | $25.00 | $150.00']);
  expect(rowsOf('remaining_time', [included, units, minimum, prorated('31000', 30, 31, '30000')])).toEqual([
    'Included in the plan | 2',
    'Price for the whole period | 6 | $25.00 | $150.00',
    'Raised to the minimum charge (whole period) | $310.00',
    '30 of 31 days, at $310.00 for the period | $300.00',
  ]);
});

test('unused time is a share of the time that its own line billed, and shows as a credit', () => {
  const steps = [prorated('14515', 30, 30, '14515'), { kind: 'maximum', amount: '10000' }];
  expect(rowsOf('unused_time', steps)).toEqual([
    '$145.15 was billed for 30 days, with 30 left unused | -$145.15',
    'Limited to what had not been credited yet | -$100.00',
  ]);
  expect(rowsOf('unused_time', [prorated('100', 0.5, 1, '50')])).toEqual([
    '$1.00 was billed for 1 day, with 0.5 left unused | -$0.50',
  ]);
  const worded = LANGUAGES.map((language) => rowsOf('unused_time', steps, language)[0]);
  expect(new Set(worded).size).toBe(LANGUAGES.length);
});

test.each(['1345', '845'])('every unit used is accounted for once, with %s billable', (billable) => {
  const steps = [
    { kind: 'allowance_proration', full: '5000', prorated: '4855' },
    { kind: 'included', quantity: '6200', included: '4855', billable },
    { kind: 'grants', quantity: '500' },
    { kind: 'units', quantity: '845', unit_amount: '2', amount: '1690' },
  ];
  expect(rowsOf('usage', steps)).toEqual([
    'The plan includes 5,000 a period; prorated for this one: 4,855',
    'Included in the plan | 4,855',
    'Covered by credits | 500',
    'Charged | 845 | $0.02 | $16.90',
  ]);
});

test("a line's discount is named, and one that a credit gives up is not shown as a new discount", () => {
  const shown = (discount, name) =>
    describeDiscount(wordsIn('en'), { discount }, { currency: 'USD', discount_name: name });
  expect(shown(0, 'Half')).toBeNull();
  expect(shown(500, 'Half')).toEqual({ label: 'Discount (Half)', value: '-$5.00' });
  expect(shown(500, null)).toEqual({ label: 'Discount', value: '-$5.00' });
  expect(shown(-500, 'Half')).toEqual({ label: 'Discount that had been given on it', value: '$5.00' });
});
