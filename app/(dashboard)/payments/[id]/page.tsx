import type { ReactNode } from 'react';
import { CaptureActions, RefundDialog, ReviewActions } from '@/components/payments/payment-actions';
import { paymentMeans } from '@/components/payments/payment-columns';
import { PaymentReturns } from '@/components/payments/payment-returns';
import { PaymentStatus } from '@/components/payments/payment-status';
import { ReferenceDialog } from '@/components/payments/reference-dialog';
import { PaymentShares } from '@/components/payouts/payment-shares';
import { Timeline } from '@/components/timeline/timeline';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import type { refreshPayment } from '@/lib/collection/payment-operations';
import { getInvoice } from '@/lib/invoices/read-operations';
import { inGroupsOfFour } from '@/lib/invoices/transfer-reference';
import { getPayment } from '@/lib/payments/operations';
import { listProviders } from '@/lib/payments/provider-operations';
import type { PaymentView } from '@/lib/payments/schemas';

export const metadata = { title: 'Payment' };

async function WhatNext({ payment }: { payment: PaymentView }): Promise<ReactNode> {
  const { status, needs_review, transfer_method, failure_message } = payment;
  if (needs_review && transfer_method) {
    const { transfer_reference: reference, security_answer: answer } = await query(getInvoice, {
      id: payment.invoice,
    });
    return (
      <Alert tone="warning" title="The customer is paying by transfer">
        Look for the reference {inGroupsOfFour(reference ?? '')} in your bank account, then verify or reject
        it.
        {transfer_method === 'interac' && ` The security answer is ${answer}.`} Until then the invoice is not
        chased.
      </Alert>
    );
  }
  if (needs_review) {
    return (
      <Alert tone="warning" title="The provider cannot say what became of this payment">
        Look for it in the provider’s dashboard, then verify or reject it. Nothing is charged again until you
        do.
      </Alert>
    );
  }
  if (status === 'processing')
    return (
      <Alert title="Its outcome is not known yet">The provider is asked again at least every hour.</Alert>
    );
  if (status === 'requires_action')
    return (
      <Alert tone="warning" title="The bank wants the customer to confirm it">
        They can pay from the invoice’s page.
      </Alert>
    );
  return (
    status === 'failed' && (
      <Alert tone="danger" title="This payment failed">
        {failure_message}
      </Alert>
    )
  );
}

function PaymentDetails({ payment, means }: { payment: PaymentView; means: string }): ReactNode {
  const {
    currency,
    merchant_of_record: theirs,
    provider_reference: reference,
    external_reference: outside,
  } = payment;
  const money = (label: string, amount = 0): { label: string; value: ReactNode } | false =>
    amount > 0 && { label, value: <Money amount={amount} currency={currency} /> };
  const link = (href: string, text: ReactNode): ReactNode => (
    <Link className="text-link hover:underline" href={href}>
      {text}
    </Link>
  );
  return (
    <Section title="Details" actions={<ReferenceDialog payment={payment} />}>
      <DescriptionList
        items={[
          { label: 'Customer', value: link(`/customers/${payment.customer}`, payment.customer_name) },
          { label: 'Invoice', value: link(`/invoices/${payment.invoice}`, payment.invoice_number) },
          { label: 'Paid by', value: means },
          { label: 'Date', value: <DateTime value={payment.succeeded_at ?? payment.created_at} /> },
          money('Provider’s fee', payment.fee),
          money('To the credit balance', payment.excess),
          money('Refunded', payment.amount_refunded),
          money(`Collected by ${means}`, theirs?.collected),
          money('Its tax', theirs?.tax),
          theirs && { label: 'Its invoice', value: theirs.invoice_number },
          payment.recorded_by !== null && {
            label: payment.status === 'failed' ? 'Rejected by' : 'Confirmed by',
            value: payment.recorded_by,
          },
          payment.note !== null && { label: 'Note', value: payment.note },
          outside && { label: 'Reference', value: `${outside.type} ${outside.id}` },
          reference !== null && { label: 'Provider’s ID', value: <Copyable value={reference} /> },
          { label: 'ID', value: <Copyable value={payment.id} /> },
        ]}
      />
    </Section>
  );
}

export default async function PaymentPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const payment = await query(getPayment, { id: (await params).id });
  const provider = (await query(listProviders, {})).data.find(
    ({ slug, connection }) => slug === payment.provider && connection,
  );
  const canAsk = provider && provider.slug !== 'manual' && payment.provider_reference !== null;
  return (
    <Page
      title={<Money amount={payment.amount} currency={payment.currency} />}
      badge={<PaymentStatus payment={payment} />}
      description={`From ${payment.customer_name}, for invoice ${payment.invoice_number}`}
      back={{ href: '/payments', label: 'Payments' }}
      actions={
        <>
          {canAsk && (
            <ActionButton<typeof refreshPayment>
              operation="payments.refresh"
              input={{ id: payment.id }}
              success="Up to date with the provider"
            >
              Check with provider
            </ActionButton>
          )}
          <RefundDialog payment={payment} possible={provider?.capabilities.refunds ?? 'none'} />
          <CaptureActions payment={payment} />
          <ReviewActions payment={payment} />
        </>
      }
      aside={<PaymentDetails payment={payment} means={(await paymentMeans())(payment)} />}
    >
      <WhatNext payment={payment} />
      <PaymentReturns payment={payment} />
      <PaymentShares payment={payment} />
      <Timeline object={payment.id} />
    </Page>
  );
}
