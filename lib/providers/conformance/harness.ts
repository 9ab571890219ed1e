import assert from 'node:assert/strict';
import { newId } from '@/lib/core/ids';
import { addMilliseconds, HOUR_MS, wallClock } from '@/lib/core/time';
import type {
  Buyer,
  Capabilities,
  ChargeRequest,
  Checkout,
  CheckoutRequest,
  CheckoutState,
  Connection,
  Manifest,
  Money,
  PaymentState,
  Provider,
  ProviderClient,
  RefundRequest,
  SavedMethod,
} from '../types';
import { needing, type StandIn } from './stand-in';

export interface Check {
  name: string;
  appliesTo(capabilities: Capabilities, harness: Harness): boolean;
  run(harness: Harness): Promise<void>;
}

const SITE = 'https://billing.example.com';

/** One provider, connected to its stand-in, and the steps that checks have in common. */
export class Harness {
  readonly manifest: Manifest;
  /** Typed as whole: a check runs only where the manifest claims what it calls. */
  readonly client: Required<ProviderClient>;
  readonly money: Money;

  constructor(
    readonly provider: Provider,
    readonly standIn: StandIn,
    private readonly environmentId: string,
  ) {
    this.manifest = provider.manifest;
    this.client = this.connect(standIn.settings);
    this.money = this.moneyIn(this.accepts('USD') ? 'USD' : (this.manifest.currencies?.[0] ?? 'USD'));
  }

  connect(settings: Connection['settings']): Required<ProviderClient> {
    const { environmentId, provider } = this;
    const webhookUrl = `${SITE}/api/webhooks/${provider.manifest.slug}?environment=${environmentId}`;
    return provider.connect({
      environmentId,
      mode: 'sandbox',
      settings,
      webhookUrl,
    }) as Required<ProviderClient>;
  }

  /** The stand-in's settings with each secret changed. */
  connectWrongly(): Required<ProviderClient> {
    const { settings } = this.standIn;
    const secrets = this.manifest.settings.filter(({ key, secret }) => secret && settings[key]);
    const changed = secrets.map(({ key }) => [key, `${settings[key]?.slice(0, -4)}0bad`]);
    return this.connect({ ...settings, ...Object.fromEntries(changed) });
  }

  secrets(): string[] {
    return this.manifest.settings.flatMap(({ key, secret }) => (secret && this.standIn.settings[key]) || []);
  }

  accepts(currency: string): boolean {
    return this.manifest.currencies?.includes(currency) ?? true;
  }

  moneyIn(currency: string): Money {
    return { amount: 12_340 + (this.manifest.minimum_amounts[currency] ?? 0), currency };
  }

  buyer(): Buyer {
    const id = newId('cus');
    const address = { country: 'US', postal_code: '10001' };
    return {
      id,
      name: 'Sample Buyer',
      email: `${id}@example.com`,
      phone: '+12025550123',
      address,
      reference: null,
    };
  }

  checkoutRequest(changes: Partial<CheckoutRequest> = {}): CheckoutRequest {
    return {
      ...this.money,
      checkoutId: newId('ca'),
      style: this.manifest.capabilities.checkout[0] ?? 'redirect',
      purpose: 'pay',
      capture: true,
      description: 'Invoice 0001',
      buyer: this.buyer(),
      returnUrl: `${SITE}/pay/result`,
      cancelUrl: `${SITE}/pay`,
      expiresAt: addMilliseconds(wallClock(), HOUR_MS),
      ...changes,
    };
  }

  async checkOut(changes: Partial<CheckoutRequest> = {}): Promise<CheckoutState & { checkout: Checkout }> {
    const buyer = needing(this.standIn, 'pay');
    const checkout = await this.client.createCheckout(this.checkoutRequest(changes));
    await buyer.pay(checkout, 'succeed');
    return { ...(await this.client.getCheckout(checkout.reference)), checkout };
  }

  async payment(changes: Partial<CheckoutRequest> = {}): Promise<PaymentState & { reference: string }> {
    const { payment } = await this.checkOut(changes);
    assert.ok(payment?.reference, 'A paid checkout must report a payment with a reference.');
    return { ...payment, reference: payment.reference };
  }

  private async savedMethod(buyer: Buyer, purpose: CheckoutRequest['purpose']): Promise<SavedMethod> {
    if (this.standIn.methodToken) return this.client.saveMethod(this.standIn.methodToken(), buyer);
    const { savedMethod } = await this.checkOut({ purpose, buyer, ...(purpose === 'save' && { amount: 0 }) });
    assert.ok(savedMethod?.token, 'The checkout must report the method that it saved.');
    return savedMethod;
  }

  async chargeRequest(purpose: CheckoutRequest['purpose'] = 'pay_and_save'): Promise<ChargeRequest> {
    const buyer = this.buyer();
    const method = await this.savedMethod(buyer, purpose);
    return {
      ...this.money,
      paymentId: newId('pay'),
      description: 'Invoice 0002',
      buyer: { ...buyer, reference: method.customerReference ?? null },
      method,
      capture: true,
      startedAt: wallClock(),
      returnUrl: `${SITE}/pay`,
    };
  }

  /** Of a new payment: all of it, or a part where the provider can. */
  async refundRequest(): Promise<RefundRequest> {
    const { reference } = await this.payment();
    const { amount, currency } = this.money;
    return {
      refundId: newId('re'),
      amount: this.manifest.capabilities.refunds === 'partial' ? 2340 : amount,
      currency,
      paymentReference: reference,
      paymentAmount: amount,
      alreadyRefunded: 0,
      startedAt: wallClock(),
    };
  }
}

function beforeTax({ amount, merchantOfRecord }: PaymentState): number {
  return amount - (merchantOfRecord?.tax ?? 0);
}

export function assertPayment(
  payment: PaymentState | undefined,
  status: PaymentState['status'],
  asked: Money,
): void {
  assert.deepEqual(
    { status: payment?.status, amount: payment && beforeTax(payment), currency: payment?.currency },
    { status, amount: asked.amount, currency: asked.currency },
  );
}
