import type { Features } from '../catalog.js';
import type { Billwright } from '../client.js';
import { createGuards, type GuardOptions, type Guards, toResponse } from './guard.js';

export interface HonoContext {
  req: { header(name: string): string | undefined };
  res: Response;
}

export type HonoGuard<Incoming> = (context: Incoming, next: () => Promise<void>) => Promise<Response | void>;

/** Middleware for Hono. */
export function honoGuards<Defined extends Features, Incoming extends HonoContext = HonoContext>(
  billing: Billwright<Defined>,
  options: GuardOptions<Incoming>,
): Guards<Defined, Incoming, HonoGuard<Incoming>> {
  return createGuards(billing, options, (judge): HonoGuard<Incoming> => async (context, next) => {
    const verdict = await judge(context);
    if (verdict.refusal) return toResponse(verdict.refusal);
    let succeeded = false;
    try {
      await next();
      succeeded = context.res.status < 400;
    } finally {
      await verdict.finish(succeeded);
    }
  });
}
