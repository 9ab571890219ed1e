import { PUBLISHABLE_KEY_PERMISSIONS } from '@/lib/core/permissions';
import type { Operation } from '@/lib/operation/operation';

/** Any origin will do, since the API takes no cookies. */
export const BROWSER_HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'authorization, content-type, idempotency-key, billwright-version',
  'access-control-expose-headers': '*',
  'access-control-max-age': '7200',
};

/** Only what a publishable key can call is open to pages, which keeps secret keys out of them. */
export function isOpenToBrowsers(operation: Operation): boolean {
  return PUBLISHABLE_KEY_PERMISSIONS.includes(operation.permission);
}
