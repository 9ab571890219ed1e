import { authModule } from '@/lib/auth/module';
import { catalogModule } from '@/lib/catalog/module';
import { checkoutModule } from '@/lib/checkout/module';
import { collectionModule } from '@/lib/collection/module';
import { customersModule } from '@/lib/customers/module';
import { documentsModule } from '@/lib/documents/module';
import { importsModule } from '@/lib/imports/module';
import { invoicesModule } from '@/lib/invoices/module';
import { ledgerModule } from '@/lib/ledger/module';
import { mailModule } from '@/lib/mail/module';
import { notificationsModule } from '@/lib/notifications/module';
import type { Module } from '@/lib/operation/module';
import { paymentsModule } from '@/lib/payments/module';
import { portalModule } from '@/lib/portal/module';
import { payoutsModule } from '@/lib/payouts/module';
import { recurringModule } from '@/lib/recurring/module';
import { reconciliationModule } from '@/lib/reconciliation/module';
import { reportsModule } from '@/lib/reports/module';
import { retentionModule } from '@/lib/retention/module';
import { searchModule } from '@/lib/search/module';
import { sellersModule } from '@/lib/sellers/module';
import { sharingModule } from '@/lib/sharing/module';
import { subscriptionsModule } from '@/lib/subscriptions/module';
import { taxModule } from '@/lib/tax/module';
import { usageModule } from '@/lib/usage/module';
import { webhooksModule } from '@/lib/webhooks/module';

/** Every noun. What must see them all (the clock, the books check) joins them in `registry.ts`. */
export const nounModules: Module[] = [
  sellersModule,
  mailModule,
  authModule,
  customersModule,
  catalogModule,
  taxModule,
  ledgerModule,
  invoicesModule,
  payoutsModule,
  paymentsModule,
  usageModule,
  subscriptionsModule,
  collectionModule,
  checkoutModule,
  recurringModule,
  documentsModule,
  portalModule,
  webhooksModule,
  reportsModule,
  sharingModule,
  importsModule,
  reconciliationModule,
  retentionModule,
  notificationsModule,
  searchModule,
];
