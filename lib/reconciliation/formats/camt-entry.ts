// One entry of a camt.053 statement: a booking, with the details of the payments that it is made of.
import { sumAmounts } from '@/lib/core/money';
import { all, type Element, signedAmount, textAt } from './camt-element';
import {
  joinText,
  statementCurrency,
  statementDay,
  type StatementLine,
  unlessPlaceholder,
} from './statement';

/** Version 02 has only `AmtDtls`. For a foreign payment, banks differ in which of them is in the account's currency. */
const PAYMENT_AMOUNTS = ['Amt', 'AmtDtls/TxAmt/Amt', 'AmtDtls/CntrValAmt/Amt', 'AmtDtls/InstdAmt/Amt'];
const REMITTANCE = [
  'RmtInf/Ustrd',
  'RmtInf/Strd/CdtrRefInf/Ref',
  'RmtInf/Strd/RfrdDocInf/Nb',
  'RmtInf/Strd/AddtlRmtInf',
  'RtrInf/AddtlInf',
];

type Side = 'Dbtr' | 'Cdtr';

function accountAt(parent: Element | undefined, path: string): string | null {
  return joinText(textAt(parent, `${path}/Id/IBAN`, `${path}/Id/Othr/Id`));
}

/** The account's holder, and whoever they paid or were paid for. Later versions wrap each in `Pty` or `Agt`. */
function namesOf(details: Element | undefined, side: Side): string | null {
  const names = [`RltdPties/${side}`, `RltdPties/Ultmt${side}`].map((party) =>
    unlessPlaceholder(textAt(details, `${party}/Nm`, `${party}/Pty/Nm`, `${party}/Agt/FinInstnId/Nm`)),
  );
  return joinText(...names);
}

function counterpartyOf(
  entry: Element,
  details: Element | undefined,
  { amount, bankAccount }: Pick<StatementLine, 'amount' | 'bankAccount'>,
): string | null {
  const [usual, opposite]: [Side, Side] = amount > 0 ? ['Dbtr', 'Cdtr'] : ['Cdtr', 'Dbtr'];
  const isReversal = ['true', '1'].includes(textAt(entry, 'RvslInd') ?? '');
  if (!isReversal && all(details, 'RtrInf').length === 0) return namesOf(details, usual);

  // A reversal or return should keep the parties of the payment that it undoes, but some banks swap them.
  const isOurs = bankAccount !== null && accountAt(details, `RltdPties/${opposite}Acct`) === bankAccount;
  return (isOurs ? null : namesOf(details, opposite)) ?? namesOf(details, usual);
}

function referenceOf(entry: Element, details: Element | undefined): string | null {
  const endToEnd = unlessPlaceholder(textAt(details, 'Refs/EndToEndId'));
  return (
    joinText(...all(details, ...REMITTANCE).map(({ text }) => text)) ??
    joinText(endToEnd, textAt(details, 'AddtlTxInf'), textAt(entry, 'AddtlNtryInf'))
  );
}

/** What the bank says it charged, as money out. From version 04, `Chrgs` holds a record for each charge. */
function chargesOf(holders: Element[], currency: string): number {
  const charges = holders.flatMap((holder) => all(holder, 'Chrgs/Amt', 'Chrgs/Rcrd/Amt'));
  return sumAmounts(
    charges.filter((charge) => charge.currency === currency).map((charge) => signedAmount(charge, 'DBIT')),
  );
}

/** An entry is one line, unless it is a batch whose payments and charges add up to it. */
export function linesOf(entry: Element, statement: Element): StatementLine[] {
  const [total] = all(entry, 'Amt');
  const direction = textAt(entry, 'CdtDbtInd');
  const amount = signedAmount(total, direction);
  const currency = statementCurrency(total?.currency);
  const bankAccount = accountAt(statement, 'Acct');
  const bookedOn = statementDay(textAt(entry, 'BookgDt/Dt', 'BookgDt/DtTm', 'ValDt/Dt', 'ValDt/DtTm'));
  const toLine = (details: Element | undefined, part: number): StatementLine => ({
    bankAccount,
    bankId:
      unlessPlaceholder(textAt(details, 'Refs/AcctSvcrRef')) ??
      unlessPlaceholder(textAt(entry, 'AcctSvcrRef')),
    bookedOn,
    currency,
    amount: part,
    counterparty: counterpartyOf(entry, details, { amount: part, bankAccount }),
    reference: referenceOf(entry, details),
  });

  const payments = all(entry, 'NtryDtls/TxDtls');
  if (payments.length <= 1) return [toLine(payments[0], amount)];
  const parts = payments.flatMap((details) => {
    const own = all(details, ...PAYMENT_AMOUNTS).find((each) => each.currency === currency);
    return own ? toLine(details, signedAmount(own, textAt(details, 'CdtDbtInd') ?? direction)) : [];
  });
  if (parts.length === payments.length) {
    const rest = amount - sumAmounts(parts.map((part) => part.amount));
    if (rest === 0) return parts;
    if (rest === chargesOf([entry], currency) || rest === chargesOf(payments, currency))
      return [...parts, { ...toLine(undefined, rest), reference: 'Bank charges' }];
  }
  const references = payments.map((details) => referenceOf(entry, details));
  return [{ ...toLine(undefined, amount), reference: joinText(...references) }];
}
