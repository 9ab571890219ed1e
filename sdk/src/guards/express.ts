import type { Features } from '../catalog.js';
import type { Billwright } from '../client.js';
import { createGuards, type GuardOptions, type Guards } from './guard.js';

interface ExpressResponse {
  statusCode: number;
  closed: boolean;
  status(code: number): { json(body: unknown): unknown };
  once(event: 'close', listener: () => void): unknown;
}

export type ExpressGuard<Incoming> = (
  request: Incoming,
  response: ExpressResponse,
  next: (error?: unknown) => void,
) => void;

/** Middleware for Express. Annotate the parameter of `customer` with your request's type. */
export function expressGuards<Defined extends Features, Incoming>(
  billing: Billwright<Defined>,
  options: GuardOptions<Incoming>,
): Guards<Defined, Incoming, ExpressGuard<Incoming>> {
  return createGuards(billing, options, (judge): ExpressGuard<Incoming> => (request, response, next) => {
    judge(request).then((verdict) => {
      if (verdict.refusal) return response.status(verdict.refusal.status).json(verdict.refusal.body);
      if (response.closed) return verdict.finish(false);
      // A caller who hangs up once the work has begun has still used it.
      response.once('close', () => verdict.finish(response.statusCode < 400));
      return next();
    }, next);
  });
}
