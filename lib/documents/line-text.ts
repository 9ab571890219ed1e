// An invoice line in its reader's language. The wording's area is `documents`.
import { directionOf } from '@/lib/core/i18n';
import type { LineType } from '@/lib/core/lines';
import { translator } from '@/lib/core/messages';
import { type Wording, wordingFor } from '@/lib/core/wording';

const PREFIXED_TYPES: LineType[] = [
  'unused_time',
  'remaining_time',
  'setup_fee',
  'true_up',
  'usage_adjustment',
];
/** Only as the engine writes one, so that a seat named "007" keeps its name. */
const NUMBER = String.raw`-?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.\d*[1-9])?`;
const MEASURES: Record<string, string> = { used: 'line.used', 'at peak': 'line.peak' };
/** "(6)", "(6, 2 included)", "(1,200 used)" or "(8 at peak, 2 included)". On 1.0.0's lines, usage has no "used". */
const COUNTS = new RegExp(String.raw` \((${NUMBER})(?: (used|at peak))?(?:, (${NUMBER}) included)?\)$`);
const BILLED_BY = ', as billed by ';
const RIGHT_TO_LEFT_MARK = '\u200f';

type LineWords = Pick<Wording, 't' | 'number' | 'locale'>;

interface DescribedLine {
  type: LineType;
  description: string;
  feature: string | null;
}

function withCounts({ t, number }: LineWords, text: string): string {
  const counts = COUNTS.exec(text);
  if (!counts) return text;
  const [, count = '', measure = '', free] = counts;
  const local = (english: string): string => number(english.replaceAll(',', ''));
  const key = MEASURES[measure];
  const counted = key ? t(key, { quantity: local(count) }) : local(count);
  const all = free ? t('line.included', { counted, included: local(free) }) : counted;
  return `${text.slice(0, counts.index)} (${all})`;
}

function withProvider({ t }: LineWords, text: string): string {
  const at = text.lastIndexOf(BILLED_BY);
  if (at < 0) return text;
  return t('line.billedBy', { name: text.slice(0, at), provider: text.slice(at + BILLED_BY.length) });
}

function withPrefix({ t }: LineWords, type: LineType, text: string): string {
  if (!PREFIXED_TYPES.includes(type)) return text;
  const key = `line.${type}`;
  const english = translator('en', 'documents')(key, { name: '' });
  return text.startsWith(english) ? t(key, { name: text.slice(english.length) }) : text;
}

/** The engine stores its own words in English, around the operator's names for things. Only those are translated. */
export function lineDescription(words: LineWords, { type, description, feature }: DescribedLine): string {
  if (type === 'one_off') return description;
  const text = feature ? withCounts(words, description) : withProvider(words, description);
  const worded = withPrefix(words, type, text);
  // A plan's Latin name at the start would otherwise set the direction of the Arabic words after it.
  const needsMark = worded !== description && directionOf(words.locale) === 'rtl';
  return needsMark ? RIGHT_TO_LEFT_MARK + worded : worded;
}

/** An invoice or a quote, with its lines as they read in this locale. */
export function withWordedLines<Lined extends { lines: DescribedLine[] }>(
  lined: Lined,
  locale: string,
): Lined {
  const words = wordingFor({ locale, timezone: 'UTC' }, 'documents');
  const lines = lined.lines.map((line) => ({ ...line, description: lineDescription(words, line) }));
  return { ...lined, lines };
}

export interface DiscountText {
  label: string;
  value: string;
}

/** What a discount takes off one line. On a credit it is negative, and lessens what comes back. */
export function describeDiscount(
  { t, money }: Wording,
  { discount }: { discount: number },
  { currency, discount_name: name }: { currency: string; discount_name: string | null },
): DiscountText | null {
  if (discount === 0) return null;
  const value = money(-discount, currency);
  if (discount < 0) return { label: t('step.discount_returned'), value };
  return { label: name ? t('namedDiscount', { name }) : t('discount'), value };
}
