import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { ExplainLine } from '@/components/invoices/explain-line';
import { LineDiscount } from '@/components/invoices/line-discount';
import { WordedSums } from '@/components/invoices/worded-sums';
import { ButtonLink } from '@/components/ui/button';
import { DateRange, DateTime } from '@/components/ui/date-time';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { loadAccount, portalQuery } from '@/lib/api/portal-session';
import { translator } from '@/lib/core/messages';
import { wordingFor } from '@/lib/core/wording';
import { describeDiscount, withWordedLines } from '@/lib/documents/line-text';
import { describeTotal } from '@/lib/documents/totals-text';
import { getOwnInvoice } from '@/lib/portal/invoice-operations';
import { portalPath } from '@/lib/portal/links';

export default async function PortalInvoicePage({
  params,
}: {
  params: Promise<{ customer: string; id: string }>;
}): Promise<ReactNode> {
  const { id: customer, locale, timezone } = (await loadAccount((await params).customer)).customer;
  const invoice = await portalQuery(customer, getOwnInvoice, { id: (await params).id });
  const [t, explain] = [translator(locale, 'portal'), translator(locale, 'explain')];
  const words = wordingFor({ locale, timezone }, 'documents');
  const { lines } = withWordedLines(invoice, locale);
  return (
    <Page
      title={explain('title')}
      back={{ href: portalPath(customer), label: t('title') }}
      description={
        <>
          <bdi>{invoice.number}</bdi> · <DateTime value={invoice.issued_at} /> ·{' '}
          <bdi>{words.money(invoice.total, invoice.currency)}</bdi>
        </>
      }
      actions={
        invoice.amount_due > 0 &&
        invoice.payment_url && (
          <ButtonLink variant="primary" href={invoice.payment_url}>
            {t('invoices.pay')}
          </ButtonLink>
        )
      }
    >
      <Translated locale={locale} timeZone={timezone} areas={['explain']}>
        <Table
          label={invoice.number ?? undefined}
          rows={lines}
          columns={[
            {
              header: invoice.number ?? '',
              className: 'wrap-anywhere',
              cell: ({ description, discount, period_start, period_end }) => (
                <>
                  <bdi>{description}</bdi>
                  <div className="text-muted-foreground text-xs">
                    {period_start && period_end && <DateRange start={period_start} end={period_end} />}
                  </div>
                  <LineDiscount discount={describeDiscount(words, { discount }, invoice)} />
                </>
              ),
            },
            {
              header: words.t('amount'),
              align: 'end',
              cell: ({ amount }) => (
                <bdi className="whitespace-nowrap tabular-nums">{words.money(amount, invoice.currency)}</bdi>
              ),
            },
            {
              header: '',
              cell: ({ position, description }) => (
                <ExplainLine
                  operation="portal.explain_line"
                  invoice={invoice.id}
                  line={{ position, description }}
                />
              ),
            },
          ]}
        />
      </Translated>
      <WordedSums sums={describeTotal(words, invoice)} className="w-full self-end px-3 sm:max-w-sm" />
    </Page>
  );
}
