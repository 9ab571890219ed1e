import { describe, expect, it } from 'vitest';
import { concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

const acme = { external_id: 'acme', name: 'Acme', email: 'billing@acme.example' };

describe('customers', () => {
  it('are found by either id, and a change touches only what it names', async () => {
    const box = await createSandbox();
    const created = await box.post('/customers', { ...acme, phone: '555 0100', address: { country: 'DE' } });
    expect(created).toMatchObject({ timezone: 'UTC', locale: 'en', currency: null, credit_balance: 0 });
    expect(await box.get(`/customers/${created.id}`)).toEqual(await box.get('/customers/acme'));

    const changed = await box.patch('/customers/acme', { name: 'Acme GmbH', phone: null });
    expect(changed).toEqual({ ...created, name: 'Acme GmbH', phone: null });
  });

  it('cannot share an external id within an environment, but can across two', async () => {
    const [box, other] = [await createSandbox(), await createSandbox()];
    const first = await box.post('/customers', acme);
    expect(await box.refusal('POST', '/customers', acme)).toMatchObject({
      status: 409,
      param: 'external_id',
    });
    expect((await other.post('/customers', acme)).id).not.toBe(first.id);
    expect((await other.refusal('GET', `/customers/${first.id}`)).status).toBe(404);
  });

  it('are created once by simultaneous upserts', async () => {
    const box = await createSandbox();
    const saved = await concurrently(6, () =>
      box.put('/customers/acme', { name: 'Acme', email: acme.email }),
    );
    expect(new Set(saved.map(({ id }) => id)).size).toBe(1);
  });
});

describe('contacts', () => {
  it('are added once per address, changed and removed', async () => {
    const box = await createSandbox();
    await box.post('/customers', acme);
    const path = '/customers/acme/contacts';
    const contact = await box.post(path, { email: 'kim@acme.example' });
    expect(contact).toMatchObject({ role: 'viewer', receives_email: true });
    expect(await box.refusal('POST', path, { email: 'KIM@acme.example' })).toMatchObject({
      status: 409,
      param: 'email',
    });

    await box.patch(`${path}/${contact.id}`, { role: 'owner', receives_email: false });
    expect((await box.get(path)).data).toEqual([{ ...contact, role: 'owner', receives_email: false }]);
    await box.delete(`${path}/${contact.id}`);
    expect((await box.get(path)).data).toEqual([]);

    const [binned] = await box.all('/bin');
    await box.post(`/bin/${binned.id}/restore`);
    expect((await box.all('/events')).slice(1)).toMatchObject([
      { type: 'contact.created', data: contact },
      { type: 'contact.updated', data: { role: 'owner' } },
      { type: 'contact.deleted', data: { id: contact.id } },
      { type: 'contact.restored', data: { id: contact.id } },
    ]);
    expect((await box.all('/timeline?customer=acme'))[1].sentence).toBe(
      'kim@acme.example was added as a contact.',
    );
  });

  it('cannot be reached through another customer', async () => {
    const box = await createSandbox();
    await box.post('/customers', acme);
    await box.post('/customers', { ...acme, external_id: 'globex' });
    const { id } = await box.post('/customers/acme/contacts', { email: 'kim@acme.example' });
    expect((await box.refusal('DELETE', `/customers/globex/contacts/${id}`)).status).toBe(404);
  });
});
