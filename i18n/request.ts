import { getRequestConfig } from 'next-intl/server';
import { matchLocale } from '@/lib/core/i18n';
import { loadMessages, messageAreas } from '@/lib/core/messages';

/** The language is the customer's rather than the address's, so each caller names it. */
export default getRequestConfig(({ locale }) => {
  const matched = matchLocale(locale);
  return { locale: matched, timeZone: 'UTC', messages: loadMessages(matched, messageAreas()) };
});
