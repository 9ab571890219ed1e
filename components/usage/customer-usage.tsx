import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Meter } from '@/components/ui/progress';
import { can, query } from '@/lib/api/query';
import { formatQuantity } from '@/lib/core/money';
import { listEntitlements } from '@/lib/usage/entitlements/entitlement-operations';
import type { EntitlementView } from '@/lib/usage/schemas';

function figureOf({ used, limit, per, credits }: EntitlementView): string {
  if (per) return `${limit === null ? 'Unlimited' : formatQuantity(limit)} each`;
  const ofLimit = limit ? ` of ${formatQuantity(limit)}` : ' used';
  return `${formatQuantity(used)}${ofLimit}${credits > 0 ? `, ${formatQuantity(credits)} credits left` : ''}`;
}

/** Seats and usage against their limits, in brief. */
export async function CustomerUsage({ customer }: { customer: string }): Promise<ReactNode> {
  if (!(await can('usage:read'))) return null;
  const { data } = await query(listEntitlements, { customer });
  if (data.length === 0) return null;
  const counted = data.filter(
    ({ type, draws_from }) => type !== 'boolean' && type !== 'value' && !draws_from,
  );
  const shown = counted.filter(({ granted_by, refusal }) => granted_by.length > 0 || refusal === null);
  const manage = (
    <ButtonLink size="sm" href={`/customers/${customer}/usage`}>
      Manage access
    </ButtonLink>
  );
  return (
    <Section title="Seats and usage" actions={manage}>
      <ul className="bg-card grid gap-x-8 gap-y-4 rounded-lg border p-4 empty:hidden sm:grid-cols-2">
        {shown.map((entitlement) => (
          <li key={entitlement.feature} className="flex flex-col gap-1.5">
            <div className="flex flex-wrap justify-between gap-x-3">
              <span className="font-medium wrap-anywhere">{entitlement.name}</span>
              <span className="text-muted-foreground">{figureOf(entitlement)}</span>
            </div>
            {entitlement.limit && !entitlement.per ? (
              <Meter
                label={entitlement.name}
                value={entitlement.used}
                max={entitlement.limit + entitlement.credits}
              />
            ) : null}
          </li>
        ))}
      </ul>
    </Section>
  );
}
