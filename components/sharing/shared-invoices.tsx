import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { Card, Section } from '@/components/ui/card';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DateTime } from '@/components/ui/date-time';
import { EmptyNote } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import { formatDate } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney } from '@/lib/core/money';
import type { OutputOf } from '@/lib/operation/operation';
import { getSharedBalance, listSharedInvoices } from '@/lib/sharing/view-operations';
import { listSharedAcknowledgements } from '@/lib/sharing/visitor-operations';
import { isOn } from '@/lib/sharing/visitors';
import { Paging, readAs, type Visit } from './visit';

type Acknowledgement = OutputOf<typeof listSharedAcknowledgements>['data'][number];
type SharedInvoice = OutputOf<typeof listSharedInvoices>['data'][number];

async function loadAcknowledgements(visit: Visit): Promise<Acknowledgement[]> {
  return isOn(visit.account, 'acknowledging')
    ? (await readAs(visit, listSharedAcknowledgements, {})).data
    : [];
}

function Acknowledged({
  visit: { t, locale, account },
  by,
}: {
  visit: Visit;
  by: Acknowledgement[];
}): ReactNode {
  return by.map(({ id, name, created_at }) => (
    <p key={id} className="text-muted-foreground flex w-full items-center gap-1.5 text-[13px] wrap-anywhere">
      <Check className="text-success size-4 shrink-0" />
      {t('acknowledge.by', { name, date: formatDate(created_at, locale, account.timezone) })}
    </p>
  ));
}

interface AcknowledgeProps {
  visit: Visit;
  name: string;
  invoice?: string;
  amount: number;
  currency: string | null;
}

function AcknowledgeDialog({
  visit: { t, account },
  name,
  invoice,
  amount,
  currency,
}: AcknowledgeProps): ReactNode {
  if (!isOn(account, 'acknowledging')) return null;
  return (
    <FormDialog
      operation="shared.acknowledge"
      trigger={t('acknowledge.action')}
      triggerProps={{ size: 'sm', variant: 'secondary' }}
      title={t('acknowledge.title', { name })}
      description={t('acknowledge.effect')}
      width="sm"
      input={{ invoice, expected_amount: amount }}
      submitLabel={t('acknowledge.action')}
    >
      {currency && <AmountSummary amount={amount} currency={currency} />}
      <TextField name="name" label={t('yourName')} autoComplete="name" maxLength={500} required />
    </FormDialog>
  );
}

function InvoiceRow({
  visit,
  invoice,
  by,
}: {
  visit: Visit;
  invoice: SharedInvoice;
  by: Acknowledgement[];
}): ReactNode {
  const { id, total, amount_due, currency } = invoice;
  const portal = translator(visit.locale, 'portal');
  const name = invoice.number ?? '';
  const status = invoice.overdue ? 'overdue' : invoice.status;
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="min-w-40 grow">
        <p className="flex items-center gap-2 font-medium">
          <bdi>{name}</bdi>
          <StatusBadge status={status}>{portal(`invoiceStatus.${status}`)}</StatusBadge>
        </p>
        <p className="text-muted-foreground text-[13px]">
          <Money amount={total} currency={currency} className="text-foreground" /> ·{' '}
          <DateTime value={invoice.issued_at} />
        </p>
        {amount_due > 0 && amount_due !== total && (
          <p className="text-[13px]">
            {visit.t('stillDue', { amount: formatMoney(amount_due, currency, visit.locale) })}
          </p>
        )}
      </div>
      <div className="flex flex-wrap items-center gap-2">
        {invoice.status === 'open' && isOn(visit.account, 'paying') && (
          <ActionButton
            operation="shared.pay_invoice"
            input={{ id }}
            redirectTo="{url}"
            variant="primary"
            size="sm"
          >
            {portal('invoices.pay')}
          </ActionButton>
        )}
        <AcknowledgeDialog visit={visit} name={name} invoice={id} amount={total} currency={currency} />
        <DownloadButton
          operation="shared.get_invoice_pdf"
          input={{ id }}
          size="sm"
          aria-label={visit.t('download', { name: `${name} PDF` })}
        >
          PDF
        </DownloadButton>
      </div>
      <Acknowledged visit={visit} by={by} />
    </li>
  );
}

export async function SharedInvoices({ visit }: { visit: Visit }): Promise<ReactNode> {
  const invoices = await readAs(visit, listSharedInvoices, { cursor: visit.cursors.invoices, limit: 12 });
  const acknowledgements = await loadAcknowledgements(visit);
  return (
    <Section title={translator(visit.locale, 'portal')('invoices.title')}>
      {invoices.data.length === 0 ? (
        <EmptyNote>{visit.t('none')}</EmptyNote>
      ) : (
        <ul className="bg-card divide-y rounded-lg border">
          {invoices.data.map((invoice) => (
            <InvoiceRow
              key={invoice.id}
              visit={visit}
              invoice={invoice}
              by={acknowledgements.filter((given) => given.invoice === invoice.id)}
            />
          ))}
        </ul>
      )}
      <Paging visit={visit} section="invoices" next={invoices.next_cursor} />
    </Section>
  );
}

export async function SharedStatement({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t, locale, account } = visit;
  const { closing_balance, currency, to } = await readAs(visit, getSharedBalance, {});
  const acknowledgements = await loadAcknowledgements(visit);
  const name = t('statement.title');
  return (
    <Section title={name}>
      <Card className="flex flex-wrap items-center gap-2">
        <div className="min-w-40 grow">
          <p className="text-muted-foreground text-[13px]">
            {t('statement.balance', { date: formatDate(to, locale, account.timezone) })}
          </p>
          <p className="text-lg font-semibold">
            {currency ? <Money amount={closing_balance} currency={currency} /> : '—'}
          </p>
        </div>
        <AcknowledgeDialog visit={visit} name={name} amount={closing_balance} currency={currency} />
        <DownloadButton
          operation="shared.get_statement_pdf"
          input={{}}
          size="sm"
          aria-label={t('download', { name: `${name} PDF` })}
        >
          PDF
        </DownloadButton>
        <Acknowledged visit={visit} by={acknowledgements.filter(({ invoice }) => invoice === null)} />
      </Card>
    </Section>
  );
}
