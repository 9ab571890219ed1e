import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { randomToken } from '@/lib/core/crypto';

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | null)?.code;

export function readIfPresent(file: string): string | null {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
}

/** Creates a private file whole or not at all. Of several processes that try, one gets true. */
export function createExclusively(file: string, content: string): boolean {
  const draft = `${file}.${randomToken()}`;
  writeFileSync(draft, content, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

export function readKeptSecret(dataDir: string, name: string): string | null {
  const file = path.join(dataDir, name);
  return existsSync(file) ? readFileSync(file, 'utf8').trim() : null;
}

/** A random secret, made on first use and then kept in the data folder. */
export function keptSecret(dataDir: string, name: string): string {
  const file = path.join(dataDir, name);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    if (readIfPresent(file) === null) createExclusively(file, `${randomToken()}\n`);
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    throw new Error(
      `The folder ${dataDir} cannot be used (${errorCode(error)}): set DATA_DIR to one that you can write to.`,
    );
  }
}
