import { ProviderRefusal } from './refusal';
import type { Connection } from './types';

export function requireSetting({ settings }: Connection, key: string): string {
  const value = settings[key];
  if (!value) throw new ProviderRefusal('credentials', `The setting ${key} is missing.`);
  // Checked here because the error for a bad header would quote it.
  if (!/^[!-~]+$/.test(value)) {
    throw new ProviderRefusal('credentials', `The setting ${key} has a space or a stray character in it.`);
  }
  return value;
}

/** Where the key alone decides whether money is real, a sandbox must never hold a live one. */
export function requireKeyForMode(connection: Connection, key: string): string {
  const value = requireSetting(connection, key);
  const wanted = connection.mode === 'live' ? 'live' : 'test';
  if (value.includes(`_${wanted}_`)) return value;
  throw new ProviderRefusal(
    'credentials',
    `A ${connection.mode} environment needs a ${wanted} key for ${key}: one with _${wanted}_ in it.`,
  );
}
