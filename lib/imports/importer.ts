import { type AppError, isAppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import type { CountAlike } from './count-alike';
import type { Field } from './table/header';
import type { Row } from './table/row';

/** `skipped` means that it is already there. */
export type Outcome = 'created' | 'skipped' | AppError;

export type Understood = Record<string, unknown>;

export interface Importer<Item extends Understood = Understood> {
  fields: Field[];
  /** Rows per transaction. */
  batchSize: number;
  /** The row as the API shows it. Throws an `AppError` to refuse it. */
  read(row: Row, countAlike: CountAlike): Item;
  /** Names what the row is about, such as `external_id "acme"`. Only the first row for each is taken. */
  identify?(item: Item): string;
  /** One outcome for each item, in order. */
  save(ctx: TransactionContext, items: Item[]): Promise<Outcome[]>;
}

/** Postgres slows down once a transaction has more than 64 savepoints. */
export const ONE_BY_ONE_BATCH = 50;

/** Runs `work` under a savepoint, so that a refusal undoes only its own part and is returned. */
export async function attempt<Result>(
  ctx: TransactionContext,
  work: (ctx: TransactionContext) => Promise<Result>,
): Promise<Result | AppError> {
  try {
    return await ctx.db.transaction((db) => work({ ...ctx, db }));
  } catch (error) {
    if (!isAppError(error)) throw error;
    return error;
  }
}

export function oneByOne<Item extends Understood>(
  saveOne: (ctx: TransactionContext, item: Item) => Promise<Outcome>,
): Pick<Importer<Item>, 'batchSize' | 'save'> {
  return {
    batchSize: ONE_BY_ONE_BATCH,
    async save(ctx, items) {
      const outcomes: Outcome[] = [];
      for (const item of items) outcomes.push(await attempt(ctx, (inner) => saveOne(inner, item)));
      return outcomes;
    },
  };
}

export const CUSTOMER_FIELD: Field = {
  key: 'customer',
  label: 'Customer',
  required: true,
  aliases:
    'customer external id,external customer id,customer id,customer number,customer no,client id,account id,external id,client,account,kundennummer,kunde',
};

export const CURRENCY_FIELD: Field = {
  key: 'currency',
  label: 'Currency',
  aliases: 'currency code,ccy,währung,waehrung,devise,moneda,valuta',
};
