// Open Financial Exchange: version 1 is SGML, whose values have no closing tag, and version 2 is XML.
import { tooManyRows } from '@/lib/imports/table/limits';
import {
  badStatement,
  joinText,
  MAX_STATEMENT_LINES,
  type Statement,
  statementAmount,
  statementCurrency,
  statementDay,
  type StatementLine,
  unlessPlaceholder,
} from './statement';

type Values = Record<string, string | undefined>;

interface Transaction {
  /** The values of its statement. */
  account: Values;
  values: Values;
}

const LONGEST_VALUE = 10_000;
const PREFIX = String.raw`(?:\w+:)?`;
const NAME = String.raw`[A-Za-z][\w.]*`;
const TAG_END = String.raw`(?:\s+[\w:]+="[^"<>]*"){0,10}\s*/?>`;
// Banks do not always escape "<", so it ends a value only where it starts a tag.
const VALUE_PIECE = String.raw`<!\[CDATA\[[^]{0,1000}?\]\]>|[^<]|<(?![!?]|/?${PREFIX}${NAME}${TAG_END})`;
// A value is matched only to just past its limit: an unbounded repeat would overflow the stack.
const TAG = new RegExp(`<(/?)${PREFIX}(${NAME})${TAG_END}((?:${VALUE_PIECE}){0,${LONGEST_VALUE + 1}})`, 'g');
const COMMENT = /<!--[^]*?(?:-->|$)/g;
/** Of a bank account, a card and an investment account's cash. */
const STATEMENTS = ['STMTRS', 'CCSTMTRS', 'INVSTMTRS'];
/** Any of these ends a transaction, whose own closing tag some banks leave out. */
const AFTER_TRANSACTION = ['STMTTRN', 'BANKTRANLIST', 'LEDGERBAL', ...STATEMENTS];
const ENTITIES: Values = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const LAST_CODE_POINT = 0x10ffff;

function decodeValue(text: string): string {
  const pieces = /<!\[CDATA\[([^]*?)\]\]>|&(\w+);|&#(\d+|x[\da-f]+);/gi;
  return text.trim().replace(pieces, (whole, literal?: string, name?: string, code?: string) => {
    if (code) return String.fromCodePoint(Math.min(Number(`0${code}`), LAST_CODE_POINT));
    return literal ?? (name && Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : undefined) ?? whole;
  });
}

/** An element with no text of its own is noted as `undefined`. */
function scan(text: string): { transactions: Transaction[]; failures: Values[] } {
  const transactions: Transaction[] = [];
  const statuses: Values[] = [];
  let account: Values = {};
  let current = account;

  for (const [, closes, tag = '', value = ''] of text.matchAll(TAG)) {
    const name = tag.toUpperCase();
    if (AFTER_TRANSACTION.includes(name)) current = account;
    if (closes) continue;
    if (value.length > LONGEST_VALUE) throw badStatement(`has a value of over ${LONGEST_VALUE} characters`);
    if (STATEMENTS.includes(name)) {
      account = {};
      current = account;
    } else if (name === 'STMTTRN') {
      current = {};
      transactions.push({ account, values: current });
      if (transactions.length > MAX_STATEMENT_LINES) throw tooManyRows(MAX_STATEMENT_LINES);
    } else if (name === 'SEVERITY' || name === 'MESSAGE') {
      if (name === 'SEVERITY') statuses.push({});
      Object.assign(statuses.at(-1) ?? {}, { [name]: decodeValue(value) });
    } else {
      current[name] ??= decodeValue(value) || undefined;
    }
  }
  return { transactions, failures: statuses.filter(({ SEVERITY }) => SEVERITY === 'ERROR') };
}

function toLine({ account, values }: Transaction, statedCurrency: string | undefined): StatementLine {
  // Inside CURRENCY the amount is in that currency. Inside ORIGCURRENCY it has been converted already.
  const ownCurrency = 'CURRENCY' in values ? values.CURSYM : undefined;
  const currency = statementCurrency((ownCurrency ?? account.CURDEF ?? statedCurrency)?.toUpperCase());
  return {
    bankAccount: joinText(account.ACCTID),
    bankId: unlessPlaceholder(values.FITID),
    bookedOn: statementDay(values.DTPOSTED),
    currency,
    amount: statementAmount(values.TRNAMT, currency),
    counterparty: joinText(values.EXTDNAME ?? values.NAME),
    reference: joinText(
      values.MEMO ?? values.MEMO2,
      unlessPlaceholder(values.REFNUM),
      unlessPlaceholder(values.CHECKNUM),
    ),
  };
}

/** Leaves out each deletion, and each transaction that a later one in the file corrects. */
function afterCorrections(transactions: Transaction[]): Transaction[] {
  const standing = new Set(transactions);
  const byId = new Map<string, Transaction | null>();
  for (const transaction of transactions) {
    const { account, values } = transaction;
    const corrected = values.CORRECTFITID && byId.get(`${account.ACCTID}/${values.CORRECTFITID}`);
    if (corrected) standing.delete(corrected);
    if (values.CORRECTACTION === 'DELETE') standing.delete(transaction);
    // An id that the bank has used twice does not say which is meant.
    const id = `${account.ACCTID}/${values.FITID}`;
    byId.set(id, byId.has(id) ? null : transaction);
  }
  return [...standing];
}

/** `currency` is for a file that names none. */
export function readOfx(file: string, currency?: string): Statement {
  const text = file.replace(COMMENT, '');
  if (!/<\/(\w+:)?OFX\s*>/i.test(text)) throw badStatement('is cut off before its end');
  const { transactions, failures } = scan(text);
  const reasons = failures.map(({ MESSAGE }) => joinText(MESSAGE)?.slice(0, 255) ?? 'no reason given');
  if (reasons[0] && transactions.length === 0)
    throw badStatement(`is an error from the bank (${reasons[0]})`);

  const notes = reasons.map((reason) => `The bank reports an error (${reason}). Lines may be missing.`);
  for (const { values } of transactions.filter((each) => each.values.CORRECTFITID)) {
    notes.push(
      `The bank corrects its transaction ${joinText(values.CORRECTFITID)}. If that is among your lines, reject it.`,
    );
  }
  const lines = afterCorrections(transactions).map((transaction) => {
    const line = toLine(transaction, currency);
    if (line.amount > 0 && transaction.values.TRNTYPE?.toUpperCase() === 'DEBIT')
      notes.push('Some debits have no minus sign, and were read as money in. Check them against the bank.');
    return line;
  });
  return { format: 'ofx', lines, notes };
}
