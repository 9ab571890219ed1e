'use client';

import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { DescriptionList } from '@/components/ui/description-list';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import { usePreview } from '@/components/ui/use-operation';
import type { previewInvoice } from '@/lib/invoices/draft-operations';
import type { InputOf } from '@/lib/operation/operation';
import { totalItems } from './totals';

export const EDITOR_LAYOUT =
  'grid grid-cols-1 items-start gap-x-10 gap-y-6 xl:grid-cols-[minmax(0,1fr)_18rem]';

type Draft = InputOf<typeof previewInvoice>;

/** Lines that are still being written, or whose quantity varies, are left out. */
function draftOf({ seller, discount, lines }: FormValues, customer: unknown, currency: string): Draft | null {
  const priced = ((lines ?? []) as FormValues[])
    .filter((line) => line.quantity && line.unit_amount)
    .map(({ quantity, unit_amount, taxes, tax_class }) => ({
      description: 'Line',
      quantity,
      unit_amount,
      taxes,
      tax_class,
    }));
  if (!customer || priced.length === 0) return null;
  return { customer, currency, seller: seller ?? undefined, discount, lines: priced } as Draft;
}

interface LiveTotalsProps {
  title: string;
  currency: string;
  /** The buttons. As a function, it is given the total once that is up to date. */
  children: ReactNode | ((total: number | undefined) => ReactNode);
}

/** The form's totals, by the same calculation that will price the invoice. */
export function LiveTotals({ title, currency, children }: LiveTotalsProps): ReactNode {
  const { input, values } = useForm();
  const draft = draftOf(input, values.customer, currency);
  const { data, error, loading } = usePreview<typeof previewInvoice>(
    'invoices.preview',
    draft && { ...draft, tax_rounding: values.tax_rounding as Draft['tax_rounding'] },
  );
  return (
    <Card className="flex flex-col gap-3 xl:sticky xl:top-16">
      <h2 className="text-[15px] font-semibold">{title}</h2>
      <div aria-live="polite" aria-busy={loading} className={cn(loading && 'opacity-80')}>
        {data ? (
          <DescriptionList layout="totals" items={totalItems(data)} />
        ) : (
          <p className="text-muted-foreground text-[13px]">
            {error
              ? 'Check the numbers to see the totals.'
              : 'Choose a customer and price a line to see the totals.'}
          </p>
        )}
      </div>
      {typeof children === 'function' ? children(loading ? undefined : data?.total) : children}
    </Card>
  );
}
