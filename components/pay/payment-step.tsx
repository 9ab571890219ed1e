import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import type { changeOrder } from '@/lib/checkout/payer-operations';
import { translator } from '@/lib/core/messages';
import { wordingFor } from '@/lib/core/wording';
import type { CheckoutStepProps } from './checkout-end';
import { CopyableFacts } from './copyable-facts';
import { EmbeddedForm } from './embedded-form';
import { OrderHeading, OrderSummary } from './order-summary';
import { PayButton } from './pay-button';
import { TransferInstructions } from './transfer-instructions';
import { WatchProgress } from './watch-progress';

function WayToPay({ checkout, locale, path }: CheckoutStepProps): ReactNode {
  const { t, money } = wordingFor({ locale, timezone: 'UTC' }, 'pay');
  const { presentation, awaiting, invoice, quote } = checkout;
  if (awaiting === 'transfer' && invoice)
    return <TransferInstructions {...checkout} invoice={invoice} locale={locale} />;
  if (awaiting) return <Alert title={t('waiting.title')}>{t('waiting.provider')}</Alert>;
  if (presentation?.style === 'embedded')
    return <EmbeddedForm {...presentation} resultPath={`${path}/result`} />;
  if (presentation?.style === 'instructions') {
    return (
      <>
        <h2 className="text-base font-semibold">{t('instructions.title')}</h2>
        <CopyableFacts facts={presentation.fields} />
        <p className="text-muted-foreground text-[13px]">{t('instructions.updates')}</p>
        {presentation.url && (
          <a href={presentation.url} target="_blank" rel="noreferrer" className={buttonClass()}>
            {t('instructions.open')}
          </a>
        )}
      </>
    );
  }
  if (!checkout.online) return <Alert>{t('invoice.noWay')}</Alert>;
  const due = quote?.amount_due ?? 0;
  return (
    <PayButton operation="pay.order" amountDue={due}>
      {quote && due > 0 ? t('payAmount', { amount: money(due, quote.currency) }) : t('continue')}
    </PayButton>
  );
}

/** An order that is placed and not yet paid. */
export function PaymentStep(props: CheckoutStepProps): ReactNode {
  const { checkout, locale, path } = props;
  const { kind, quote, awaiting, declined, presentation } = checkout;
  const t = translator(locale, 'pay');
  const canChange = (kind === 'plan' || kind === 'amount') && !awaiting && !quote?.amount_paid;
  const isDecidedElsewhere =
    awaiting === 'provider' || (presentation !== null && presentation.style !== 'redirect');
  return (
    <div className="grid items-start gap-6 md:grid-cols-2 md:gap-10">
      <div className="flex min-w-0 flex-col gap-4">
        <OrderHeading checkout={checkout} />
        {quote && kind !== 'save_method' && <OrderSummary quote={quote} />}
        {canChange && (
          <ActionButton<typeof changeOrder> operation="pay.reopen_order" input={{}} className="self-start">
            {t('changeOrder')}
          </ActionButton>
        )}
      </div>
      <Card className="flex min-w-0 flex-col gap-4 p-5">
        {declined && !awaiting && <Alert tone="danger">{t('declined')}</Alert>}
        <WayToPay {...props} />
      </Card>
      {isDecidedElsewhere && (
        <WatchProgress
          shown={{ stage: checkout.stage, awaiting, declined, quote, presentation }}
          resultPath={`${path}/result`}
        />
      )}
    </div>
  );
}
