import { CircleCheck, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import type { CheckoutPage } from '@/lib/checkout/payer-views';
import { type Wording, wordingFor } from '@/lib/core/wording';

export interface CheckoutStepProps {
  checkout: CheckoutPage;
  locale: string;
  /** The checkout's own address. */
  path: string;
}

function describeSuccess({ t, money }: Wording, { kind, plan, quote, authorize_only }: CheckoutPage): string {
  if (kind === 'save_method') return t('done.saved');
  const sentences = [
    quote && quote.amount_paid > 0 && t('done.paid', { amount: money(quote.amount_paid, quote.currency) }),
    quote &&
      authorize_only &&
      quote.amount_due > 0 &&
      t('done.authorized', { amount: money(quote.amount_due, quote.currency) }),
    plan && t('done.subscribed', { name: plan.name }),
  ];
  return sentences.filter(Boolean).join(' ');
}

export function CheckoutEnd({ checkout, locale, path }: CheckoutStepProps): ReactNode {
  const words = wordingFor({ locale, timezone: 'UTC' }, 'pay');
  const { t } = words;
  const succeeded = checkout.stage === 'succeeded';
  return (
    <Card className="mx-auto flex w-full max-w-md flex-col items-center gap-3 px-6 py-10 text-center">
      {succeeded ? (
        <CircleCheck className="text-success size-10" />
      ) : (
        <Clock className="text-muted-foreground size-10" />
      )}
      <h1 className="text-xl font-semibold">{t(succeeded ? 'done.title' : 'closed.title')}</h1>
      <p className="text-muted-foreground">
        {succeeded ? describeSuccess(words, checkout) : t('closed.text')}
      </p>
      {succeeded && (
        <a
          href={`${path}/${checkout.success_url ? 'result' : 'portal'}`}
          className={buttonClass({ variant: 'primary', className: 'mt-2' })}
        >
          {t(checkout.success_url ? 'continue' : 'done.portal')}
        </a>
      )}
    </Card>
  );
}
