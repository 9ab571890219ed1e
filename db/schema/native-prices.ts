import { jsonb, pgTable } from 'drizzle-orm/pg-core';
import type { Selection } from '@/lib/core/pricing';
import { tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

/** What a price stands for at a provider that runs subscriptions. The provider keeps the row's id with its price. */
export const nativePrices = pgTable(
  'native_prices',
  {
    ...tenantColumns(),
    selection: jsonb().$type<Selection>().notNull(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);
