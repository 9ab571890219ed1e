'use client';

import { type ReactNode, useEffect } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import { Skeleton } from '@/components/ui/skeleton';
import { usePreview } from '@/components/ui/use-operation';
import type { Operation } from '@/lib/operation/operation';
import type { QuoteView } from '@/lib/subscriptions/schemas';
import { QuoteSummary } from './quote-summary';

interface QuotedFooterProps<Quote> {
  /** A read operation that answers with a quote. */
  preview: string;
  /** Its input, from the form's. Null while there is nothing to ask. */
  toInput?: (input: FormValues) => FormValues | null;
  onQuote?: (quote: Quote | undefined) => void;
  /** Says what happens next. */
  note?: (quote: Quote) => ReactNode;
  submitLabel: string;
  cancelLabel?: string;
  destructive?: boolean;
}

/** The foot of a dialog that moves money: it cannot be confirmed until the exact amount is on show. */
export function QuotedFooter<Quote extends QuoteView>(props: QuotedFooterProps<Quote>): ReactNode {
  const { toInput = (input) => input, onQuote } = props;
  const input = toInput(useForm().input);
  const { data, error, loading } = usePreview<Operation>(props.preview, input);
  const quote = data as Quote | undefined;
  useEffect(() => onQuote?.(quote), [onQuote, quote]);

  return (
    <>
      {quote ? <QuoteSummary quote={quote} stale={loading} /> : loading && <Skeleton className="h-24" />}
      {quote && props.note && <p className="text-muted-foreground text-[13px]">{props.note(quote)}</p>}
      <ErrorAlert error={error} />
      <DialogFooter>
        <DialogCancel>{props.cancelLabel}</DialogCancel>
        <SubmitButton disabled={!quote || loading} variant={props.destructive ? 'destructive' : 'primary'}>
          {props.submitLabel}
        </SubmitButton>
      </DialogFooter>
    </>
  );
}
