import type { TRANSFER_METHODS } from '@/db/schema/payments';
import type { Seller } from '@/db/schema/sellers';

export type TransferMethod = (typeof TRANSFER_METHODS)[number];

/** The ways to pay a seller offline, by the bank details that they have given. */
export function transferMethodsOf(
  { bankDetails: bank }: Pick<Seller, 'bankDetails'>,
  currency: string,
): TransferMethod[] {
  const methods: TransferMethod[] = [];
  if (bank.iban || bank.account_number) methods.push('bank_transfer');
  if (bank.interac_email && currency === 'CAD') methods.push('interac');
  return methods;
}
