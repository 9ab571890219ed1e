import type { Features } from '../catalog.js';
import type { Billwright } from '../client.js';
import { createGuards, type GuardOptions, type Guards, toResponse } from './guard.js';

export type NextGuard<Incoming> = <Rest extends unknown[]>(
  handler: (request: Incoming, ...rest: Rest) => Response | Promise<Response>,
) => (request: Incoming, ...rest: Rest) => Promise<Response>;

/** Next's `redirect()` answers by throwing. */
function isRedirect(error: unknown): boolean {
  return error instanceof Error && 'digest' in error && String(error.digest).startsWith('NEXT_REDIRECT');
}

/** Wrappers for the route handlers of Next.js, or for any function from a Request to a Response. */
export function nextGuards<Defined extends Features, Incoming extends Request = Request>(
  billing: Billwright<Defined>,
  options: GuardOptions<Incoming>,
): Guards<Defined, Incoming, NextGuard<Incoming>> {
  return createGuards(
    billing,
    options,
    (judge): NextGuard<Incoming> =>
      (handler) =>
      async (request, ...rest) => {
        const verdict = await judge(request);
        if (verdict.refusal) return toResponse(verdict.refusal);
        try {
          const response = await handler(request, ...rest);
          await verdict.finish(response.status < 400);
          return response;
        } catch (error) {
          await verdict.finish(isRedirect(error));
          throw error;
        }
      },
  );
}
