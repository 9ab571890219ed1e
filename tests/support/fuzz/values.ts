// None of these is an address that could be connected to. The only one in use is the test's own server.

export const ORDINARY = [
  ...['Consulting', 'sample', 'extra', 'second', 'someone@example.com', 'US', 'DE', 'en', 'ar', '#1e40af'],
  ...['Europe/Paris', 'INV-', '1', '2', '10', '12.5', '100', 'DE89370400440532013000', 'succeeds', '4000'],
  ...['2025-04-01T00:00:00Z', '2025-04-20T12:00:00Z', '2025-06-01T00:00:00Z', '2025-03-15T00:00:00Z'],
  ...['2025-04-01', '2025-04-20', '2025-05-31', '2025-04', 1, 1, 2, 3, 10, 30, 100, 500, true, false],
];

const TEXTS = [
  ...['', ' ', '\0', 'a\0b', '\ud800', 'a\r\nSubject: b', '\u202egnp.exe', '👩‍👩‍👧', 'مرحبا', '請求書', 'İß'],
  ...["'; select 1 --", '%', '\\', '"', '<b>x</b>', '=1+1', '{x}', '{{x}}', '$&', '../x', 'null', '(['],
  ...['__proto__', 'constructor', 'toString', 'cus_00000000000000000000000000', 'xx', 'ZZ', 'zz-Zzzz-999'],
  ...['JPY', 'KWD', 'CLF', 'EUR', 'Pacific/Kiritimati', '+05:30', 'US/Pacific-New', 'PST', 'Etc/GMT+12'],
  ...[40, 100, 200, 255, 500, 1000, 5000].flatMap((length) => ['x'.repeat(length), '語'.repeat(length)]),
];

const DECIMALS = [
  ...['0', '-0', '-1', '00.10', '0.000001', '0.000000000001', '99.999999999999', '1e3', 'NaN', '2147483648'],
  ...['9007199254740991', '999999999999999999', '999999999999999999.999999', '-999999999999999999'],
];

const NUMBERS = [0, -1, 0.5, 1e-7, 366, 1000, 32768, 2 ** 31 - 1, 2 ** 31, 1e12, 1e15, 1e21, 1e308];

const DATES = [
  ...['0000-01-01', '1970-01-01', '2024-02-29', '2025-02-30', '2999-12-31', '9999-12-31'].flatMap((day) => [
    day,
    `${day}T00:00:00Z`,
  ]),
  ...['2025-04-01T00:00:00.000001+23:59', '2025-03-31T23:59:59.999Z', '0000-00', '2025-13', '9999-12'],
];

const LARGEST = [Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - 1, -Number.MAX_SAFE_INTEGER];

export const EXTREME = [...TEXTS, ...DECIMALS, ...NUMBERS, ...LARGEST, ...DATES];

/** Values that are each allowed, but whose sums and products may not be. */
export const HUGE = [
  ...[Number.MAX_SAFE_INTEGER, 2 ** 31, 1e15, '999999999999999999', '9007199254740991'],
  ...['2999-12-31', '2999-12-31T00:00:00Z', '1970-01-01', '1970-01-01T00:00:00Z'],
];

export const MISSHAPEN = [null, [], {}, [[]], [null], { toString: 1 }, true, ...EXTREME];

export const ODD_KEYS = ['constructor', 'toString', '__proto__', '', 'a.b', '語', '\0', "'"];
