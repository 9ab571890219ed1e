import type Stripe from 'stripe';
import type { StripeObject, StripeStage } from '@/db/schema/stripe-move';
import type { TransactionContext } from '@/lib/operation/context';
import { copySubscription } from './compare';
import { copyCoupon } from './coupons';
import { copyCustomer } from './customers';
import { copyInvoice, withAllLines } from './invoices';
import { forgetListed, noteCreditGrant, noteCreditNote, noteInvoiceItem, withBalance } from './left-behind';
import { copyPrice, type FullPrice, noteProduct, PRICE_EXPANSIONS, withMeter } from './prices';
import { copyPromotionCode } from './promotion-codes';
import { readSubscription } from './read-subscription';
import { PAGE_SIZE, readAll, type ReadStripe } from './reader';

export interface FetchedPage {
  /** Null after the last page. */
  nextCursor: string | null;
  save(ctx: TransactionContext): Promise<void>;
}

/** Each subscription takes further requests and a trial adoption, so their pages are kept short. */
const SUBSCRIPTIONS_PER_PAGE = 20;

/** Reads all that a page needs first, so that saving it needs no network. */
async function prepare<Listed extends { id: string }, Full>(
  page: Stripe.ApiList<Listed>,
  complete: (listed: Listed) => Promise<Full> | Full,
  saveOne: (ctx: TransactionContext, full: Full) => Promise<void>,
): Promise<FetchedPage> {
  const objects: Full[] = [];
  for (const listed of page.data) objects.push(await complete(listed));
  return {
    nextCursor: (page.has_more ? page.data.at(-1)?.id : null) ?? null,
    async save(ctx) {
      for (const object of objects) await saveOne(ctx, object);
    },
  };
}

/** On a list's first page, drops what the last copy listed. */
function afresh(type: StripeObject['type'], cursor: string | null, page: FetchedPage): FetchedPage {
  return {
    ...page,
    async save(ctx) {
      if (cursor === null) await forgetListed(ctx, type);
      await page.save(ctx);
    },
  };
}

export async function fetchPage(
  read: ReadStripe,
  stage: StripeStage,
  cursor: string | null,
): Promise<FetchedPage> {
  const paging = { limit: PAGE_SIZE, starting_after: cursor ?? undefined };
  switch (stage) {
    case 'prices': {
      const expand = PRICE_EXPANSIONS.map((path) => `data.${path}`);
      const page = await read((stripe) => stripe.prices.list({ ...paging, active: true, expand }));
      return prepare(page, (price) => withMeter(read, price), copyPrice);
    }
    case 'products':
      return prepare(
        await read((stripe) => stripe.products.list({ ...paging, active: true })),
        (product) => product,
        noteProduct,
      );
    case 'coupons':
      return prepare(
        await read((stripe) => stripe.coupons.list({ ...paging, expand: ['data.applies_to'] })),
        (coupon) => coupon,
        copyCoupon,
      );
    case 'promotion_codes':
      return prepare(
        await read((stripe) => stripe.promotionCodes.list({ ...paging, active: true })),
        (code) => code,
        copyPromotionCode,
      );
    case 'customers': {
      const page = await read((stripe) => stripe.customers.list({ ...paging, expand: ['data.tax_ids'] }));
      const methodsOf = (id: string): Promise<Stripe.PaymentMethod[]> =>
        readAll((inner) => read((stripe) => stripe.customers.listPaymentMethods(id, inner)));
      return prepare(
        page,
        async (customer) => ({ ...customer, methods: await methodsOf(customer.id) }),
        copyCustomer,
      );
    }
    case 'invoices':
      return prepare(
        await read((stripe) => stripe.invoices.list(paging)),
        (invoice) => withAllLines(read, invoice),
        copyInvoice,
      );
    case 'credit_notes': {
      const page = await read((stripe) => stripe.creditNotes.list(paging));
      return afresh('credit_note', cursor, await prepare(page, (note) => note, noteCreditNote));
    }
    case 'invoice_items': {
      const page = await read((stripe) => stripe.invoiceItems.list({ ...paging, pending: true }));
      return afresh('invoice_item', cursor, await prepare(page, (item) => item, noteInvoiceItem));
    }
    case 'credit_grants': {
      const page = await read((stripe) => stripe.billing.creditGrants.list(paging));
      const prepared = await prepare(page, (grant) => withBalance(read, grant), noteCreditGrant);
      return afresh('credit_grant', cursor, prepared);
    }
    case 'subscriptions': {
      const prices = new Map<string, FullPrice>();
      const page = await read((stripe) =>
        stripe.subscriptions.list({ ...paging, limit: SUBSCRIPTIONS_PER_PAGE }),
      );
      return prepare(page, ({ id }) => readSubscription(read, id, prices), copySubscription);
    }
  }
}
