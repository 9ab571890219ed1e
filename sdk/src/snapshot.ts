import { decide } from '@/lib/billing/entitlements';
import type { Features, KeyOf, ValueOf } from './catalog.js';
import { BillwrightError } from './errors.js';
import type { Decision, Entitlement } from './generated/objects.js';
import type { DecisionOn, Quantity } from './usage.js';

/** What `entitlements.list` answers with. It is plain JSON, so it can be cached or sent to a browser. */
export interface SnapshotData {
  customer: string;
  as_of: string;
  data: Entitlement[];
  /** The customer's wording of each reason. Without it, messages are in English. */
  messages?: Record<Decision['reason'], string>;
}

/** Decides without the network, by the server's own engine. It does not see later usage, or spend caps. */
export interface Snapshot<Defined extends Features = Features> extends SnapshotData {
  check<Key extends KeyOf<Defined>>(feature: Key, value?: Quantity): DecisionOn<ValueOf<Defined[Key]>>;
  /** Each is judged on its own. */
  checkMany(checks: { feature: KeyOf<Defined>; value?: Quantity }[]): { allowed: boolean; data: Decision[] };
}

export function readSnapshot<Defined extends Features = Features>(snapshot: SnapshotData): Snapshot<Defined> {
  const entitlements = new Map(snapshot.data.map((entitlement) => [entitlement.feature, entitlement]));

  function check(feature: string, value?: Quantity): Decision {
    const entitlement = entitlements.get(feature);
    if (entitlement) return decide({ ...entitlement, messages: snapshot.messages }, value);
    throw new BillwrightError('not_found', `There is no feature "${feature}".`, {
      param: 'feature',
      fix: 'Check its key, or fetch a new snapshot.',
    });
  }

  return {
    ...snapshot,
    check: check as Snapshot<Defined>['check'],
    checkMany(checks) {
      const data = checks.map(({ feature, value }) => check(feature, value));
      return { allowed: data.every(({ allowed }) => allowed), data };
    },
  };
}
