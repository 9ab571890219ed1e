import type { PaymentMethod } from '@/db/schema/payments';

/** Such as "Visa •••• 4242", which reads the same in every language. */
export function cardName(method: Pick<PaymentMethod, 'brand' | 'last4'> | undefined): string | null {
  const brand = method?.brand?.replaceAll('_', ' ').replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
  return [brand, method?.last4 && `•••• ${method.last4}`].filter(Boolean).join(' ') || null;
}
