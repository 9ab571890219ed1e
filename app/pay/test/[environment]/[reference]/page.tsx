import { FlaskConical } from 'lucide-react';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { TEST_CARD_CHOICES } from '@/components/payments/test-card-choices';
import { Alert } from '@/components/ui/alert';
import { BaseForm, SubmitButton } from '@/components/ui/base-form';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { MoneyField, RadioField } from '@/components/ui/fields';
import { requireVisitor } from '@/lib/api/payer-session';
import { referenceField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { findTestCheckout } from '@/lib/providers/sandbox/test-page';
import { payWithTestCard } from '../../../actions';

export const metadata = { title: 'Test payment' };

/** The `sandbox` provider's own page. Only people who are testing see it, so it is in English. */
export default async function TestPaymentPage({
  params,
}: {
  params: Promise<{ environment: string; reference: string }>;
}): Promise<ReactNode> {
  const input = await params;
  const { environment } = await requireVisitor(input.environment);
  const reference = referenceField.safeParse(input.reference).data ?? notFound();
  const checkout = (await findTestCheckout(environment.id, reference)) ?? notFound();
  const { status, style, purpose, amount, currency } = checkout;
  const action = purpose === 'save' ? 'Save the card' : `Pay ${formatMoney(amount, currency)}`;
  const content = (
    <>
      <div>
        <h1 className="flex items-center gap-2 text-lg font-semibold">
          <FlaskConical className="text-warning size-5" /> Test payment
        </h1>
        <p className="text-muted-foreground wrap-anywhere">{checkout.description}. No money moves.</p>
      </div>
      {status === 'open' ? (
        <BaseForm
          input={input}
          defaults={{ card: 'succeeds', amount }}
          onSubmit={payWithTestCard}
          footer={<SubmitButton className="h-10">{style === 'instructions' ? 'Send' : action}</SubmitButton>}
        >
          <RadioField name="card" label="Pay with" options={TEST_CARD_CHOICES} className="grid-cols-1" />
          {style === 'instructions' && (
            <MoneyField
              name="amount"
              label="Amount sent"
              hint="Try more or less than was asked."
              currency={currency}
              required
            />
          )}
        </BaseForm>
      ) : (
        <Alert tone={status === 'complete' ? 'success' : 'warning'}>This test payment is {status}.</Alert>
      )}
    </>
  );
  if (style === 'embedded')
    return <main className="bg-card flex min-h-dvh flex-col gap-4 p-1">{content}</main>;
  return (
    <main className="bg-sidebar min-h-dvh px-4 py-12">
      <Card className="mx-auto flex max-w-md flex-col gap-4 p-6">
        {content}
        <a href={checkout.cancelUrl} className={buttonClass({ variant: 'ghost' })}>
          Back
        </a>
      </Card>
    </main>
  );
}
