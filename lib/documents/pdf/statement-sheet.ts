import { factsOf, wordingFor } from '@/lib/core/wording';
import type { StatementView } from '../schemas';
import type { Sheet } from './sheet';
import { type Letterhead, letterheadOf, textSection } from './sheet-parts';

export interface StatementDocument extends Letterhead {
  statement: StatementView;
}

export function statementSheet(document: StatementDocument): Sheet {
  const { currency, entries, from, to, ...statement } = document.statement;
  const words = wordingFor(document.reader, 'documents');
  const { t, date } = words;
  const money = (amount: number): string => (currency ? words.money(amount, currency) : words.number(amount));
  const closing = statement.closing_balance;
  const standing = closing > 0 ? 'owed' : 'inCredit';
  return {
    ...letterheadOf(words, document),
    title: t('statement'),
    reference: `${t('statement')} ${words.period(from, to)}`,
    facts: factsOf(t, { period: words.period(from, to), currency }),
    headline:
      closing === 0 ? t('headline.settled') : t(`headline.${standing}`, { amount: money(Math.abs(closing)) }),
    table: {
      headers: [t('description'), t('date'), t('amount'), t('balance')],
      rows: [
        { cells: [t('openingBalance'), date(from), '', money(statement.opening_balance)] },
        ...entries.map(({ type, number, at, amount, balance }) => ({
          cells: [
            [t(`entry.${type}`), number].filter(Boolean).join(' · '),
            date(at),
            money(amount),
            money(balance),
          ],
        })),
      ],
    },
    totals: [{ label: t('closingBalance'), value: money(closing), strong: true }],
    sections: textSection(document.footer),
  };
}
