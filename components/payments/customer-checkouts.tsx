import type { ReactNode } from 'react';
import { loadPlans } from '@/components/plans/load-catalog';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { type expireCheckoutSession, listCheckoutSessions } from '@/lib/checkout/operations';
import type { CheckoutSessionView } from '@/lib/checkout/schemas';

const PURPOSES: Record<CheckoutSessionView['kind'], string> = {
  plan: 'A plan',
  invoice: 'An invoice',
  amount: 'A one-off payment',
  save_method: 'Saving a payment method',
};

function expireButton({ id }: CheckoutSessionView): ReactNode {
  return (
    <ActionButton<typeof expireCheckoutSession>
      operation="checkout_sessions.expire"
      input={{ id }}
      variant="ghost"
      size="sm"
      destructive
      confirm={{
        title: 'Expire this checkout?',
        description: 'Its link stops working, and anything ordered through it and not yet paid is cancelled.',
        submitLabel: 'Expire checkout',
      }}
      success="Checkout expired"
    >
      Expire
    </ActionButton>
  );
}

export async function CustomerCheckouts({ customer }: { customer: string }): Promise<ReactNode> {
  const page = await query(listCheckoutSessions, { customer, status: 'open', limit: 10 });
  if (page.data.length === 0) return null;
  const planNames = new Map((await loadPlans()).map(({ key, name }) => [key, name]));
  return (
    <Section title="Open checkouts" description={page.has_more && `The newest ${page.data.length}.`}>
      <Table
        label="Open checkouts"
        rows={page.data}
        columns={[
          {
            header: 'For',
            className: 'wrap-anywhere',
            cell: ({ kind, plan }) => (plan && planNames.get(plan)) ?? PURPOSES[kind],
          },
          {
            header: 'Started',
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} format="datetime" />,
          },
          { header: 'Expires', cell: ({ expires_at }) => <DateTime value={expires_at} format="datetime" /> },
          { header: '', cell: expireButton },
        ]}
      />
    </Section>
  );
}
