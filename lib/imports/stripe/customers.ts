import { eq, isNull } from 'drizzle-orm';
import type Stripe from 'stripe';
import type { Customer } from '@/db/schema/customers';
import { paymentMethods, providerCustomers } from '@/db/schema/payments';
import { formatMoney } from '@/lib/core/money';
import { findCustomer, lockOwner } from '@/lib/customers/find';
import { insertCustomer } from '@/lib/customers/save';
import { customerInput } from '@/lib/customers/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow, updateRow, visible } from '@/lib/operation/rows';
import {
  findDefaultMethod,
  makeDefault,
  rememberProviderCustomer,
  savePaymentMethod,
} from '@/lib/payments/methods';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { idOf } from '@/lib/providers/stripe/api';
import { toSavedMethod } from '@/lib/providers/stripe/checkout';
import { cannotRepresent, copyObject, isCopied } from './outcomes';

export interface FullCustomer extends Stripe.Customer {
  methods: Stripe.PaymentMethod[];
}

/** Our customer for one of Stripe's, locked. */
export async function lockCopiedCustomer(
  ctx: TransactionContext,
  stripeId: string | undefined,
): Promise<Customer | undefined> {
  const { provider, reference } = providerCustomers;
  const [link] = await ctx.db
    .select()
    .from(providerCustomers)
    .where(visible(ctx, providerCustomers, eq(provider, 'stripe'), eq(reference, stripeId ?? '')));
  return link && lockOwner(ctx, link);
}

export async function requireCopiedCustomer(
  ctx: TransactionContext,
  theirs: string | { id: string } | null,
): Promise<Customer> {
  const customer = await lockCopiedCustomer(ctx, idOf(theirs));
  if (!customer || customer.deletedAt)
    throw cannotRepresent(`Its customer, ${idOf(theirs)}, was not copied or has been deleted.`);
  return customer;
}

async function createCustomer(ctx: TransactionContext, theirs: FullCustomer): Promise<Customer> {
  if (!theirs.email) throw cannotRepresent('It has no e-mail address.');
  const { state, ...address } = theirs.address ?? { state: null };
  const input = parseInput(customerInput, {
    external_id: theirs.id,
    name: theirs.name || theirs.email,
    email: theirs.email,
    phone: theirs.phone,
    locale: theirs.preferred_locales?.[0],
    address: Object.fromEntries(Object.entries({ ...address, region: state }).filter(([, value]) => value)),
    tax_ids: theirs.tax_ids?.data.map(({ type, value }) => ({
      type: type.replace(/^[a-z]+_/, '').toUpperCase(),
      value,
    })),
    tax_exempt: theirs.tax_exempt === 'exempt',
    metadata: theirs.metadata,
  });
  return insertCustomer(ctx, input);
}

async function copyMethod(
  outer: TransactionContext,
  customerId: string,
  theirs: Stripe.PaymentMethod,
): Promise<void> {
  if (await isCopied(outer, theirs.id)) return;
  await copyObject(outer, 'payment_method', theirs.id, async (ctx) => {
    const { id, expiryWarningAt } = await savePaymentMethod(
      ctx,
      { customerId, provider: 'stripe' },
      toSavedMethod(theirs),
    );
    // A warning that is due already would mail the customer because of the move.
    if (expiryWarningAt && expiryWarningAt <= ctx.now)
      await updateRow(ctx, paymentMethods, id, { expiryWarningAt: null });
  });
}

/** Makes one of Stripe's methods the default. False if it is not here. */
export async function preferMethod(
  ctx: TransactionContext,
  customerId: string,
  token: string,
): Promise<boolean> {
  const wanted = [eq(paymentMethods.customerId, customerId), eq(paymentMethods.token, token)];
  const method = await findRow(ctx, paymentMethods, ...wanted, isNull(paymentMethods.removedAt));
  if (method) await makeDefault(ctx, method);
  return method !== undefined;
}

function describeBalance({ balance, currency }: Stripe.Customer): string | false {
  if (balance === 0 || !currency) return false;
  const amount = formatMoney(fromStripeAmount(Math.abs(balance), currency), currency.toUpperCase());
  return `Its ${balance < 0 ? 'credit' : 'debt'} of ${amount} stays at Stripe, which may still use it. Import what is left after Stripe's last invoice.`;
}

/** A customer who is here already keeps their details and their default method. */
export function copyCustomer(outer: TransactionContext, theirs: FullCustomer): Promise<void> {
  return copyObject(outer, 'customer', theirs.id, async (ctx) => {
    const known = (await lockCopiedCustomer(ctx, theirs.id)) ?? (await findCustomer(ctx, theirs.id));
    if (!known && (await isCopied(ctx, theirs.id))) return [];
    const { id: customerId, deletedAt } = known ?? (await createCustomer(ctx, theirs));
    if (deletedAt) return [];
    await rememberProviderCustomer(ctx, { customerId, provider: 'stripe', reference: theirs.id });

    const usual =
      (await findDefaultMethod(ctx, customerId))?.token ??
      idOf(theirs.invoice_settings.default_payment_method ?? theirs.default_source);
    for (const method of theirs.methods.toReversed()) await copyMethod(ctx, customerId, method);
    const hasUsual = usual === undefined || (await preferMethod(ctx, customerId, usual));
    return [
      describeBalance(theirs),
      !hasUsual && 'Its default payment source is of a kind that could not be copied.',
    ];
  });
}
