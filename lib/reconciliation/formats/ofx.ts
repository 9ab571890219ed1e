// Open Financial Exchange: version 1 is SGML, whose values have no closing tag, and version 2 is XML.
import {
  badStatement,
  joinText,
  type Statement,
  statementAmount,
  statementCurrency,
  statementDay,
  type StatementLine,
} from './statement';

type Values = Record<string, string | undefined>;

const LONGEST_VALUE = 10_000;
// A value is matched only to just past its limit: an unbounded repeat would overflow the stack.
const TAG = /<(\/?)([A-Za-z][\w.]*)\s*\/?>((?:<!\[CDATA\[[^]{0,1000}?\]\]>|[^<]|<(?![/A-Za-z!?])){0,10001})/g;
const ENTITIES: Values = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const LAST_CODE_POINT = 0x10ffff;

function decodeValue(text: string): string {
  const pieces = /<!\[CDATA\[([^]*?)\]\]>|&(\w+);|&#(\d+|x[\da-f]+);/gi;
  return text.trim().replace(pieces, (whole, literal?: string, name?: string, code?: string) => {
    if (code) return String.fromCodePoint(Math.min(Number(`0${code}`), LAST_CODE_POINT));
    return literal ?? (name && Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : undefined) ?? whole;
  });
}

function toLine(account: Values, transaction: Values): StatementLine {
  // Inside CURRENCY the amount is in that currency. Inside ORIGCURRENCY it has been converted already.
  const currency = statementCurrency('CURRENCY' in transaction ? transaction.CURSYM : account.CURDEF);
  return {
    bankAccount: joinText(account.ACCTID),
    bankId: joinText(transaction.FITID),
    bookedOn: statementDay(transaction.DTPOSTED),
    currency,
    amount: statementAmount(transaction.TRNAMT, currency),
    counterparty: joinText(transaction.EXTDNAME ?? transaction.NAME),
    reference: joinText(transaction.MEMO, transaction.REFNUM, transaction.CHECKNUM),
  };
}

export function readOfx(text: string): Statement {
  if (!/<\/OFX\s*>/i.test(text)) throw badStatement('is cut off before its end');
  const lines: StatementLine[] = [];
  const notes: string[] = [];
  let account: Values = {};
  let transaction: Values | undefined;

  for (const [, closes, tag = '', value = ''] of text.matchAll(TAG)) {
    const name = tag.toUpperCase();
    if (transaction && (name === 'STMTTRN' || name === 'BANKTRANLIST')) {
      const line = toLine(account, transaction);
      if (transaction.CORRECTFITID)
        notes.push(
          `The bank corrects its transaction ${joinText(transaction.CORRECTFITID)}. Reject that line.`,
        );
      if (transaction.CORRECTACTION !== 'DELETE') lines.push(line);
      transaction = undefined;
    }
    if (closes) continue;
    if (value.length > LONGEST_VALUE) throw badStatement(`has a value of over ${LONGEST_VALUE} characters`);
    if (name === 'STMTRS' || name === 'CCSTMTRS') account = {};
    else if (name === 'STMTTRN') transaction = {};
    else (transaction ?? account)[name] ??= decodeValue(value);
  }
  return { format: 'ofx', lines, notes };
}
