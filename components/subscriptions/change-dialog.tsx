'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { DialogProps } from '@/components/ui/dialog';
import { FormDialog } from '@/components/ui/form-dialog';
import type { FormValues } from '@/components/ui/form-values';
import type { Offer } from '@/lib/subscriptions/offers';
import type { ChangeQuote, SelectionView } from '@/lib/subscriptions/schemas';
import { choiceDefaults, withChoice } from './choice';
import { ChoiceFields } from './choice-fields';
import { QuotedFooter } from './quoted-footer';

const OPERATIONS = {
  dashboard: {
    change: 'subscriptions.change',
    preview: 'subscriptions.preview_change',
    redirectTo: undefined,
  },
  portal: { change: 'portal.change', preview: 'portal.preview_change', redirectTo: '{payment_url}' },
};

interface ChangeDialogProps extends Pick<DialogProps, 'title' | 'triggerProps'> {
  surface: keyof typeof OPERATIONS;
  subscription: SelectionView & { id: string };
  offers: Offer[];
  quantitiesOnly?: boolean;
  /** Turns the further fields into API input. */
  toInput?: (input: FormValues) => FormValues;
  /** Further fields. */
  children?: ReactNode;
}

/** Changes plan, quantities and add-ons. What is charged is the amount on show, or nothing. */
export function ChangeDialog(props: ChangeDialogProps): ReactNode {
  const { subscription, offers, title } = props;
  const t = useTranslations('subscription');
  const [quote, setQuote] = useState<ChangeQuote>();
  const { change, preview, redirectTo } = OPERATIONS[props.surface];
  const toInput = (values: FormValues): FormValues => {
    const input = withChoice(offers, values);
    return props.toInput?.(input) ?? input;
  };
  return (
    <FormDialog
      operation={change}
      trigger={title}
      triggerProps={props.triggerProps}
      title={title}
      input={{ id: subscription.id }}
      defaults={choiceDefaults(offers, subscription)}
      prepare={(input) => ({
        ...toInput(input),
        as_of: quote?.as_of,
        expected_total: quote?.total,
      })}
      redirectTo={redirectTo}
      footer={
        <QuotedFooter<ChangeQuote>
          preview={preview}
          toInput={toInput}
          onQuote={setQuote}
          note={({ timing }) => t(timing === 'now' ? 'appliesNow' : 'appliesAtRenewal')}
          submitLabel={t('confirmChange')}
        />
      }
    >
      <ChoiceFields offers={offers} quantitiesOnly={props.quantitiesOnly} />
      {props.children}
    </FormDialog>
  );
}
