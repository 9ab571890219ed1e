import type { SpendCap } from '@/lib/billing/facts';
import type { Position } from '@/lib/billing/position';
import type { Catalog } from './catalog';
import type { OldCustomer } from './old-shapes';

/** One customer's upgrade. */
export interface Upgrading {
  customer: OldCustomer;
  catalog: Catalog;
  /** By the environment's clock. */
  now: Date;
  /** After all that release 1.0.0 recorded, and before anything new. */
  position: Position;
  spendCaps: SpendCap[];
}
