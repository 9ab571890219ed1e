import type { ReactNode } from 'react';
import { ChangeDialog } from '@/components/subscriptions/change-dialog';
import { QuotedFooter } from '@/components/subscriptions/quoted-footer';
import { ActionButton } from '@/components/ui/action-button';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { formatDate, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import type { PortalCustomer, PortalSubscription } from '@/lib/portal/schemas';
import type { Offer } from '@/lib/subscriptions/offers';
import type { SelectionView } from '@/lib/subscriptions/schemas';

export interface SubscriptionControlsProps {
  customer: PortalCustomer;
  subscription: PortalSubscription;
  offers: Offer[];
  canPause: boolean;
}

/** A move to a new version of the same plans is the operator's, and not theirs to undo. */
function hasOwnChangePlanned({ scheduled_change: scheduled, ...held }: PortalSubscription): boolean {
  const choiceOf = ({ plan, quantities, addons }: SelectionView): string =>
    JSON.stringify([plan, quantities, addons.map((addon) => [addon.plan, addon.quantity])]);
  return scheduled !== null && choiceOf(scheduled) !== choiceOf(held);
}

/** Each control hides itself from a viewer. */
export function SubscriptionControls({
  customer,
  subscription,
  offers,
  canPause,
}: SubscriptionControlsProps): ReactNode {
  const t = translator(customer.locale, 'portal');
  const { id, status, cancel_at_period_end: isEnding } = subscription;
  const input = { id };
  const isRunning = !isEnding && (status === 'trialing' || status === 'active' || status === 'past_due');
  const isOurs = !subscription.native;
  const [bought, ...alsoBought] = offers.find(({ key }) => key === subscription.plan)?.quantities ?? [];
  const date = formatDate(subscription.current_period_end, matchLocale(customer.locale), customer.timezone);
  const change = { surface: 'portal', subscription, offers } as const;

  return (
    <div className="flex flex-wrap items-center gap-2 border-t pt-4 empty:hidden">
      {isRunning && offers.length > 1 && (
        <ChangeDialog
          {...change}
          title={t('subscription.changePlan')}
          triggerProps={{ variant: 'primary' }}
        />
      )}
      {isRunning && bought && (
        <ChangeDialog
          {...change}
          quantitiesOnly
          title={
            alsoBought.length > 0
              ? t('subscription.changeQuantities')
              : t('subscription.changeQuantity', { name: bought.name })
          }
        />
      )}
      {isRunning && hasOwnChangePlanned(subscription) && (
        <ActionButton operation="portal.change" input={{ id, plan: subscription.plan }}>
          {t('subscription.keepPlan')}
        </ActionButton>
      )}
      {isEnding && (
        <ActionButton operation="portal.reactivate" input={input} variant="primary">
          {t('subscription.keep')}
        </ActionButton>
      )}
      {!isOurs && (
        <ActionButton operation="portal.billing_link" input={input} redirectTo="{url}">
          {t('subscription.manageBilling')}
        </ActionButton>
      )}
      {isOurs && canPause && status === 'paused' && (
        <FormDialog
          operation="portal.resume"
          trigger={t('subscription.resume')}
          triggerProps={{ variant: 'primary' }}
          title={t('subscription.resume')}
          input={input}
          footer={<QuotedFooter preview="portal.preview_resume" submitLabel={t('subscription.resume')} />}
        />
      )}
      {isOurs && isRunning && !subscription.coupon && (
        <FormDialog
          operation="portal.redeem_code"
          trigger={t('subscription.enterCode')}
          triggerProps={{ variant: 'ghost' }}
          title={t('subscription.enterCode')}
          description={t('subscription.codeApplies')}
          width="sm"
          input={input}
        >
          <TextField name="promotion_code" label={t('subscription.code')} required />
        </FormDialog>
      )}
      {isOurs && canPause && status === 'active' && !isEnding && (
        <ActionButton
          operation="portal.pause"
          input={input}
          variant="ghost"
          confirm={{ title: t('subscription.pause'), description: t('subscription.pauseEffect') }}
        >
          {t('subscription.pause')}
        </ActionButton>
      )}
      {!isEnding && (
        <FormDialog
          operation="portal.cancel"
          trigger={t('subscription.cancel')}
          triggerProps={{ variant: 'ghost', className: 'sm:ms-auto' }}
          title={t('subscription.cancel')}
          description={isRunning ? t('subscription.cancelEffect', { date }) : t('subscription.cancelStopped')}
          width="sm"
          input={input}
          destructive
          submitLabel={t('subscription.cancel')}
          cancelLabel={t('subscription.keep')}
        >
          <TextField name="reason" label={t('subscription.reason')} optional />
        </FormDialog>
      )}
    </div>
  );
}
