// Work to interrupt, ways to interrupt it, and what must be true afterwards.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { connectOnce } from '@/db/migrate';
import { findOperation } from '@/lib/api/registry';
import { DAY_MS } from '@/lib/core/time';
import { execute } from '@/lib/operation/execute';
import { findDueEnvironments } from '@/lib/worker/run-due-work';
import { concurrently } from './api-client';
import { withConnection } from './postgres';
import { createLive } from './sandbox';

export const WITHIN_A_MINUTE = { timeout: 60_000, interval: 100 };
export const FAULT_TEST = { timeout: 300_000 };

/** Runs an operation in a live environment as if it were `days` earlier. */
export async function daysAgo(live, days, name, input) {
  const { environment, actor } = await live.context();
  const clock = new Date(Date.now() - days * DAY_MS);
  return execute(findOperation(name), { actor, environment: { ...environment, clock } }, input);
}

/** A live environment whose customers pay daily, and which has had no worker since their first period. */
export async function overdueBusiness({ customers = 12, periods = 4 } = {}) {
  const live = await createLive();
  await live.addFeature('calls', 'metered');
  await live.addPlan('daily', 500, { interval: 'day', items: [{ feature: 'calls', included: 'unlimited' }] });
  const names = await concurrently(customers, async (index) => {
    const { external_id: customer } = await live.addCustomer({ external_id: `c${index}`, card: null });
    const input = { customer, plan: 'daily', collection: 'invoice' };
    await daysAgo(live, periods - 0.5, 'subscriptions.create', input);
    return customer;
  });

  async function expectEachPeriodBilledOnce() {
    await expect.poll(findDueEnvironments, WITHIN_A_MINUTE).toEqual([]);
    const invoices = await live.all('/invoices');
    const places = invoices.map(({ number }) => Number(number.match(/\d+$/)[0])).toSorted((a, b) => a - b);
    expect(places).toEqual(Array.from({ length: customers * periods }, (_, index) => index + 1));
    const billed = new Set(invoices.map(({ customer, lines }) => customer + lines[0].period_start));
    expect(billed.size).toBe(invoices.length);
    await expect
      .poll(() => live.get('/system_health'), WITHIN_A_MINUTE)
      .toMatchObject({ billing_lag_seconds: 0, parked_customers: 0, outbox_events: 0 });
    expect((await live.post('/books/verify')).problems).toEqual([]);
  }
  return { live, names, expectEachPeriodBilledOnce };
}

/**
 * Tracks usage without pause, as an app would: an event that is not acknowledged is sent again under its id,
 * and one that is acknowledged never is. So the totals are right only if nothing was lost or counted twice.
 */
export function keepTracking({ live, names }, servers) {
  const traffic = { acknowledged: 0, interrupted: 0, statuses: new Set(), refused: undefined };
  const expected = Object.fromEntries(names.map((name) => [name, 0]));
  let [sent, isStopping, isAbandoned] = [0, false, false];
  onTestFinished(() => void (isAbandoned = true));

  async function send(index) {
    const event = { customer: names[index % names.length], feature: 'calls', id: `event-${index}` };
    while (!isAbandoned) {
      const client = servers[index % servers.length].client(live.key);
      const reply = await client.request('POST', '/track', event).catch(() => null);
      if (reply) traffic.statuses.add(reply.status);
      if (reply?.status === 200) {
        expected[event.customer] += 1;
        traffic.acknowledged += 1;
        return;
      }
      traffic.interrupted += 1;
      traffic.refused ??= reply ?? undefined;
      await sleep(100);
    }
  }
  const senders = concurrently(8, async () => {
    while (!isStopping && !isAbandoned) await send(sent++);
  });

  return Object.assign(traffic, {
    async flows() {
      const target = traffic.acknowledged + 30;
      await expect.poll(() => traffic.acknowledged, WITHIN_A_MINUTE).toBeGreaterThan(target);
    },
    async expectEachCountedOnce() {
      await traffic.flows();
      isStopping = true;
      await senders;
      for (const customer of names) {
        const { used } = await live.post('/check', { customer, feature: 'calls' });
        expect({ customer, used }).toEqual({ customer, used: expected[customer] });
      }
      expect([200, 503]).toEqual(expect.arrayContaining([...traffic.statuses]));
    },
  });
}

/** Leaves `statement` uncommitted, so that whoever needs its locks stops in mid-transaction at a known place. */
export async function obstruct(url, statement) {
  const sql = connectOnce(url);
  const remove = () => sql.end({ timeout: 0 });
  onTestFinished(remove);
  await sql`begin`;
  await sql.unsafe(statement);
  const [{ pid }] = await sql`select pg_backend_pid() as pid`;
  const reached = () =>
    withConnection(url, (watcher) => {
      const blocked = () => watcher`select from pg_stat_activity where ${pid} = any(pg_blocking_pids(pid))`;
      return expect.poll(blocked, WITHIN_A_MINUTE).not.toHaveLength(0);
    });
  return { reached, remove };
}

/** Ends every other connection to this one database. */
export function dropConnections(url) {
  return withConnection(
    url,
    (sql) => sql`
      select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend'`,
  );
}
