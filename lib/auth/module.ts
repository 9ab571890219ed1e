import type { Module } from '@/lib/operation/module';
import * as accountOperations from './account-operations';
import * as apiKeyOperations from './api-key-operations';
import { listAuditEntries } from './audit-operations';
import * as invitationOperations from './invitation-operations';
import * as memberOperations from './member-operations';
import * as organizationOperations from './organization-operations';
import * as sandboxOperations from './sandbox-operations';
import { dropExpiredAccess } from './sweep';
import * as twoStepOperations from './two-step-operations';

export const authModule: Module = {
  operations: Object.values({
    ...sandboxOperations,
    ...apiKeyOperations,
    ...memberOperations,
    ...invitationOperations,
    ...organizationOperations,
    ...accountOperations,
    ...twoStepOperations,
    listAuditEntries,
  }),
  sweeps: [dropExpiredAccess],
};
