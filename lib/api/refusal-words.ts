// Operations explain a refusal in English, and for an operator. This words one for the operator's customers.
import type { ErrorCode } from '@/lib/core/errors';
import { languageOf, matchLocale } from '@/lib/core/i18n';
import { loadMessages, translator } from '@/lib/core/messages';
import { formatQuantity } from '@/lib/core/money';
import type { ActionError, ActionResult } from './action-result';

/** Who reads a refusal, and on which kind of page. */
export interface Audience {
  surface: 'pay' | 'portal' | 'shared';
  locale: string;
}

/** A buyer may be a stranger, so is not told the detail of these even in English. */
const KEPT_FROM_PAYERS: ErrorCode[] = [
  'coupon_not_applicable',
  'price_changed',
  'payment_in_progress',
  'link_expired',
  'subscription_exists',
  'unpaid_invoice',
  'rate_limited',
  'provider_unavailable',
  'invalid_state',
];

/** How `parseInput` ends its sentence, for the mistakes that a customer can make in a form. */
const FIELD_FAULTS: [key: string, ending: RegExp][] = [
  ['required', / (?:is required|must not be empty)\.$/],
  ['email', / must be an e-mail address\.$/],
  ['whole', / must be a whole number\.$/],
  ['tooLong', / must have at most (\d+) characters\.$/],
  ['atLeast', / must be at least (\d+)\.$/],
  ['atMost', / must be at most (\d+)\.$/],
];

/** Refusals that are all one to a customer come to the same code. */
function kindOf({ code, param }: ActionError): ErrorCode {
  if (code === 'rate_limited') return code;
  if (param === 'promotion_code') return 'coupon_not_applicable';
  const isAboutProvider =
    param === 'provider' || code === 'provider_not_connected' || code === 'unsupported_by_provider';
  return isAboutProvider ? 'provider_unavailable' : code;
}

function sentenceFor(refusal: ActionError, { surface, locale }: Audience): string {
  const t = translator(locale, 'refusals');
  const kind = kindOf(refusal);
  for (const [key, ending] of kind === 'invalid_request' ? FIELD_FAULTS : []) {
    const fault = ending.exec(refusal.message);
    if (fault) return t(`field.${key}`, { bound: formatQuantity(fault[1] ?? 0, matchLocale(locale)) });
  }
  const groups = loadMessages(locale, ['refusals']).refusals as Record<string, object>;
  const group = [surface, 'general'].find((name) => Object.hasOwn(groups[name] ?? {}, kind));
  return t(group ? `${group}.${kind}` : 'other');
}

/** English keeps the operation's own detail. Other languages get one sentence for each kind of refusal. */
export function inCustomersWords(refusal: ActionError, audience: Audience): ActionError {
  const isWithheld = audience.surface === 'pay' && KEPT_FROM_PAYERS.includes(kindOf(refusal));
  if (languageOf(audience.locale) === 'en' && !isWithheld) return refusal;
  return { ...refusal, message: sentenceFor(refusal, audience), fix: null };
}

export function wordResult<Data>(result: ActionResult<Data>, audience: Audience): ActionResult<Data> {
  return result.error ? { error: inCustomersWords(result.error, audience) } : result;
}
