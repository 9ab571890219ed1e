import type { Module } from '@/lib/operation/module';
import * as events from './events';
import * as inboxOperations from './inbox-operations';
import * as linkOperations from './link-operations';
import * as viewOperations from './view-operations';
import * as visitorOperations from './visitor-operations';

export const sharingModule: Module = {
  operations: Object.values({
    ...linkOperations,
    ...inboxOperations,
    ...viewOperations,
    ...visitorOperations,
  }),
  events: Object.values(events),
};
