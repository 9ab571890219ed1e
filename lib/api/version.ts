import { invalidRequest } from '@/lib/core/errors';

/** A change that would break a client needs a new date, and this one must then keep its behaviour. */
export const API_VERSION = '2026-12-20';
export const VERSION_HEADER = 'billwright-version';

export function checkVersion(pinned: string | undefined): void {
  if (pinned === undefined || pinned === API_VERSION) return;
  throw invalidRequest(
    'Billwright-Version',
    `This server does not know the API version "${pinned.slice(0, 40)}".`,
    `Pin ${API_VERSION}, or upgrade the server.`,
  );
}
