import type { ImportKind } from '@/db/schema/imports';
import type { Permission } from '@/lib/core/permissions';

interface KindOfImport {
  title: string;
  description: string;
  /** The headings of a file that needs no mapping. */
  headings: string;
  permission: Permission;
  /** Where the imported rows can be seen. */
  href: string;
}

/** In the order in which to import them. */
export const KIND_DETAILS: Record<ImportKind, KindOfImport> = {
  customers: {
    title: 'Customers',
    description: 'Start here. The other files name a customer by your own id.',
    headings: 'external_id, name, email, country',
    permission: 'customers:write',
    href: '/customers',
  },
  subscriptions: {
    title: 'Subscriptions',
    description: 'Each keeps its renewal day, and is first billed here at its next renewal.',
    headings: 'customer, plan, anchor, quantity',
    permission: 'subscriptions:write',
    href: '/subscriptions',
  },
  invoices: {
    title: 'Open invoices',
    description: 'What is still owed. Each keeps its number and dates, and no card is charged for it.',
    headings: 'customer, number, amount_due, currency, issued_at, due_at',
    permission: 'invoices:write',
    href: '/invoices',
  },
  balances: {
    title: 'Credit balances',
    description: 'Credit that customers hold, to be spent on their next invoices.',
    headings: 'customer, credit_balance, currency',
    permission: 'invoices:write',
    href: '/customers?sort=credit_balance',
  },
  usage: {
    title: 'Usage',
    description:
      'Import subscriptions first. Usage from before the current period is history, and is not billed.',
    headings: 'customer, feature, value, timestamp, id',
    permission: 'usage:write',
    href: '/usage',
  },
};
