import type { Metadata } from 'next';
import { cache, type ReactNode } from 'react';
import { CheckoutEnd } from '@/components/pay/checkout-end';
import { OrderForm } from '@/components/pay/order-form';
import { PayFrame } from '@/components/pay/pay-frame';
import { PaymentStep } from '@/components/pay/payment-step';
import type { SearchParams } from '@/components/ui/data-table';
import { OperationProvider } from '@/components/ui/operation-provider';
import { requirePayer, visitorLocale } from '@/lib/api/payer-session';
import { getCheckoutPage } from '@/lib/checkout/payer-operations';
import type { CheckoutPage } from '@/lib/checkout/payer-views';
import { matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { withWordedLines } from '@/lib/documents/line-text';
import { execute } from '@/lib/operation/execute';
import { runPayerOperation } from '../../actions';

interface CheckoutPageProps {
  params: Promise<{ token: string }>;
  searchParams: SearchParams;
}

const loadCheckout = cache(async (token: string) =>
  execute(getCheckoutPage, await requirePayer('checkout', token), {}),
);

async function localeOf({ buyer }: CheckoutPage, searchParams: SearchParams): Promise<string> {
  return buyer ? matchLocale(buyer.locale) : visitorLocale((await searchParams).locale);
}

export async function generateMetadata({ params, searchParams }: CheckoutPageProps): Promise<Metadata> {
  const checkout = await loadCheckout((await params).token);
  const t = translator(await localeOf(checkout, searchParams), 'pay');
  return { title: { absolute: `${t('checkout')} · ${checkout.brand.name}` } };
}

export default async function Checkout({ params, searchParams }: CheckoutPageProps): Promise<ReactNode> {
  const { token } = await params;
  const { environment } = await requirePayer('checkout', token);
  const loaded = await loadCheckout(token);
  const { stage, brand, buyer, quote } = loaded;
  const locale = await localeOf(loaded, searchParams);
  const checkout = { ...loaded, quote: quote && withWordedLines(quote, locale) };
  const path = `/pay/checkout/${token}`;
  return (
    <PayFrame
      brand={brand}
      locale={locale}
      timeZone={buyer?.timezone}
      isTest={environment.mode === 'sandbox'}
      backUrl={stage === 'succeeded' ? null : checkout.cancel_url}
    >
      <OperationProvider action={runPayerOperation.bind(null, { kind: 'checkout', token, locale })}>
        {stage === 'order' && <OrderForm checkout={checkout} />}
        {stage === 'pay' && <PaymentStep checkout={checkout} locale={locale} path={path} />}
        {(stage === 'succeeded' || stage === 'closed') && (
          <CheckoutEnd checkout={checkout} locale={locale} path={path} />
        )}
      </OperationProvider>
    </PayFrame>
  );
}
