import { Download } from 'lucide-react';
import type { Metadata } from 'next';
import { cache, type ReactNode } from 'react';
import { InvoiceSheet } from '@/components/pay/invoice-sheet';
import { PayButton } from '@/components/pay/pay-button';
import { PayFrame } from '@/components/pay/pay-frame';
import { TransferInstructions } from '@/components/pay/transfer-instructions';
import { Alert } from '@/components/ui/alert';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { OperationProvider } from '@/components/ui/operation-provider';
import { requirePayer } from '@/lib/api/payer-session';
import { getInvoicePage } from '@/lib/checkout/payer-operations';
import { translator } from '@/lib/core/messages';
import { type Wording, wordingFor } from '@/lib/core/wording';
import { execute } from '@/lib/operation/execute';
import type { OutputOf } from '@/lib/operation/operation';
import { runPayerOperation } from '../../actions';

interface InvoicePageProps {
  params: Promise<{ token: string }>;
}

type InvoicePage = OutputOf<typeof getInvoicePage>;

const loadInvoice = cache(async (token: string) =>
  execute(getInvoicePage, await requirePayer('invoice', token), {}),
);

export async function generateMetadata({ params }: InvoicePageProps): Promise<Metadata> {
  const { invoice, brand, locale } = await loadInvoice((await params).token);
  return {
    title: { absolute: `${translator(locale, 'documents')('invoice')} ${invoice.number} · ${brand.name}` },
  };
}

function headline({ t, money, date }: Wording, { invoice }: InvoicePage): string {
  const {
    status,
    currency,
    amount_due_now: due,
    amount_paid: paid,
    due_at: dueAt,
    paid_at: paidAt,
  } = invoice;
  if (status === 'void') return t('headline.void');
  if (due > 0 && dueAt) return t('headline.due', { amount: money(due, currency), date: date(dueAt) });
  return paid > 0 && paidAt
    ? t('headline.paid', { amount: money(paid, currency), date: date(paidAt) })
    : t('headline.settled');
}

function WaysToPay({ page }: { page: InvoicePage }): ReactNode {
  const { t, money, locale } = wordingFor(page, 'pay');
  const { invoice, online, awaiting, transfer_methods: transfers } = page;
  if (awaiting === 'provider') return <Alert title={t('waiting.title')}>{t('waiting.provider')}</Alert>;
  if (!online && transfers.length === 0) return <Alert>{t('invoice.noWay')}</Alert>;
  return (
    <>
      {online && !awaiting && (
        <PayButton operation="pay.pay_invoice" amountDue={invoice.amount_due_now}>
          {t('payAmount', { amount: money(invoice.amount_due_now, invoice.currency) })}
        </PayButton>
      )}
      {transfers.length > 0 && <TransferInstructions {...page} locale={locale} />}
    </>
  );
}

export default async function HostedInvoice({ params }: InvoicePageProps): Promise<ReactNode> {
  const { token } = await params;
  const { environment } = await requirePayer('invoice', token);
  const page = await loadInvoice(token);
  const { invoice } = page;
  const words = wordingFor(page, 'documents');
  const { locale } = words;
  const t = translator(locale, 'pay');
  const isPayable = invoice.status === 'open' || invoice.status === 'uncollectible';
  return (
    <PayFrame
      brand={page.brand}
      locale={locale}
      timeZone={page.timezone}
      isTest={environment.mode === 'sandbox'}
    >
      <OperationProvider action={runPayerOperation.bind(null, { kind: 'invoice', token, locale })}>
        <div>
          <p className="text-muted-foreground">
            {words.t('invoice')} <bdi>{invoice.number}</bdi>
          </p>
          <h1 className="text-2xl font-semibold tracking-tight">{headline(words, page)}</h1>
        </div>
        <div className="grid items-start gap-6 md:grid-cols-[1fr_19rem]">
          <Card className="flex min-w-0 flex-col gap-4 md:order-last">
            {invoice.overdue && !page.awaiting && <Alert tone="warning">{t('invoice.overdue')}</Alert>}
            {invoice.status === 'paid' && <Alert tone="success">{t('invoice.paid')}</Alert>}
            {isPayable && <WaysToPay page={page} />}
            {invoice.merchant_of_record && (
              <Alert>{t('invoice.soldBy', { name: invoice.merchant_of_record.name })}</Alert>
            )}
            <a href={`/pay/invoice/${token}/pdf`} className={buttonClass()}>
              <Download /> {t('invoice.download')}
            </a>
            <a href={`/portal/sign-in/${environment.id}`} className={buttonClass({ variant: 'ghost' })}>
              {t('done.portal')}
            </a>
          </Card>
          <InvoiceSheet invoice={invoice} words={words} />
        </div>
      </OperationProvider>
    </PayFrame>
  );
}
