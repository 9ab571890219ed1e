import { describeClient } from '@/lib/auth/client';
import type { AppError } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import { admitVisitor } from '@/lib/sharing/visitors';

export type Admission = { caller: Caller; refusal?: undefined } | { caller?: undefined; refusal: AppError };

/** The caller that a shared link's token makes of a request, or why it makes none. */
export async function admit(token: string, headers: Headers): Promise<Admission> {
  try {
    return { caller: await admitVisitor(token, describeClient(headers)) };
  } catch (error) {
    return { refusal: toAppError(error, newId('req')) };
  }
}
