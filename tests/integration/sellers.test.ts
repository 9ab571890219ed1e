import qrcode from 'qrcode';
import { describe, expect, it } from 'vitest';
import { createSandbox } from '../support/sandbox';

const europe = { name: 'Northwind Europe', invoice_prefix: 'EU-', credit_note_prefix: 'EU-CN-' };

describe('sellers', () => {
  it('each invoice their own customers, under their own name, numbers and taxes', async () => {
    const box = await createSandbox();
    const seller = await box.post('/sellers', {
      ...europe,
      legal_name: 'Northwind B.V.',
      default_taxes: [{ name: 'VAT', percent: '21' }],
    });
    await box.addCustomer();
    await box.addCustomer({ external_id: 'tulip', seller: seller.id });

    expect(await box.issueInvoice(10_000)).toMatchObject({ number: 'INV-000001', total: 10_000 });
    expect(await box.issueInvoice(10_000, { customer: 'tulip' })).toMatchObject({
      number: 'EU-000001',
      total: 12_100,
      seller_details: { name: 'Northwind B.V.' },
    });
    await box.post(`/sellers/${seller.id}/make_default`);
    expect((await box.issueInvoice(10_000)).number).toBe('EU-000002');
    expect((await box.all('/sellers')).map((each) => each.default)).toEqual([false, true]);
  });

  it('never share a prefix, even one that was given up', async () => {
    const box = await createSandbox();
    await box.addCustomer();
    await box.issueInvoice(100);
    const refusal = (changes) => box.refusal('POST', '/sellers', { ...europe, ...changes });
    expect(await refusal({ invoice_prefix: 'CN-' })).toMatchObject({ status: 409, param: 'invoice_prefix' });
    expect(await refusal({ invoice_prefix: 'EU-2025' })).toMatchObject({
      status: 400,
      param: 'invoice_prefix',
    });

    await box.patch('/sellers/default', { invoice_prefix: 'NW-' });
    expect((await box.issueInvoice(100)).number).toBe('NW-000002');
    expect(await refusal({ credit_note_prefix: 'INV-' })).toMatchObject({
      status: 409,
      param: 'credit_note_prefix',
    });
    expect((await box.patch('/sellers/default', { invoice_prefix: 'INV-' })).invoice_prefix).toBe('INV-');
  });

  it('are archived only when nobody depends on them, and then take no new business', async () => {
    const box = await createSandbox();
    const { id } = await box.post('/sellers', europe);
    await box.addCustomer({ seller: id });
    expect((await box.refusal('POST', '/sellers/default/archive')).code).toBe('invalid_state');
    expect((await box.refusal('POST', `/sellers/${id}/archive`)).code).toBe('in_use');

    await box.patch('/customers/acme', { seller: null });
    await box.post(`/sellers/${id}/archive`);
    expect(await box.all('/sellers?archived=false')).toHaveLength(1);
    expect((await box.refusal('POST', `/sellers/${id}/make_default`)).code).toBe('invalid_state');
    expect((await box.refusal('PATCH', '/customers/acme', { seller: id })).code).toBe('invalid_state');
    await expect(box.issueInvoice(100, { seller: id })).rejects.toThrow(/archived/);
    expect((await box.post(`/sellers/${id}/restore`)).archived_at).toBeNull();
  });

  it('catch a mistyped IBAN', async () => {
    const box = await createSandbox();
    const saved = await box.patch('/sellers/default', {
      bank_details: { iban: 'gb82 west 1234 5698 7654 32' },
    });
    expect(saved.bank_details).toEqual({ iban: 'GB82WEST12345698765432' });
    const mistyped = { bank_details: { iban: 'GB82WEST12345698765423' } };
    expect((await box.refusal('PATCH', '/sellers/default', mistyped)).param).toBe('bank_details.iban');
  });
});

it('judges a logo by its bytes', async () => {
  const box = await createSandbox();
  const asUrl = (bytes, type = 'image/png') => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
  const png = await qrcode.toBuffer('logo');
  const jpegOutline = Buffer.from('ffd8ffe000040000ffc0000b080010002001011100ffd9', 'hex');

  for (const [bytes, type] of [
    [png, 'image/png'],
    [jpegOutline, 'image/jpeg'],
  ]) {
    expect((await box.patch('/sellers/default', { logo: asUrl(bytes, 'text/html') })).has_logo).toBe(true);
    expect(await box.get('/sellers/default/logo')).toEqual({ logo: asUrl(bytes, type) });
  }

  const wide = Buffer.from(png);
  wide.writeUInt32BE(50_000, 16);
  for (const [bytes, complaint] of [
    ['<svg xmlns="http://www.w3.org/2000/svg"/>', /PNG or JPEG/],
    ['', /PNG or JPEG/],
    [png.subarray(0, 200), /undamaged/],
    [Buffer.from(png).fill(7, 60, 120), /undamaged/],
    [jpegOutline.subarray(0, -2), /undamaged/],
    [wide, /2000 pixels/],
    [Buffer.concat([png, Buffer.alloc(300_000)]), /256 kB/],
  ]) {
    const refusal = await box.refusal('PATCH', '/sellers/default', { logo: asUrl(bytes) });
    expect(refusal).toMatchObject({ status: 400, param: 'logo', message: expect.stringMatching(complaint) });
  }
  expect((await box.patch('/sellers/default', { logo: null })).has_logo).toBe(false);
});
