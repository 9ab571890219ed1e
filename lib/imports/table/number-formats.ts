// What a cell's number format says about its value.
export interface NumberFormat {
  /** A day, a time or a duration, all of which are stored as a count of days. */
  isDate: boolean;
  /** A format such as `00000` or `00000-0000`, which supplies the zeros that a code starts with. */
  mask: string | undefined;
}

// The built-in formats that show a date or a time, East Asian ones included.
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

export function describeFormat(id: number, code: string | undefined): NumberFormat {
  if (code === undefined)
    return { isDate: BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to), mask: undefined };
  // Without literal text, colours, locales and fractions of a second. `[h]` counts hours, and stays.
  const symbols = code.replace(/"[^"]*"|\[(?!h+\])[^[\]]*\]|[\\_*].|(?<=s)\.0+|standard/gi, '');
  const plain = code.replace(/[\\"]/g, '');
  return {
    // Beside digits, letters are a unit that was not quoted, as in `0.00 USD`.
    isDate: /[dyhs]/i.test(symbols) && !/[0#]/.test(symbols),
    mask: /^0([0 -]*0)?$/.test(plain) ? plain : undefined,
  };
}

/** A whole number as its mask shows it. Any other stays as it is, since nothing may be rounded. */
export function applyMask(number: string, mask: string | undefined): string {
  if (!mask || !/^\d+$/.test(number)) return number;
  const width = mask.replace(/[ -]/g, '').length;
  const digits = [...number.padStart(width, '0')];
  const overflow = digits.splice(0, digits.length - width).join('');
  return overflow + mask.replace(/0/g, () => digits.shift() ?? '');
}
