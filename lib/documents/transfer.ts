import type { Seller } from '@/db/schema/sellers';
import { translator } from '@/lib/core/messages';
import { type Fact, factsOf } from '@/lib/core/wording';
import type { InvoiceView } from '@/lib/invoices/schemas';

/**
 * How to pay an invoice by transfer, as its PDF and its e-mails both print it. Empty when the seller has given
 * no account to pay into.
 */
export function transferFacts(locale: string, invoice: InvoiceView, { bankDetails: bank }: Seller): Fact[] {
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
    'bank.reference': invoice.number,
  });
}
