import type { Seller } from '@/db/schema/sellers';
import { translator } from '@/lib/core/messages';
import { type Fact, factsOf } from '@/lib/core/wording';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { inGroupsOfFour } from '@/lib/invoices/transfer-reference';

/**
 * How to pay an invoice by transfer, as its page, PDF and e-mails all print it. Empty when the seller has given
 * no account to pay into.
 */
export function transferFacts(
  locale: string,
  invoice: Pick<InvoiceView, 'currency' | 'transfer_reference' | 'security_answer'>,
  { bankDetails: bank }: Pick<Seller, 'bankDetails'>,
): Fact[] {
  const interac = invoice.currency === 'CAD' && bank.interac_email;
  if (!bank.iban && !bank.account_number && !interac) return [];
  return factsOf(translator(locale, 'documents'), {
    'bank.accountHolder': bank.account_holder,
    'bank.name': bank.bank_name,
    'bank.iban': bank.iban,
    'bank.bic': bank.bic,
    'bank.accountNumber': bank.account_number,
    'bank.routingNumber': bank.routing_number,
    'bank.interac': interac,
    'bank.securityAnswer': interac && invoice.security_answer,
    'bank.reference': invoice.transfer_reference && inGroupsOfFour(invoice.transfer_reference),
  });
}
