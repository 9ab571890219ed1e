import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { sumAmounts } from '@/lib/core/money';
import type { unmatchBankLine } from '@/lib/reconciliation/line-operations';
import type { BankLineView } from '@/lib/reconciliation/schemas';
import { MatchDialog, PostDialog, RejectDialog } from './line-dialogs';

function UnmatchButton({ line }: { line: BankLineView }): ReactNode {
  const reversed = line.matches.filter(({ kind }) => kind !== 'linked').map(({ amount }) => amount);
  const confirm = {
    title: 'Unmatch this line?',
    description:
      'Its entries are reversed. An invoice that it paid is owed again, and is chased after a day.',
    money: { amount: sumAmounts(reversed), currency: line.currency, label: 'Reversed' },
    submitLabel: 'Unmatch',
  };
  return (
    <ActionButton<typeof unmatchBankLine>
      operation="bank_lines.unmatch"
      input={{ id: line.id }}
      confirm={reversed.length > 0 ? confirm : undefined}
      success="Unmatched"
    >
      {line.matches.length > 0 ? 'Unmatch' : 'Undo the rejection'}
    </ActionButton>
  );
}

/** Buttons, or inside a menu its items. */
export function LineActions({ line }: { line: BankLineView }): ReactNode {
  const isOpen = line.status === 'unmatched';
  return (
    <>
      {isOpen && line.amount > 0 && <MatchDialog line={line} />}
      {isOpen && <PostDialog line={line} />}
      {isOpen && <RejectDialog line={line} />}
      {(!isOpen || line.matches.length > 0) && <UnmatchButton line={line} />}
    </>
  );
}
