'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import { AddressFields, TaxIdFields } from '@/components/ui/address-fields';
import { BaseForm, type BaseFormProps, SubmitButton } from '@/components/ui/base-form';
import { Card } from '@/components/ui/card';
import { ErrorAlert } from '@/components/ui/error-alert';
import { NumberField, RadioField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import { useLocale, useTimeZone } from '@/components/ui/locale';
import { usePreview } from '@/components/ui/use-operation';
import { useOutcome } from '@/components/ui/use-outcome';
import type { order, quoteOrder } from '@/lib/checkout/payer-operations';
import type { CheckoutPage } from '@/lib/checkout/payer-views';
import type { CheckoutQuote } from '@/lib/checkout/quote';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { InputOf } from '@/lib/operation/operation';
import { OrderHeading, OrderSummary } from './order-summary';
import { PromotionCode } from './promotion-code';

type Order = InputOf<typeof order>;
type Question = InputOf<typeof quoteOrder>;

// By position, because a feature's key may hold a dot, which cannot name a field.
const quantityName = (index: number): string => `quantity_${index}`;

function startingValues({
  adjustable,
  quantities,
  plan,
  buyer,
  online,
  transfer_methods,
}: CheckoutPage): FormValues {
  // A plan that is priced by the seat alone would otherwise start with none.
  const chosen = adjustable.map(({ feature, included }, index) => [
    quantityName(index),
    Number(quantities[feature] ?? Math.max(Number(included), plan?.amount === 0 ? 1 : 0)),
  ]);
  return {
    ...Object.fromEntries(chosen),
    buyer: buyer ?? {},
    method: online ? 'online' : transfer_methods[0],
  };
}

function quantitiesOf({ adjustable }: CheckoutPage, input: FormValues): Record<string, number> {
  const typed = adjustable.map(({ feature, included }, index) => [
    feature,
    input[quantityName(index)] ?? Number(included),
  ]);
  return Object.fromEntries(typed) as Record<string, number>;
}

/** Only what can change the price, so that typing a name asks nothing. */
function toQuestion(
  checkout: CheckoutPage,
  input: FormValues,
  code: string | null,
  timezone: string,
): Question {
  const { address, tax_ids = [] } = (input.buyer ?? {}) as Partial<NonNullable<Order['buyer']>>;
  const place = { country: address?.country, region: address?.region, postal_code: address?.postal_code };
  const buyer = { address: place, tax_ids: tax_ids.filter(({ type, value }) => type && value), timezone };
  return { quantities: quantitiesOf(checkout, input), promotion_code: code, buyer };
}

function Quantities({ checkout: { adjustable, plan } }: { checkout: CheckoutPage }): ReactNode {
  const t = useTranslations('subscription');
  const locale = useLocale();
  if (!plan) return null;
  return adjustable.map(({ feature, name, included, unit_amount }, index) => {
    const price =
      unit_amount &&
      t(`per.${plan.interval}`, {
        price: formatMoney(unit_amount, plan.currency, locale),
        count: plan.interval_count,
      });
    const hints = [
      included !== '0' && t('included', { quantity: formatQuantity(included, locale) }),
      price && t(included === '0' ? 'each' : 'eachFurther', { price }),
    ];
    return (
      <NumberField
        key={feature}
        name={quantityName(index)}
        label={name}
        hint={hints.filter(Boolean).join(' ')}
      />
    );
  });
}

function BuyerFields({ checkout: { new_customer, buyer } }: { checkout: CheckoutPage }): ReactNode {
  const t = useTranslations('pay');
  if (!new_customer)
    return (
      <p className="text-muted-foreground wrap-anywhere">{t('billedTo', { name: buyer?.name ?? '' })}</p>
    );
  return (
    <>
      <h2 className="text-base font-semibold">{t('details')}</h2>
      <TextField name="buyer.email" label={t('email')} type="email" autoComplete="email" required />
      <TextField name="buyer.name" label={t('name')} autoComplete="organization" required />
      <AddressFields name="buyer.address" countryRequired autofill />
      <TaxIdFields name="buyer.tax_ids" />
    </>
  );
}

function useSubmitLabel(quote: CheckoutQuote | null): string {
  const t = useTranslations('pay');
  const locale = useLocale();
  const isOnline = (useForm().values.method ?? 'online') === 'online';
  if (!quote || quote.amount_due === 0) return t(quote?.trial_end ? 'startTrial' : 'continue');
  return isOnline
    ? t('payAmount', { amount: formatMoney(quote.amount_due, quote.currency, locale) })
    : t('placeOrder');
}

/** The choices that a price was given for, and that price. An order sends exactly these. */
type Priced = Pick<Order, 'quantities' | 'promotion_code' | 'expected_amount_due'>;

interface OrderFieldsProps {
  checkout: CheckoutPage;
  onPriced: (priced: Priced | null) => void;
}

function OrderFields({ checkout, onPriced }: OrderFieldsProps): ReactNode {
  const t = useTranslations('pay');
  const [code, setCode] = useState(checkout.promotion_code);
  const question = toQuestion(checkout, useForm().input, code, useTimeZone());
  const { data, error, loading } = usePreview<typeof quoteOrder>('pay.quote', question);
  const quote = data ?? (loading ? checkout.quote : null);
  const label = useSubmitLabel(quote);
  const methods = [...(checkout.online ? ['online'] : []), ...checkout.transfer_methods];
  const offersChoice = checkout.transfer_methods.length > 0 && quote?.amount_due !== 0;

  const priced = data &&
    !loading && {
      quantities: question.quantities,
      promotion_code: code,
      expected_amount_due: data.amount_due,
    };
  // Compared as JSON, so that an equal answer is not passed on again at every render.
  const pricedJson = JSON.stringify(priced || null);
  useEffect(() => onPriced(JSON.parse(pricedJson) as Priced | null), [onPriced, pricedJson]);

  return (
    <div className="grid items-start gap-6 md:grid-cols-2 md:gap-10">
      <div className="flex min-w-0 flex-col gap-4 md:sticky md:top-8">
        <OrderHeading checkout={checkout} />
        <Quantities checkout={checkout} />
        {quote && checkout.kind !== 'save_method' && (
          <OrderSummary quote={quote} stale={loading && data !== undefined} />
        )}
        <ErrorAlert error={error} />
        {checkout.allow_promotion_codes && <PromotionCode code={code} onChange={setCode} />}
      </div>
      <Card className="flex min-w-0 flex-col gap-4 p-5">
        <BuyerFields checkout={checkout} />
        {offersChoice && (
          <RadioField
            name="method"
            label={t('payBy')}
            options={methods.map((value) => ({ value, label: t(`method.${value}`) }))}
          />
        )}
        <SubmitButton className="h-10" disabled={!priced}>
          {label}
        </SubmitButton>
      </Card>
    </div>
  );
}

export function OrderForm({ checkout }: { checkout: CheckoutPage }): ReactNode {
  const [locale, timezone] = [useLocale(), useTimeZone()];
  const [priced, setPriced] = useState<Priced | null>(null);
  const [priceChanges, setPriceChanges] = useState(0);
  const { run, pending } = useOutcome<typeof order>({ operation: 'pay.order', redirectTo: '{url}' });

  async function submit(input: FormValues): ReturnType<BaseFormProps['onSubmit']> {
    if (!priced) return;
    const { buyer, method } = input as Pick<Order, 'buyer' | 'method'>;
    const result = await run({ ...priced, method, buyer: buyer && { ...buyer, locale, timezone } });
    // Starting the fields again keeps what was typed, and asks for the new price.
    if (result.error?.code === 'price_changed') setPriceChanges(priceChanges + 1);
    return result;
  }

  return (
    <BaseForm defaults={startingValues(checkout)} onSubmit={submit} pending={pending}>
      <OrderFields key={priceChanges} checkout={checkout} onPriced={setPriced} />
    </BaseForm>
  );
}
