import type { Module } from '@/lib/operation/module';
import * as accountOperations from './account-operations';
import * as entryOperations from './entry-operations';
import { mergeRunningTotals, totalsFollowTheirRows } from './running-totals';
import { ledgerChecks } from './verify';

export const ledgerModule: Module = {
  operations: Object.values({ ...accountOperations, ...entryOperations }),
  booksChecks: [...ledgerChecks, totalsFollowTheirRows],
  sweeps: [mergeRunningTotals],
};
