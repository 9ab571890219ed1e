import type { Module } from '@/lib/operation/module';
import { dropOldNotifications, notifyMembers } from './bell/handler';
import * as bellOperations from './bell/operations';
import { mailCustomers } from './letters/handler';
import { previewEmail } from './letters/preview-operation';
import { emailSettingsOperations } from './letters/settings';

export const notificationsModule: Module = {
  operations: Object.values({ ...bellOperations, ...emailSettingsOperations, previewEmail }),
  eventHandlers: [mailCustomers, notifyMembers],
  sweeps: [dropOldNotifications],
};
