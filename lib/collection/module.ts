import { dunningSettingsOperations } from '@/lib/invoices/dunning-settings';
import type { Module } from '@/lib/operation/module';
import { followPackCredits } from '@/lib/usage/credits/pack-take-back';
import { invoiceCollection } from './collect';
import { invoiceExpiry } from './expire';
import * as instalmentOperations from './instalment-operations';
import * as invoiceOperations from './invoice-operations';
import * as methodOperations from './method-operations';
import { paymentCheck } from './outcome';
import * as packOperations from './pack-operations';
import * as paymentOperations from './payment-operations';
import { recheckJob, startRechecks } from './recheck';
import * as refundOperations from './refund-operations';
import * as subscriptionOperations from './subscription-operations';

export const collectionModule: Module = {
  operations: Object.values({
    ...subscriptionOperations,
    ...invoiceOperations,
    ...instalmentOperations,
    ...packOperations,
    ...paymentOperations,
    ...refundOperations,
    ...methodOperations,
    ...dunningSettingsOperations,
  }),
  eventHandlers: [followPackCredits],
  dueWork: [paymentCheck, invoiceCollection, invoiceExpiry],
  jobs: [recheckJob],
  sweeps: [startRechecks],
};
