// ISO 20022 camt.053, the bank-to-customer statement, from version 02 on.
import { SaxesParser } from 'saxes';
import { isAppError, messageOf } from '@/lib/core/errors';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { all, type Element, signedAmount, textAt } from './camt-element';
import { linesOf } from './camt-entry';
import { badStatement, type Statement, statementCurrency, type StatementLine } from './statement';

const MAX_DEPTH = 50;
const MAX_ELEMENTS_HELD = 500_000;
/** Pending, for information, and to come. */
const NOT_BOOKED = ['PDNG', 'INFO', 'FUTR'];

function balanceNotes(statement: Element, lines: StatementLine[]): string[] {
  const balance = (...codes: string[]): Element | undefined =>
    all(statement, 'Bal').find((each) => codes.includes(textAt(each, 'Tp/CdOrPrtry/Cd') ?? ''));
  const amountOf = (found: Element): number => signedAmount(all(found, 'Amt')[0], textAt(found, 'CdtDbtInd'));
  const [opening, closing] = [balance('OPBD', 'PRCD'), balance('CLBD')];
  if (!opening || !closing) return [];
  const gap = sumAmounts([amountOf(closing), -amountOf(opening), ...lines.map(({ amount }) => -amount)]);
  if (gap === 0) return [];
  const currency = statementCurrency(all(closing, 'Amt')[0]?.currency);
  return [
    `The statement's balances differ from its lines by ${formatMoney(gap, currency)}. Lines may be missing.`,
  ];
}

function addEntry(result: Statement, entry: Element, statement: Element): void {
  const status = textAt(entry, 'Sts/Cd', 'Sts/Prtry', 'Sts') ?? 'BOOK';
  if (status === 'BOOK') linesOf(entry, statement).forEach((line) => result.lines.push(line));
  else if (!NOT_BOOKED.includes(status))
    result.notes.push(`Entries with the bank's own status "${status.slice(0, 35)}" were left out.`);
}

export function readCamt(text: string): Statement {
  const result: Statement = { format: 'camt053', lines: [], notes: [] };
  const open: Element[] = [];
  let firstOfStatement = 0;
  let held = 0;

  const parser = new SaxesParser();
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    held += 1;
    if (open.length > MAX_DEPTH || held > MAX_ELEMENTS_HELD)
      throw badStatement('has an entry that is too large');
    open.push({ name: name.replace(/^.*:/, ''), currency: attributes.Ccy, text: '', children: [] });
  });
  // Each entry is read as it closes and then let go, so that the document is never in memory as a whole.
  parser.on('closetag', () => {
    const [element, parent] = [open.pop(), open.at(-1)];
    if (element?.name === 'Ntry' && parent) {
      addEntry(result, element, parent);
      held = 0;
    } else if (element?.name === 'Stmt') {
      result.notes.push(...balanceNotes(element, result.lines.slice(firstOfStatement)));
      firstOfStatement = result.lines.length;
    } else if (element) {
      parent?.children.push(element);
    }
  });
  try {
    parser.write(text.trimStart()).close();
  } catch (error) {
    throw isAppError(error)
      ? error
      : badStatement(`is not well-formed XML (${messageOf(error).slice(0, 100)})`);
  }
  return result;
}
