import { expect, onTestFinished } from 'vitest';
import { getDatabase } from '@/db/client';
import { restApi } from '@/lib/api/rest';
import { authenticateKey, createApiKey } from '@/lib/auth/api-keys';
import { createOrganization } from '@/lib/auth/environments';
import { createContext } from '@/lib/operation/context';
import { ApiClient, at } from './api-client';

export class TestEnvironment extends ApiClient {
  constructor(key) {
    super(key, (path, init) => restApi.request(path, init));
  }

  /** A context as of now, for calling `lib/` directly. */
  context = async () => createContext(await authenticateKey(this.key));
}

/** The live environment of a new organisation. */
export async function createLive() {
  const { token } = await getDatabase().transaction(async (db) =>
    createApiKey(db, await createOrganization(db, 'Northwind Software'), {
      name: 'Test key',
      kind: 'secret',
    }),
  );
  return new TestEnvironment(token);
}

/** A new sandbox with its clock stopped at `now`. Its books must still verify when the test ends. */
export async function createSandbox(now = '2025-04-01', { verify = true } = {}) {
  const live = await createLive();
  const box = new TestEnvironment((await live.post('/sandboxes', { now: at(now) })).secret_key);
  if (verify) {
    onTestFinished(async () => {
      expect((await box.post('/books/verify')).problems).toEqual([]);
      expect((await box.get('/customers?parked=true')).data.map((parked) => parked.parked_reason)).toEqual(
        [],
      );
    });
  }
  return box;
}
