import { invalidRequest } from '@/lib/core/errors';
import { CURRENCY_FIELD } from '@/lib/imports/importer';
import { rowReader } from '@/lib/imports/read-rows';
import type { RowError } from '@/lib/imports/schemas';
import { fold } from '@/lib/imports/table/cells';
import { assertUsable, type Field } from '@/lib/imports/table/header';
import type { ReadingOptions } from '@/lib/imports/table/options';
import type { Row } from '@/lib/imports/table/row';
import { dataRows, openTable, surveyTable } from '@/lib/imports/table/table';
import { joinText, MAX_STATEMENT_LINES, type Statement, type StatementLine } from './statement';

export const STATEMENT_FIELDS: Field[] = [
  {
    key: 'date',
    label: 'Date',
    type: 'date',
    required: true,
    aliases:
      'booking date,booked on,posted date,posting date,transaction date,buchungstag,buchungsdatum,datum,fecha,date opération,value date',
  },
  {
    key: 'amount',
    label: 'Amount',
    type: 'number',
    aliases: 'transaction amount,betrag,umsatz,montant,importe,bedrag',
  },
  {
    key: 'money_in',
    label: 'Money in',
    type: 'number',
    aliases: 'paid in,credit,credit amount,deposit,deposits,haben',
  },
  {
    key: 'money_out',
    label: 'Money out',
    type: 'number',
    aliases: 'paid out,debit,debit amount,withdrawal,withdrawals,soll',
  },
  {
    key: 'direction',
    label: 'Credit or debit',
    aliases: 'credit/debit,debit/credit,cr/dr,dr/cr,d/c,c/d,credit debit indicator,soll/haben,s/h,af bij',
  },
  { key: 'type', label: 'Transaction type' },
  CURRENCY_FIELD,
  {
    key: 'counterparty',
    label: 'Name',
    aliases:
      'counterparty name,payer,payee,payer/payee,auftraggeber,auftraggeber/empfänger,beguenstigter/zahlungspflichtiger,naam',
  },
  {
    key: 'reference',
    label: 'Reference',
    aliases: 'payment reference,remittance information,verwendungszweck,referenz,concepto,mededelingen',
  },
  {
    key: 'description',
    label: 'Description',
    aliases: 'transaction description,memo,narrative,details,libellé,omschrijving',
  },
  { key: 'bank_id', label: "The bank's id", aliases: 'transaction id,fitid' },
];

const MONEY_IN = ['credit', 'cr', 'c', 'crdt', 'in', 'h', 'haben', 'bij'];
const MONEY_OUT = ['debit', 'dr', 'd', 'dbit', 'out', 's', 'soll', 'af'];

function readAmount(row: Row, currency: string): number {
  const amount = row.money('amount', currency);
  if (amount === undefined) {
    const [moneyIn, moneyOut] = [row.money('money_in', currency), row.money('money_out', currency)];
    if (moneyIn === undefined && moneyOut === undefined)
      throw invalidRequest('amount', 'amount is required.');
    return (moneyIn ?? 0) - Math.abs(moneyOut ?? 0);
  }
  const direction = row.text('direction');
  // Some banks put the direction under "Type", among other words.
  const word = fold(direction ?? row.text('type') ?? '');
  if (MONEY_OUT.includes(word)) return 0 - Math.abs(amount);
  if (direction && !MONEY_IN.includes(word)) throw row.refusal('direction', 'is neither credit nor debit');
  return amount;
}

function read(row: Row): StatementLine {
  const bookedOn = row.day('date');
  if (!bookedOn) throw invalidRequest('date', 'date is required.');
  const currency = row.currency();
  return {
    bankAccount: null,
    bankId: joinText(row.text('bank_id')),
    bookedOn,
    currency,
    amount: readAmount(row, currency),
    counterparty: joinText(row.text('counterparty')),
    reference: joinText(row.text('reference'), row.text('description')),
  };
}

export async function readStatementTable(file: Uint8Array, options: ReadingOptions): Promise<Statement> {
  const table = await openTable(file, STATEMENT_FIELDS, options);
  const isSplit = table.columns.has('money_in') || table.columns.has('money_out');
  const needed = STATEMENT_FIELDS.map((field) =>
    field.key === 'amount' ? { ...field, required: !isSplit } : field,
  );
  assertUsable(table, needed, options.mapping ?? {});

  const readBatch = rowReader({ read }, table, await surveyTable(table, MAX_STATEMENT_LINES));
  const lines: StatementLine[] = [];
  const errors: RowError[] = [];
  for await (const rows of dataRows(table, 1000)) {
    const batch = readBatch(rows);
    lines.push(...batch.items.map(({ item }) => item));
    errors.push(...batch.errors);
  }
  return { format: 'csv', lines, errors, notes: table.notes };
}
