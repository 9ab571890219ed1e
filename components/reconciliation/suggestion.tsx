import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { sumAmounts } from '@/lib/core/money';
import type { matchBankLines, SuggestedLine } from '@/lib/reconciliation/line-operations';
import type { Suggestion } from '@/lib/reconciliation/suggest';

const list = new Intl.ListFormat('en-GB');

export const invoicesOf = ({ matches }: Suggestion): string =>
  list.format(matches.map((match) => match.invoice_number ?? ''));

export function SuggestionSummary({ suggestion }: { suggestion: Suggestion }): ReactNode {
  const customers = new Set(suggestion.matches.map((match) => match.customer_name));
  return (
    <div className="min-w-0 wrap-anywhere">
      <p>
        {invoicesOf(suggestion)} · {list.format(customers)}
      </p>
      <p className="text-muted-foreground text-xs">
        Same {list.format(suggestion.reasons)}
        {suggestion.matches.some(({ payment }) => payment) && '. Already recorded by hand'}
      </p>
    </div>
  );
}

export function AcceptSuggestion({
  line,
  suggestion,
}: {
  line: SuggestedLine;
  suggestion: Suggestion;
}): ReactNode {
  const matches = suggestion.matches.map(({ invoice, payment, amount }) => ({
    line: line.id,
    amount,
    ...(payment ? { payment } : { invoice }),
  }));
  const isRecorded = suggestion.matches.every(({ payment }) => payment);
  return (
    <ActionButton<typeof matchBankLines>
      operation="bank_lines.match"
      input={{ matches }}
      size="sm"
      variant={suggestion.confident ? 'primary' : undefined}
      success="Matched"
      confirm={{
        title: `Match to ${invoicesOf(suggestion)}?`,
        description: isRecorded
          ? 'The payment was recorded earlier, so nothing changes in the books.'
          : 'This records the payment, or verifies the transfer that was announced. Unmatching reverses it.',
        money: {
          amount: sumAmounts(matches.map(({ amount }) => amount)),
          currency: line.currency,
          label: 'Received',
        },
        submitLabel: 'Match',
      }}
    >
      Match
    </ActionButton>
  );
}
