import { messageOf } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import type { Provider } from '../types';
import { CHECKOUT_CHECKS } from './checkout-checks';
import { CONTRACT_CHECKS } from './contract-checks';
import { PAYMENT_CHECKS } from './payment-checks';
import { type Check, Harness } from './harness';
import { MissingAbility, type StandIn } from './stand-in';
import { SUBSCRIPTION_CHECKS } from './subscription-checks';
import { WEBHOOK_CHECKS } from './webhook-checks';

export interface CheckResult {
  name: string;
  outcome: 'passed' | 'failed' | 'not run';
  reason?: string;
}

const CHECKS = [
  ...CONTRACT_CHECKS,
  ...CHECKOUT_CHECKS,
  ...PAYMENT_CHECKS,
  ...SUBSCRIPTION_CHECKS,
  ...WEBHOOK_CHECKS,
];

async function runCheck({ name, run }: Check, harness: Harness): Promise<CheckResult> {
  try {
    await run(harness);
    return { name, outcome: 'passed' };
  } catch (error) {
    return {
      name,
      outcome: error instanceof MissingAbility ? 'not run' : 'failed',
      reason: messageOf(error),
    };
  }
}

/** Holds a provider to all that its manifest claims. It always connects in sandbox mode. */
export async function checkConformance(
  provider: Provider,
  standIn: StandIn,
  environmentId = newId('env'),
): Promise<CheckResult[]> {
  const harness = new Harness(provider, standIn, environmentId);
  const results: CheckResult[] = [];
  for (const check of CHECKS) {
    if (check.appliesTo(provider.manifest.capabilities, harness))
      results.push(await runCheck(check, harness));
  }
  return results;
}
