import type { DraftLine } from '@/lib/core/lines';
import type { PlanReference } from './facts';
import type { Position } from './position';

/** One part of what a period costs. */
export interface Charge {
  /** Its component and its start. It names the same charge however often the period is rated. */
  key: string;
  kind: 'advance' | 'setup' | 'usage' | 'true_up';
  plan: PlanReference;
  /** Before discount and tax, and less any unused time. */
  amount: number;
  discount: number;
  from: Position;
  /** What it pays for, in service time. */
  time: { start: Date; end: Date };
  /** Where it fell due. Null while it waits for the period's end. */
  dueFrom: Position | null;
  /** It belongs to no one instant, so a coupon that has a part of its time covers that share of it. */
  accrues?: boolean;
  /** Set once the rest of its time is credited. `amount` and `discount` are then what remain of these. */
  cutShort?: { at: string; serviceTime: Date; amount: number; discount: number };
  /** Wording a line costs more than rating it, and a spend cap needs only the amount. */
  toLine(): DraftLine;
}

export function planLineFields(plan: PlanReference): Required<Pick<DraftLine, 'plan' | 'taxClass'>> {
  return { plan: { key: plan.key, versionId: plan.versionId }, taxClass: plan.taxClass };
}
