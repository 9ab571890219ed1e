import { describe, expect, it } from 'vitest';
import { translator } from '@/lib/core/messages';
import { requestPortalLinks } from '@/lib/portal/send-link';
import { endVisit, findPass, startVisit } from '@/lib/portal/visits';
import { perUnit } from '../support/api-client';
import { completeCheckout } from '../support/checkout';
import { enterPortal, tokenOf } from '../support/portal';
import { sandboxWithPlans } from '../support/subscriptions';
import { subscribedWith } from '../support/usage';

async function subscribedToSeats(item, choice?) {
  const box = await sandboxWithPlans();
  await box.addFeature('seats', 'entity');
  await box.addPlan('team', 0, { items: [{ feature: 'seats', price: perUnit(1000), ...item }] });
  const { id } = await box.subscribe('team', choice);
  return { box, id, portal: await enterPortal(box) };
}

describe('entering', () => {
  it("follows a contact's role and removal at once, and ends on signing out", async () => {
    const box = await sandboxWithPlans();
    const contact = await box.post('/customers/acme/contacts', { email: 'kim@example.com', role: 'owner' });
    const { url } = await box.post('/customers/acme/portal_links', { contact: contact.id });
    const link = await findPass('link', tokenOf(url));
    const [visit, other] = [await startVisit(link), await startVisit(link)];
    expect(await findPass('visit', tokenOf(url))).toBeNull();
    await endVisit(other);
    expect(await findPass('visit', other)).toBeNull();

    await box.patch(`/customers/acme/contacts/${contact.id}`, { role: 'viewer' });
    expect([...(await findPass('visit', visit)).caller.actor.permissions]).toEqual(['portal:read']);
    await box.delete(`/customers/acme/contacts/${contact.id}`);
    expect(await findPass('visit', visit)).toBeNull();
  });

  it('e-mails a link to a known address only', async () => {
    const box = await sandboxWithPlans();
    const ctx = await box.context();
    await requestPortalLinks(ctx, 'ACME@example.com', ctx.environment.id);
    await requestPortalLinks(ctx, 'nobody@example.com', ctx.environment.id);
    expect(await box.all('/emails')).toMatchObject([{ kind: 'portal_link', to: 'acme@example.com' }]);
  });

  it("sends an operator's link to the customer, or to a contact of theirs", async () => {
    const box = await sandboxWithPlans();
    const contact = await box.post('/customers/acme/contacts', { email: 'kim@example.com', role: 'viewer' });
    const send = '/customers/acme/portal_links/send';
    expect((await box.post(send)).sent_to).toBe('acme@example.com');
    expect((await box.post(send, { contact: contact.id })).sent_to).toBe('kim@example.com');
    await box.addCustomer({ external_id: 'other', card: null });
    expect(
      await box.refusal('POST', '/customers/other/portal_links/send', { contact: contact.id }),
    ).toMatchObject({ code: 'not_found', param: 'contact' });
    expect(await box.all('/emails?kind=portal_link')).toMatchObject([
      { to: 'acme@example.com' },
      { to: 'kim@example.com' },
    ]);
  });
});

describe('payment methods', () => {
  const METHODS = '/customers/acme/payment_methods';
  const charges = async (box) =>
    (await box.all('/payments')).map(({ payment_method, status }) => [payment_method, status]);

  it('are replaced at no charge, and the new one pays from then on', async () => {
    const box = await sandboxWithPlans({ card: 'declines' });
    await box.addPlan('tried', 1000, { trial_days: 14 });
    await box.subscribe('tried');
    await completeCheckout(await (await enterPortal(box))('change_payment_method'));
    const [old, replacement] = await box.all(METHODS);
    expect([old.default, replacement.default]).toEqual([false, true]);
    expect(await charges(box)).toEqual([]);
    await box.advanceTo('2025-05-15');
    expect(await charges(box)).toEqual([
      [replacement.id, 'succeeded'],
      [replacement.id, 'succeeded'],
    ]);
  });

  it('pay what has failed as soon as one is made the default', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    await box.addCard('declines');
    await box.advanceTo('2025-05-01');
    const [good, bad] = await box.all(METHODS);
    await box.post(`${METHODS}/${good.id}/make_default`);
    expect((await charges(box)).slice(1)).toEqual([
      [bad.id, 'failed'],
      [good.id, 'succeeded'],
    ]);
    expect((await box.get(`/subscriptions/${id}`)).status).toBe('active');
    expect(await box.all(METHODS)).toMatchObject([{ default: true }, { default: false }]);
  });

  it('are never charged or offered again once removed', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    const [card] = await box.all(METHODS);
    await box.delete(`${METHODS}/${card.id}`);
    expect(await box.all(METHODS)).toEqual([]);
    expect((await (await enterPortal(box))('get_overview')).payment_method).toBeNull();
    expect((await box.refusal('POST', `${METHODS}/${card.id}/make_default`, {})).code).toBe('not_found');
    await box.advanceTo('2025-05-01');
    expect(await charges(box)).toEqual([[card.id, 'succeeded']]);
    expect((await box.get(`/subscriptions/${id}`)).status).toBe('past_due');
  });
});

describe('invoices', () => {
  it('carry edited billing details, and their tax, from the next one on', async () => {
    const box = await sandboxWithPlans({ address: { country: 'US' } });
    await box.post('/tax_rates', { country: 'DE', name: 'VAT', percent: '19' });
    await box.subscribe('basic');
    const portal = await enterPortal(box);
    const details = {
      name: 'Acme GmbH',
      address: { city: 'Berlin', country: 'DE' },
      tax_ids: [{ type: 'VAT', value: 'DE123456789' }],
    };
    await portal('update_details', details);
    await expect(portal('update_details', { tax_exempt: true })).rejects.toMatchObject({
      code: 'invalid_request',
    });
    await box.advanceTo('2025-05-01');
    expect(await box.invoices()).toMatchObject([
      { total: 1000, buyer_details: { name: 'Acme', address: { country: 'US' }, tax_ids: [] } },
      { total: 1190, buyer_details: details },
    ]);
  });

  it('explain a line once they are issued, and not before', async () => {
    const box = await sandboxWithPlans({ taxes: [{ name: 'VAT', percent: '20' }] });
    const lines = [{ description: 'Training', quantity: 3, unit_amount: '1250' }];
    const { id } = await box.post('/invoices', { customer: 'acme', currency: 'USD', lines });
    const portal = await enterPortal(box);
    const explain = () => portal('explain_line', { id, position: 0 });
    await expect(explain()).rejects.toMatchObject({ code: 'not_found' });
    await box.post(`/invoices/${id}/finalize`);
    expect(await explain()).toMatchObject({
      calculation: [{ arithmetic: '3 × $12.50', amount: '$37.50' }],
      totals: [{ amount: '$37.50' }, { amount: '$7.50' }, { amount: '$45.00' }],
    });
  });
});

it('a top-up that the customer sets buys a pack below its threshold, until they stop it', async () => {
  const { box, track, check } = await subscribedWith({ feature: 'credits', included: 100 });
  const pack = { key: 'small', name: 'Small', feature: 'credits', value: 500, amount: 900, currency: 'USD' };
  await box.post('/credit_packs', pack);
  await (
    await enterPortal(box)
  )('set_top_up', { feature: 'credits', pack: 'small', threshold: 20 });
  await track('credits', 81);
  await box.advanceTo('2025-04-02');
  expect((await check('credits')).remaining).toBe(19 + 500);

  await (
    await enterPortal(box)
  )('delete_top_up', { feature: 'credits' });
  await track('credits', 519);
  await box.advanceTo('2025-04-05');
  expect(await box.invoiceTotals()).toEqual([1000, 900]);
});

describe('a subscription', () => {
  it('starts through a checkout, on a public plan only', async () => {
    const box = await sandboxWithPlans({ card: null });
    await box.addPlan('hidden', 1, { public: false });
    const portal = await enterPortal(box);
    await expect(portal('subscribe', { plan: 'hidden' })).rejects.toMatchObject({ code: 'not_found' });
    const checkout = await portal('subscribe', { plan: 'pro' });
    expect(await box.all('/subscriptions')).toEqual([]);
    await completeCheckout(checkout);
    expect(await box.all('/subscriptions?customer=acme')).toMatchObject([{ plan: 'pro', status: 'active' }]);
    expect(await box.invoices()).toMatchObject([{ total: 2000, status: 'paid' }]);
  });

  it('renews after a cancellation is undone, which is too late once it has ended', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    const ask = async (verb) => (await enterPortal(box))(verb, { id });
    await ask('cancel');
    expect(await ask('reactivate')).toMatchObject({ status: 'active', cancel_at_period_end: false });
    await box.advanceTo('2025-05-01');
    await ask('cancel');
    await box.advanceTo('2025-06-01');
    await expect(ask('reactivate')).rejects.toMatchObject({ code: 'invalid_state' });
    expect(await box.invoiceTotals()).toEqual([1000, 1000]);
  });

  it('charges what it previewed, and offers no private plan or negotiated price', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('hidden', 1, { public: false });
    const { id } = await box.subscribe('basic', { metadata: { risk: 'high' } });
    await box.advanceTo('2025-04-16');
    const portal = await enterPortal(box);
    expect(JSON.stringify(await portal('get_overview'))).not.toMatch(/hidden|risk/);
    await expect(portal('change', { id, plan: 'hidden' })).rejects.toMatchObject({ code: 'not_found' });
    await expect(portal('change', { id, plan: 'pro', negotiated: { amount: 0 } })).rejects.toMatchObject({
      code: 'invalid_request',
    });

    const { total, as_of } = await portal('preview_change', { id, plan: 'pro' });
    await portal('change', { id, plan: 'pro', as_of, expected_total: total });
    expect(await box.invoiceTotals()).toEqual([1000, 500]);
  });

  it("words a quote's lines in the customer's language", async () => {
    const box = await sandboxWithPlans({ locale: 'de' });
    const { id } = await box.subscribe('basic');
    const { lines } = await (await enterPortal(box))('preview_change', { id, plan: 'pro' });
    expect(lines[0].description).toBe(translator('de', 'documents')('line.unused_time', { name: 'basic' }));
  });

  it('takes a promotion code once, not every month', async () => {
    const box = await sandboxWithPlans();
    for (const key of ['spring', 'summer']) {
      await box.post('/coupons', { key, percent: '50', duration: 'once' });
      await box.post('/promotion_codes', { coupon: key, code: key });
    }
    const { id } = await box.subscribe('basic');
    const redeem = async (promotion_code) => (await enterPortal(box))('redeem_code', { id, promotion_code });
    await redeem('spring');
    await expect(redeem('summer')).rejects.toMatchObject({ code: 'coupon_not_applicable' });
    await box.advanceTo('2025-05-01');
    await redeem('summer');
    await box.advanceTo('2025-06-01');
    await expect(redeem('spring')).rejects.toMatchObject({ code: 'coupon_not_applicable' });
    await box.advanceTo('2025-07-01');
    expect(await box.invoiceTotals()).toEqual([1000, 500, 500, 1000]);
  });

  it('pauses only where that is allowed, without access, and gives the time back', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    await expect((await enterPortal(box))('pause', { id })).rejects.toMatchObject({ code: 'forbidden' });
    await box.patch('/settings/subscriptions', { customers_can_pause: true });
    expect(await (await enterPortal(box))('pause', { id })).toMatchObject({ pause_keeps_access: false });
    await box.advanceTo('2025-04-11');
    const resumed = await (await enterPortal(box))('resume', { id });
    expect(resumed.current_period_end).toBe('2025-05-11T00:00:00.000Z');
  });
});

describe('seats', () => {
  it("stay within what was bought, and recognise a person whom the operator's app added", async () => {
    const { box, portal } = await subscribedToSeats({}, { quantities: { seats: 2 } });
    await box.post('/customers/acme/entities', { feature: 'seats', id: 'user_1', email: 'ada@example.com' });
    const assign = (email) => portal('assign_seat', { feature: 'seats', email });
    expect((await assign('Ada@example.com')).id).toBe('user_1');
    await assign('ben@example.com');
    await expect(assign('cleo@example.com')).rejects.toMatchObject({ code: 'limit_reached' });
    expect((await portal('list_seat_pools')).data).toMatchObject([{ used: 2, limit: 2, has_room: false }]);

    const ada = { feature: 'seats', id: 'user_1' };
    expect((await portal('remove_seat', ada)).status).toBe('pending_removal');
    expect((await portal('restore_seat', ada)).status).toBe('active');
    await box.patch('/settings/subscriptions', { customers_can_assign_seats: false });
    await expect((await enterPortal(box))('remove_seat', ada)).rejects.toMatchObject({ code: 'forbidden' });
  });

  it('cost what was shown, when they are billed as held', async () => {
    const { box } = await subscribedToSeats({ overage: 'charge' });
    await box.advanceTo('2025-04-21');
    const portal = await enterPortal(box);
    expect((await portal('list_seat_pools')).data).toMatchObject([{ limit: null, price_of_one_more: 333 }]);
    await portal('assign_seat', { feature: 'seats', email: 'ada@example.com' });
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([1333]);
  });
});
