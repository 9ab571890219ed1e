import type { ReactNode } from 'react';
import { StripeKeyForm } from '@/components/stripe-move/key-form';
import { MoveSteps } from '@/components/stripe-move/move-steps';
import { StripeSubscriptions } from '@/components/stripe-move/stripe-subscriptions';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { humanize } from '@/components/ui/humanize';
import { Page } from '@/components/ui/page';
import { RefreshEvery } from '@/components/ui/refresh-every';
import { Stat, StatGroup } from '@/components/ui/stat';
import { query } from '@/lib/api/query';
import { type finishStripeMove, getStripeMove, type startStripeMove } from '@/lib/imports/stripe/operations';
import type { StripeMoveView } from '@/lib/imports/stripe/schemas';

export const metadata = { title: 'Move from Stripe' };

const PLACES: Partial<Record<StripeMoveView['counts'][number]['type'], string>> = {
  price: '/plans',
  coupon: '/coupons',
  customer: '/customers',
  invoice: '/settings/stripe/invoices',
};

function MoveActions(): ReactNode {
  return (
    <>
      <ActionButton<typeof startStripeMove> operation="stripe_move.start" input={{}}>
        Copy again
      </ActionButton>
      <ActionButton<typeof finishStripeMove>
        operation="stripe_move.finish"
        input={{}}
        confirm={{
          title: 'Finish the move?',
          description: 'The key is forgotten. All that was copied stays.',
          submitLabel: 'Finish',
        }}
      >
        Finish
      </ActionButton>
    </>
  );
}

export default async function StripeMovePage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { status, stage, failure_message, counts } = await query(getStripeMove, {});
  const step = stage?.replaceAll('_', ' ');
  const problems = (
    <ButtonLink size="sm" href="/settings/stripe/problems">
      What could not be copied
    </ButtonLink>
  );
  return (
    <Page
      title="Move from Stripe"
      description="From Stripe Billing, one subscription at a time. Stripe can go on processing your payments."
      actions={status === 'copied' && <MoveActions />}
    >
      <MoveSteps />
      {status === 'copying' && (
        <Alert tone={failure_message ? 'warning' : 'info'} title={`Copying ${step}…`}>
          {failure_message ? `${failure_message} It will be tried again.` : 'You can leave this page.'}
          <RefreshEvery seconds={3} />
        </Alert>
      )}
      {status === 'failed' && (
        <Alert tone="danger" title={`The copy stopped at ${step}`}>
          {failure_message}
        </Alert>
      )}
      {status !== 'copying' && status !== 'copied' && (
        <StripeKeyForm submitLabel={status === 'failed' ? 'Carry on' : 'Copy from Stripe'} />
      )}
      {status !== 'not_started' && (
        <>
          <Section title="Copied" actions={problems}>
            <StatGroup>
              {counts.map(({ type, copied, left_out }) => (
                <Stat
                  key={type}
                  label={`${humanize(type)}s`}
                  value={copied.toLocaleString('en')}
                  hint={left_out > 0 && `${left_out} left out`}
                  href={PLACES[type]}
                />
              ))}
            </StatGroup>
          </Section>
          <Section title="Subscriptions">
            <StripeSubscriptions searchParams={searchParams} />
          </Section>
        </>
      )}
    </Page>
  );
}
