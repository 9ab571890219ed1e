import { requireMember } from '@/lib/auth/session';
import { AppError } from '@/lib/core/errors';
import type { Caller } from '@/lib/operation/context';

/** The member in exactly this environment. `requireMember` alone would fall back to another, perhaps live. */
export async function memberCallerIn(environmentId: string): Promise<Caller | null> {
  const { caller } = await requireMember(environmentId);
  return caller.environment.id === environmentId ? caller : null;
}

export function environmentGone(): AppError {
  return new AppError('not_found', 'This page shows an environment that you can no longer open.', {
    fix: 'Reload the page.',
  });
}
