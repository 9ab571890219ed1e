import { afterEach, describe, expect, it, vi } from 'vitest';
import { acceptInvitation, findInvitation } from '@/lib/auth/accept-invitation';
import { listAuditEntries } from '@/lib/auth/audit-operations';
import { createInvitation, listInvitations, revokeInvitation } from '@/lib/auth/invitation-operations';
import { listMembers, removeMember, updateMember } from '@/lib/auth/member-operations';
import { loadMemberSession } from '@/lib/auth/member-session';
import { addOrganization, updateOrganization } from '@/lib/auth/organization-operations';
import { findSignIn } from '@/lib/auth/sign-ins';
import { DAY_MS } from '@/lib/core/time';
import { createMember, createOperator, uniqueEmail } from '../support/operator';
import { TestEnvironment } from '../support/sandbox';

const password = 'correct horse battery';
const browser = { address: '192.0.2.7', userAgent: null };
const forbidden = { code: 'forbidden' };

async function invite(inviter, role, email = uniqueEmail('guest')) {
  const { id, url } = await inviter.run(createInvitation, { email, role });
  return { id, email, token: new URL(url).searchParams.get('token') };
}

async function memberId({ run, user }) {
  return (await run(listMembers)).data.find((member) => member.user === user.id).id;
}

afterEach(() => vi.useRealTimers());

describe('invitations', () => {
  it('admit a newcomer once, in the role given', async () => {
    const owner = await createOperator();
    const { token, email } = await invite(owner, 'support');
    await acceptInvitation({ token, name: 'Sam Reed', password, role: 'owner' }, browser);

    expect((await owner.run(listMembers)).data[0]).toMatchObject({
      email,
      name: 'Sam Reed',
      role: 'support',
    });
    expect((await owner.run(listInvitations)).data).toEqual([]);
    await expect(acceptInvitation({ token, name: 'Sam', password }, browser)).rejects.toMatchObject({
      code: 'link_expired',
    });
    await expect(invite(owner, 'admin', email)).rejects.toMatchObject({
      code: 'already_exists',
      param: 'email',
    });
  });

  it('do not open an existing account to whoever holds the link', async () => {
    const [owner, guest] = [await createOperator(), await createOperator({ password })];
    const { token } = await invite(owner, 'viewer', guest.user.email);
    const takeover = { token, name: 'Someone else', password: 'a password of my own' };
    await expect(acceptInvitation(takeover, browser, owner.user.id)).rejects.toMatchObject({
      code: 'unauthorized',
    });

    await acceptInvitation({ token }, browser, guest.user.id);
    expect((await loadMemberSession(guest.user, [owner.sandbox.id])).role).toBe('viewer');
    expect((await loadMemberSession(guest.user, [guest.sandbox.id])).role).toBe('owner');
  });

  it('end when replaced, revoked or a week old', async () => {
    const owner = await createOperator();
    const [replaced, revoked] = [await invite(owner, 'viewer'), await invite(owner, 'viewer')];
    const fresh = await invite(owner, 'finance', replaced.email);
    await owner.run(revokeInvitation, { id: revoked.id });
    expect(await findInvitation(replaced.token)).toBeUndefined();
    expect(await findInvitation(revoked.token)).toBeUndefined();
    expect((await findInvitation(fresh.token)).invitation.role).toBe('finance');

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 7 * DAY_MS });
    expect(await findInvitation(fresh.token)).toBeUndefined();
  });
});

describe('roles', () => {
  it('let nobody give or take more than they hold', async () => {
    const owner = await createOperator();
    const admin = await createMember(owner.sandbox, { role: 'admin' });
    const finance = await createMember(owner.sandbox, { role: 'finance' });
    const nextOwner = await invite(owner, 'owner');

    await expect(invite(admin, 'owner')).rejects.toMatchObject(forbidden);
    await expect(invite(admin, 'viewer', nextOwner.email)).rejects.toMatchObject(forbidden);
    await expect(admin.run(updateMember, { id: await memberId(admin), role: 'owner' })).rejects.toMatchObject(
      forbidden,
    );
    await expect(admin.run(removeMember, { id: await memberId(owner) })).rejects.toMatchObject(forbidden);
    await expect(admin.run(addOrganization, { name: 'Mine' })).rejects.toMatchObject(forbidden);
    await expect(invite(finance, 'viewer')).rejects.toMatchObject(forbidden);
    expect((await admin.run(updateMember, { id: await memberId(finance), role: 'admin' })).role).toBe(
      'admin',
    );
  });

  it('keep one owner when two step down at once', async () => {
    const first = await createOperator();
    const owners = [first, await createMember(first.sandbox)];
    const ids = await Promise.all(owners.map(memberId));
    const outcomes = await Promise.allSettled(
      owners.map(({ run }, index) => run(updateMember, { id: ids[index], role: 'admin' })),
    );
    expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(['invalid_state', undefined]);
  });

  it.each([
    ['removed', (id) => [removeMember, { id }], false],
    ['demoted', (id) => [updateMember, { id, role: 'viewer' }], true],
  ])('end the invitations of someone who is %s', async (_, change, staysSignedIn) => {
    const owner = await createOperator();
    const admin = await createMember(owner.sandbox, { role: 'admin' });
    const [theirs, others] = [await invite(admin, 'admin'), await invite(owner, 'admin')];
    await owner.run(...change(await memberId(admin)));
    expect(await findInvitation(theirs.token)).toBeUndefined();
    expect(await findInvitation(others.token)).toBeDefined();
    expect((await findSignIn(admin.signInId)) !== null).toBe(staysSignedIn);
  });
});

describe('organisations', () => {
  it('cannot reach into each other', async () => {
    const [ours, theirs] = [await createOperator(), await createOperator()];
    const missing = { code: 'not_found' };
    await expect(ours.run(removeMember, { id: await memberId(theirs) })).rejects.toMatchObject(missing);
    await expect(
      ours.run(revokeInvitation, { id: (await invite(theirs, 'viewer')).id }),
    ).rejects.toMatchObject(missing);
    expect((await loadMemberSession(ours.user, [theirs.live.id])).caller.environment.id).toBe(
      ours.sandbox.id,
    );
  });

  it('can be added and renamed by an owner', async () => {
    const owner = await createOperator();
    const added = await owner.run(addOrganization, { name: 'Second' });
    await owner.run(updateOrganization, { name: 'First' });
    expect(await loadMemberSession(owner.user, [added.id])).toMatchObject({
      organizations: [{ name: 'First' }, { name: 'Second' }],
      caller: { environment: { organizationId: added.id, mode: 'live' } },
    });
  });
});

it('logs a team change in live, wherever it was made, and the rest where it happened', async () => {
  const owner = await createOperator();
  const box = new TestEnvironment(owner.api.key);
  const { email } = await invite(owner, 'finance');
  const customer = await box.addCustomer({ card: null });

  expect(await box.all('/audit_entries')).toMatchObject([
    { operation: 'customers.create', actor_name: 'Test key', customer: customer.id, customer_name: 'Acme' },
  ]);
  const auditor = await createMember(owner.live, { role: 'finance' });
  const logged = async (filter) => (await auditor.run(listAuditEntries, filter)).data;
  const entry = { operation: 'invitations.create', actor: owner.user.id, object_name: email };
  expect(await logged({ area: 'team' })).toMatchObject([entry]);
  expect(await logged({ search: email })).toMatchObject([entry]);
  expect(await logged({ actor_type: 'api_key' })).toEqual([]);
});
