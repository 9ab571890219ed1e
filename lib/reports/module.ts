import type { Module } from '@/lib/operation/module';
import { getBilledRevenue } from './billed-revenue';
import { getChecklist } from './checklist';
import { getOverview } from './overview';
import { replayPrice } from './price-replay';
import * as rateOperations from './rate-operations';
import { getRecurringRevenue } from './recurring-revenue';
import * as reportOperations from './report-operations';
import { listTimeline } from './timeline';
import { listTodos } from './todos';

export const reportsModule: Module = {
  operations: [
    getRecurringRevenue,
    getBilledRevenue,
    getOverview,
    listTodos,
    getChecklist,
    listTimeline,
    replayPrice,
    ...Object.values({ ...reportOperations, ...rateOperations }),
  ],
};
