import { LRUCache } from 'lru-cache';
import type { DecisionMessages } from '@/lib/billing/entitlements';
import { loadMessages } from '@/lib/core/messages';

/** Accounts are loaded by the thousand, which is too often to match a locale for each. */
const byLocale = new LRUCache<string, DecisionMessages>({
  max: 200,
  memoMethod: (locale) => loadMessages(locale, ['decisions']).decisions as DecisionMessages,
});

/** Plain templates rather than a translator, so that a decision costs one replacement, here and in the SDK. */
export function decisionMessages(locale: string): DecisionMessages {
  return byLocale.memo(locale);
}
