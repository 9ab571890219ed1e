import type { ImportKind } from '@/db/schema/imports';
import type { Importer } from './importer';
import { balanceImporter } from './importers/balances';
import { customerImporter } from './importers/customers';
import { invoiceImporter } from './importers/invoices';
import { subscriptionImporter } from './importers/subscriptions';
import { usageImporter } from './importers/usage';

export const IMPORTERS: Record<ImportKind, Importer> = {
  customers: customerImporter,
  subscriptions: subscriptionImporter,
  invoices: invoiceImporter,
  balances: balanceImporter,
  usage: usageImporter,
};
