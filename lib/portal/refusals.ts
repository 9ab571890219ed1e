import type { ErrorCode } from '@/lib/core/errors';
import { languageOf } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';

interface Refusal {
  code: ErrorCode;
  message: string;
  fix: string | null;
  param: string | null;
}

const EXPLAINED: ErrorCode[] = [
  'invalid_request',
  'invalid_state',
  'payment_failed',
  'price_changed',
  'limit_reached',
  'downgrade_locked',
  'forbidden',
  'rate_limited',
];

/** The engine explains itself in English, and in detail. Other languages get one sentence for each kind of refusal. */
export function inCustomersWords(refusal: Refusal, locale: string): Refusal {
  if (languageOf(locale) === 'en') return refusal;
  const t = translator(locale, 'portal');
  if (refusal.param === 'promotion_code')
    return { ...refusal, message: t('refusal.promotion_code'), fix: null };
  const kind = EXPLAINED.includes(refusal.code) ? refusal.code : 'other';
  return { ...refusal, message: t(`refusal.${kind}`), fix: null };
}
