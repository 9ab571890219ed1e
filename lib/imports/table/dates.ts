import { Temporal } from 'temporal-polyfill';
import { dateField } from '@/lib/core/fields';
import { fold } from './cells';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WrittenDate {
  /** The ISO day under each order that makes a real date of it. All three agree where the order is plain. */
  days: Partial<Record<DateOrder, string>>;
  time: string;
  offset: string | undefined;
}

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const MONTH_LANGUAGES = ['en', 'de', 'es', 'fr', 'nl', 'it', 'pt'];
const LONGEST_DATE = 60;

const MONTHS = new Map([
  ['sept', 9],
  ['mrz', 3],
  ...MONTH_LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
      return Array.from(
        { length: 12 },
        (_, index) => [fold(format.format(Date.UTC(2001, index))), index + 1] as const,
      );
    }),
  ),
]);

const twoDigits = (value: string | number): string => String(value).padStart(2, '0');

function isoDay(year: string, month: string | number, day: string): string | undefined {
  if (!/^(\d\d|\d{4})$/.test(year) || day.length > 2) return undefined;
  const century = Number(year) < 70 ? '20' : '19';
  const text = `${year.length === 2 ? century : ''}${year}-${twoDigits(month)}-${twoDigits(day)}`;
  return dateField.safeParse(text).success ? text : undefined;
}

const inAnyOrder = (day: string | undefined): WrittenDate['days'] => ({ dmy: day, mdy: day, ymd: day });

function namedMonthDay(text: string): string | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/gi, ' ').match(/\p{L}+|\d+/gu) ?? [];
  const [first = '', second = ''] = words.filter((word) => /\d/.test(word));
  const month = MONTHS.get(fold(words.find((word) => /\D/.test(word)) ?? ''));
  if (words.length !== 3 || !month) return undefined;
  return first.length === 4 ? isoDay(first, month, second) : isoDay(second, month, first);
}

function readDays(text: string): WrittenDate['days'] {
  const yearFirst =
    /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return inAnyOrder(isoDay(yearFirst[1] ?? '', yearFirst[2] ?? '', yearFirst[3] ?? ''));

  const [, first, mark, second = '', third = ''] =
    /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text) ?? [];
  if (first === undefined) return inAnyOrder(namedMonthDay(text));
  const dmy = isoDay(third, second, first);
  // Wherever dates are written with dots, the day comes first.
  if (mark === '.' && dmy) return { dmy };
  return { dmy, mdy: isoDay(third, first, second), ymd: isoDay(first, second, third) };
}

function readTime([, hours = '0', minutes = '00', seconds = '00', fraction = '', half]: string[]):
  string | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const afternoon = half?.toLowerCase() === 'p' ? 12 : 0;
  const hour = half ? (Number(hours) % 12) + afternoon : hours;
  return `${twoDigits(hour)}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
}

function readOffset(zone: string): string {
  const [, hours, minutes = '00'] = /([+-]\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return hours ? `${hours}:${minutes}` : 'Z';
}

/** Every reading of a date as people write it, or nothing if it has none. */
export function readDate(text: string): WrittenDate | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const clock = TIME.exec(text);
  const days = readDays(text.slice(0, clock?.index).replace(WEEKDAY, ''));
  const time = readTime(clock ?? []);
  if (!time || !DATE_ORDERS.some((order) => days[order])) return undefined;
  return { days, time, offset: clock?.[6] && readOffset(clock[6]) };
}

/** `timezone` applies where the text gave no offset of its own. */
export function toInstant(day: string, { time, offset }: WrittenDate, timezone: string): Date {
  if (offset || timezone === 'UTC') return new Date(`${day}T${time}${offset ?? 'Z'}`);
  return new Date(Temporal.PlainDateTime.from(`${day}T${time}`).toZonedDateTime(timezone).epochMilliseconds);
}
