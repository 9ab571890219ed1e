// Whole numbers only. A fraction is a numerator and a denominator until it is rounded.

export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
export const least = (first, second) => (first < second ? first : second);
export const most = (first, second) => (first > second ? first : second);

/** Half away from zero. */
export function rounded(numerator, denominator) {
  if (numerator < 0n) return -rounded(-numerator, denominator);
  return (2n * numerator + denominator) / (2n * denominator);
}

export function ceiling(numerator, denominator) {
  if (numerator < 0n) return numerator / denominator;
  return (numerator + denominator - 1n) / denominator;
}

/** Largest remainder, with ties to the earlier part. */
export function split(amount, weights) {
  if (amount === 0n) return weights.map(() => 0n);
  const whole = sum(weights);
  const parts = weights.map((weight) => ({
    share: (amount * weight) / whole,
    remainder: (amount * weight) % whole,
  }));
  const spare = Number(amount - sum(parts.map(({ share }) => share)));
  const byRemainder = parts.toSorted((first, second) => Number(second.remainder - first.remainder));
  for (const part of byRemainder.slice(0, spare)) part.share += 1n;
  return parts.map(({ share }) => share);
}

const PLACES = 12;

/** Unit prices and percentages are held in parts of this size. */
export const ONE = 10n ** BigInt(PLACES);
export const HUNDRED = 100n * ONE;

export function exact(decimal) {
  const [whole, fraction = ''] = String(decimal).split('.');
  return BigInt(whole + fraction.padEnd(PLACES, '0'));
}
