import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { findPgBouncer } from '@/bin/setup/pgbouncer.js';
import { freePort } from '@/lib/server/free-port';
import { scratchFolder } from './processes';

/** A PgBouncer in transaction mode on loopback, in front of one database. Returns the address to use instead. */
export async function startPgBouncer(databaseUrl, { poolSize }) {
  const url = new URL(databaseUrl);
  const [folder, port] = [scratchFolder(), await freePort()];
  const [users, settings] = ['users.txt', 'pgbouncer.ini'].map((name) => path.join(folder, name));
  const [user, password] = [url.username, url.password].map(decodeURIComponent);
  writeFileSync(users, `"${user}" "${password}"\n`);
  writeFileSync(
    settings,
    [
      '[databases]',
      `${url.pathname.slice(1)} = host=${url.hostname} port=${url.port || 5432}`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${port}`,
      'unix_socket_dir =',
      `auth_type = ${password ? 'plain' : 'trust'}`,
      `auth_file = ${users}`,
      'pool_mode = transaction',
      `default_pool_size = ${poolSize}`,
      // Consecutive transactions then land on different sessions, which shows up any state left in one.
      'server_round_robin = 1',
      '',
    ].join('\n'),
  );

  // It refuses to run as root.
  const account = process.getuid?.() === 0 ? ['--user', 'nobody'] : [];
  if (account.length > 0) chmodSync(folder, 0o711);
  const child = spawn(findPgBouncer(), [...account, settings], { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toContain('process up');

  url.host = `127.0.0.1:${port}`;
  return url.href;
}
