import { describeClient } from '@/lib/auth/client';
import type { AppError } from '@/lib/core/errors';
import { acceptedLocales, matchLocale } from '@/lib/core/i18n';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import { admitVisitor } from '@/lib/sharing/visitors';
import type { Audience } from './refusal-words';

type Outcome = { caller: Caller; refusal?: undefined } | { caller?: undefined; refusal: AppError };

export type Admission = Outcome & { audience: Audience };

/** The caller that a shared link's token makes of a request, or why it makes none. */
export async function admit(token: string, headers: Headers): Promise<Admission> {
  try {
    const caller = await admitVisitor(token, describeClient(headers));
    return { caller, audience: { surface: 'shared', locale: caller.locale } };
  } catch (error) {
    // A link that does not open gives nothing away, not even its language.
    const locale = matchLocale(...acceptedLocales(headers.get('accept-language')));
    return { refusal: toAppError(error, newId('req')), audience: { surface: 'shared', locale } };
  }
}
