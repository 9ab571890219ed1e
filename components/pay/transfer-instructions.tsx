import type { ReactNode } from 'react';
import type { z } from 'zod';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import type { announceInvoiceTransfer } from '@/lib/checkout/payer-operations';
import type { payerInvoiceSchema, PayerView } from '@/lib/checkout/payer-views';
import { wordingFor } from '@/lib/core/wording';
import { transferFacts } from '@/lib/documents/transfer';
import { CopyableFacts } from './copyable-facts';

interface TransferInstructionsProps extends Pick<
  PayerView,
  'bank_details' | 'transfer_methods' | 'awaiting'
> {
  invoice: z.output<typeof payerInvoiceSchema>;
  locale: string;
}

export function TransferInstructions({
  invoice,
  locale,
  awaiting,
  ...seller
}: TransferInstructionsProps): ReactNode {
  const { t, money } = wordingFor({ locale, timezone: 'UTC' }, 'pay');
  const amount = money(invoice.amount_due_now, invoice.currency);
  return (
    <section className="flex flex-col gap-3">
      <h2 className="text-base font-semibold">{t('transfer.title')}</h2>
      <p className="text-muted-foreground">{t('transfer.send', { amount })}</p>
      <CopyableFacts facts={transferFacts(locale, invoice, { bankDetails: seller.bank_details })} />
      {awaiting === 'transfer' ? (
        <Alert title={t('waiting.title')}>{t('waiting.transfer')}</Alert>
      ) : (
        seller.transfer_methods.map((method) => (
          <ActionButton<typeof announceInvoiceTransfer>
            key={method}
            operation="pay.announce_transfer"
            input={{ method }}
            className="h-auto min-h-9 whitespace-normal"
          >
            {t(`transfer.sent.${method}`)}
          </ActionButton>
        ))
      )}
    </section>
  );
}
