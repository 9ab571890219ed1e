import type { Module } from '@/lib/operation/module';
import { getBilledRevenue } from './billed-revenue';
import { getChecklist } from './checklist';
import { getOverview } from './overview';
import { getRecurringRevenue } from './recurring-revenue';
import { listTimeline } from './timeline';
import { listTodos } from './todos';

export const reportsModule: Module = {
  operations: [getRecurringRevenue, getBilledRevenue, getOverview, listTodos, getChecklist, listTimeline],
};
