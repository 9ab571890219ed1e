import path from 'node:path';
import type { TransactionSql } from 'postgres';
import { holdsOwnSchema } from '@/db/ownership';
import { config } from '@/lib/core/config';
import { packagePath } from '@/lib/core/package-path';
import { keptSecret, readKeptSecret } from '../kept-files';
import {
  checksOfOurSecrets,
  judgeSecret,
  lockChecks,
  needsItsOwnSecret,
  recordChecks,
  type Verdict,
} from './check';

const FILE_NAME = 'app-secret';
const IF_LOST = 'If it is lost for good, run `billwright reset-secret`.';

const REFUSALS: Partial<Record<Verdict, string>> = {
  wrong: `This database is encrypted under another APP_SECRET: set that one, or while changing it set APP_SECRET_PREVIOUS to it. ${IF_LOST}`,
  half_rotated: `A change of APP_SECRET is unfinished: set APP_SECRET to the new secret and APP_SECRET_PREVIOUS to the old one, and run \`billwright rotate-secret\`. ${IF_LOST}`,
};

const dataDir = (): string => path.resolve(config().DATA_DIR);

/** Fills in APP_SECRET from the data folder, if one is kept there. */
export function loadSecret(): void {
  process.env.APP_SECRET ||= readKeptSecret(dataDir(), FILE_NAME) ?? '';
}

/** Only for a database that has no secret yet, or whose secret is given up. */
export function makeSecretIfMissing(): void {
  process.env.APP_SECRET ||= keptSecret(dataDir(), FILE_NAME);
}

function missingSecret(): Error {
  return new Error(
    `APP_SECRET is not set, and there is no file ${path.join(dataDir(), FILE_NAME)}: set it to this database's secret. ${IF_LOST}`,
  );
}

function refuseUnfit(verdict: Verdict): void {
  const refusal = REFUSALS[verdict];
  if (refusal) throw new Error(refusal);
}

/** Refuses a wrong secret, and a missing one unless the database is new. It changes nothing. */
export async function requireSecret(tx: TransactionSql): Promise<void> {
  if (!(await holdsOwnSchema(tx, packagePath()))) return;
  const needsOne = await needsItsOwnSecret(tx);
  // Only now: a process that started beside this one may just have made it.
  loadSecret();
  if (config().APP_SECRET) refuseUnfit(await judgeSecret(tx));
  else if (needsOne) throw missingSecret();
}

/** Notes the secrets that this process may encrypt under. One that nothing has proven right is not locked in. */
export async function adoptSecret(tx: TransactionSql): Promise<void> {
  await lockChecks(tx);
  const verdict = await judgeSecret(tx);
  refuseUnfit(verdict);
  if (verdict === 'fits') await recordChecks(tx, checksOfOurSecrets());
}
