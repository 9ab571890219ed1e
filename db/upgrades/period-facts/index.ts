// Gives every period of release 1.0.0 its facts and its entries, so that what was billed stays billed.
// It runs between the migration that adds their columns and the one that drops the old ones.
import type { TransactionSql } from 'postgres';
import { type Catalog, readCatalog } from './catalog';
import { convertCustomer, type ConvertedCustomer } from './customers';
import type { OldCustomer } from './old-shapes';
import { fillPlainColumns } from './plain-columns';
import { readCustomers } from './read-customers';
import { writeCustomers } from './write-customers';

function convertOrName(customer: OldCustomer, catalog: Catalog, now: Date): ConvertedCustomer {
  try {
    return convertCustomer(customer, catalog, now);
  } catch (cause) {
    throw new Error(`The customer ${customer.id} could not be upgraded: ${String(cause)}`, { cause });
  }
}

async function upgradeEnvironment(tx: TransactionSql, environmentId: string, now: Date): Promise<void> {
  let page = await readCustomers(tx, environmentId, '');
  while (page.length > 0) {
    const catalog = await readCatalog(tx, environmentId, page);
    const converted = page.map((customer) => convertOrName(customer, catalog, now));
    await writeCustomers(tx, environmentId, converted);
    page = await readCustomers(tx, environmentId, (page.at(-1) as OldCustomer).id);
  }
}

export async function writePeriodFacts(tx: TransactionSql): Promise<void> {
  const environments = await tx<{ id: string; clock: Date | null }[]>`
    select id, clock from environments where exists (select from customers where environment_id = environments.id)`;
  if (environments.length === 0) return;

  // A backup that has just been loaded has no statistics, and each page would then read whole tables.
  await tx`
    analyze customers, subscriptions, subscription_periods, usage_spans, usage_counters, usage_events, invoices,
      invoice_lines, grants, overrides, reservations, entities`;
  await fillPlainColumns(tx);
  for (const { id, clock } of environments) await upgradeEnvironment(tx, id, clock ?? new Date());
}
