import type { ReportDefinition } from './definition';
import { plans, receivables, recovered, tax, usage } from './definitions/invoiced';
import { recognition } from './definitions/recognition';
import { churn, cohorts, mrr, retention, trials } from './definitions/recurring';

export const REPORTS: ReportDefinition[] = [
  mrr,
  churn,
  retention,
  cohorts,
  trials,
  plans,
  usage,
  recovered,
  receivables,
  tax,
  recognition,
];
