import type { Module } from '@/lib/operation/module';
import { dropOldNotifications, notifyMembers } from './members/handler';
import * as memberOperations from './members/operations';
import { mailCustomers } from './emails/handler';
import { previewEmail } from './emails/preview-operation';
import { emailSettingsOperations } from './emails/settings';

export const notificationsModule: Module = {
  operations: Object.values({ ...memberOperations, ...emailSettingsOperations, previewEmail }),
  eventHandlers: [mailCustomers, notifyMembers],
  sweeps: [dropOldNotifications],
};
