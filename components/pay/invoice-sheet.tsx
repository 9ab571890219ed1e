import type { ReactNode } from 'react';
import type { z } from 'zod';
import { LineDiscount } from '@/components/invoices/line-discount';
import { WordedSums } from '@/components/invoices/worded-sums';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { payerInvoiceSchema } from '@/lib/checkout/payer-views';
import { addressLines } from '@/lib/core/address';
import type { Wording } from '@/lib/core/wording';
import { describeDiscount, lineDescription } from '@/lib/documents/line-text';
import { describeSettlement, describeTotal } from '@/lib/documents/totals-text';

interface SheetProps {
  invoice: z.output<typeof payerInvoiceSchema>;
  /** Of the area `documents`, so that the page and the PDF use the same words. */
  words: Wording;
}

function Party({
  label,
  party,
  locale,
}: {
  label: string;
  party: SheetProps['invoice']['buyer_details'];
  locale: string;
}): ReactNode {
  if (!party) return null;
  const lines = [
    ...addressLines(party.address, locale),
    ...party.tax_ids.map(({ type, value }) => `${type} ${value}`),
  ];
  return (
    <div className="flex min-w-0 flex-col items-start text-[13px] wrap-anywhere">
      <span className="text-muted-foreground text-xs">{label}</span>
      <bdi className="font-medium">{party.name}</bdi>
      {lines.map((line, index) => (
        <bdi key={index}>{line}</bdi>
      ))}
    </div>
  );
}

function Instalments({
  invoice: { instalments, currency },
  words: { t, money, date },
}: SheetProps): ReactNode {
  if (instalments.length === 0) return null;
  return (
    <section className="flex flex-col gap-1.5 border-t pt-4">
      <h2 className="font-semibold">{t('instalment.title')}</h2>
      {instalments.map(({ number, status, amount, due_at }) => (
        <p key={number} className="flex items-center gap-3">
          <span className="flex-1">{date(due_at)}</span>
          <StatusBadge status={status}>{t(`instalment.${status}`)}</StatusBadge>
          <span className="whitespace-nowrap tabular-nums">{money(amount, currency)}</span>
        </p>
      ))}
    </section>
  );
}

export function InvoiceSheet({ invoice, words }: SheetProps): ReactNode {
  const { t, locale, money, number, period } = words;
  return (
    <Card className="flex min-w-0 flex-col gap-5 p-5">
      <div className="grid grid-cols-2 gap-4">
        <Party label={t('from')} party={invoice.seller_details} locale={locale} />
        <Party label={t('to')} party={invoice.buyer_details} locale={locale} />
      </div>
      <ul className="divide-y border-y">
        {invoice.lines.map((line) => (
          <li key={line.position} className="flex justify-between gap-6 py-2.5">
            <div className="min-w-0 wrap-anywhere">
              <bdi>{lineDescription(words, line)}</bdi>
              <p className="text-muted-foreground flex flex-wrap gap-x-3 text-xs">
                {line.quantity !== '1' && <span>{`${t('quantity')} ${number(line.quantity)}`}</span>}
                {line.period_start && line.period_end && (
                  <span>{period(line.period_start, line.period_end)}</span>
                )}
              </p>
              <LineDiscount discount={describeDiscount(words, line, invoice)} />
            </div>
            <span className="whitespace-nowrap tabular-nums">{money(line.amount, invoice.currency)}</span>
          </li>
        ))}
      </ul>
      <WordedSums sums={[...describeTotal(words, invoice), ...describeSettlement(words, invoice)]} />
      <Instalments invoice={invoice} words={words} />
      <div className="text-muted-foreground flex flex-col gap-2 text-[13px] wrap-anywhere whitespace-pre-line empty:hidden">
        {invoice.purchase_order && <p>{`${t('purchaseOrder')}: ${invoice.purchase_order}`}</p>}
        {invoice.tax_note && <p>{t(`taxNote.${invoice.tax_note}`)}</p>}
        {invoice.notes && <p dir="auto">{invoice.notes}</p>}
      </div>
    </Card>
  );
}
