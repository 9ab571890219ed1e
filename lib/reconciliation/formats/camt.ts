// ISO 20022 camt.053, the bank-to-customer statement, from version 02 on.
import { SaxesParser } from 'saxes';
import { isAppError, messageOf } from '@/lib/core/errors';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import {
  badStatement,
  joinText,
  type Statement,
  statementAmount,
  statementCurrency,
  statementDay,
  type StatementLine,
} from './statement';

interface Element {
  name: string;
  currency: string | undefined;
  text: string;
  children: Element[];
}

const MAX_DEPTH = 50;
const MAX_ELEMENTS_HELD = 500_000;

function all(parent: Element | undefined, path: string): Element[] {
  const step = (found: Element[], name: string): Element[] =>
    found.flatMap(({ children }) => children.filter((child) => child.name === name));
  return path.split('/').reduce(step, parent ? [parent] : []);
}

/** The text at the first of these paths that has any. */
function textAt(parent: Element | undefined, ...paths: string[]): string | undefined {
  return paths.map((path) => all(parent, path)[0]?.text.trim()).find(Boolean);
}

function signedAmount(amount: Element | undefined, direction: string | undefined): number {
  if (direction !== 'CRDT' && direction !== 'DBIT')
    throw badStatement('has an amount that is neither CRDT nor DBIT');
  const size = statementAmount(amount?.text.trim(), statementCurrency(amount?.currency));
  return direction === 'CRDT' ? size : 0 - size;
}

function describe(
  entry: Element,
  details: Element | undefined,
  amount: number,
): Pick<StatementLine, 'counterparty' | 'reference'> {
  // A reversal keeps the parties of the payment that it undoes.
  const isReversal = ['true', '1'].includes(textAt(entry, 'RvslInd') ?? '');
  const party = amount > 0 !== isReversal ? 'RltdPties/Dbtr' : 'RltdPties/Cdtr';
  const remittance = [
    'RmtInf/Ustrd',
    'RmtInf/Strd/CdtrRefInf/Ref',
    'RmtInf/Strd/RfrdDocInf/Nb',
    'RmtInf/Strd/AddtlRmtInf',
  ]
    .flatMap((path) => all(details, path))
    .map(({ text }) => text);
  const endToEnd = textAt(details, 'Refs/EndToEndId')?.replace('NOTPROVIDED', '');
  return {
    counterparty: joinText(textAt(details, `${party}/Nm`, `${party}/Pty/Nm`)),
    reference:
      joinText(...remittance) ??
      joinText(endToEnd, textAt(details, 'AddtlTxInf'), textAt(entry, 'AddtlNtryInf')),
  };
}

/** An entry is one line, unless it is a batch whose payments add up to it. */
function linesOf(entry: Element, statement: Element): StatementLine[] {
  const [total] = all(entry, 'Amt');
  const direction = textAt(entry, 'CdtDbtInd');
  const amount = signedAmount(total, direction);
  const shared = {
    bankAccount: joinText(textAt(statement, 'Acct/Id/IBAN', 'Acct/Id/Othr/Id')),
    bookedOn: statementDay(textAt(entry, 'BookgDt/Dt', 'BookgDt/DtTm', 'ValDt/Dt', 'ValDt/DtTm')),
    currency: statementCurrency(total?.currency),
  };
  const toLine = (details: Element | undefined, part: number): StatementLine => ({
    ...shared,
    ...describe(entry, details, part),
    bankId: joinText(textAt(details, 'Refs/AcctSvcrRef') ?? textAt(entry, 'AcctSvcrRef')),
    amount: part,
  });

  const payments = all(entry, 'NtryDtls/TxDtls');
  if (payments.length <= 1) return [toLine(payments[0], amount)];
  const parts = payments.flatMap((details) => {
    const [own] = [...all(details, 'Amt'), ...all(details, 'AmtDtls/TxAmt/Amt')];
    return own?.currency === shared.currency
      ? toLine(details, signedAmount(own, textAt(details, 'CdtDbtInd') ?? direction))
      : [];
  });
  if (parts.length === payments.length && sumAmounts(parts.map((part) => part.amount)) === amount)
    return parts;
  const references = payments.map((details) => describe(entry, details, amount).reference);
  return [{ ...toLine(undefined, amount), reference: joinText(...references) }];
}

function balanceNotes(statement: Element, lines: StatementLine[]): string[] {
  const balance = (...codes: string[]): number | undefined => {
    const found = all(statement, 'Bal').find((each) => codes.includes(textAt(each, 'Tp/CdOrPrtry/Cd') ?? ''));
    return found && signedAmount(all(found, 'Amt')[0], textAt(found, 'CdtDbtInd'));
  };
  const [opening, closing] = [balance('OPBD', 'PRCD'), balance('CLBD')];
  if (opening === undefined || closing === undefined || !lines[0]) return [];
  const gap = sumAmounts([closing, -opening, ...lines.map(({ amount }) => -amount)]);
  if (gap === 0) return [];
  return [
    `The statement's balances differ from its lines by ${formatMoney(gap, lines[0].currency)}. Lines may be missing.`,
  ];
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
      if ((textAt(element, 'Sts/Cd', 'Sts') ?? 'BOOK') === 'BOOK')
        linesOf(element, parent).forEach((line) => result.lines.push(line));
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
