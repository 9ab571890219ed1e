import { NextIntlClientProvider } from 'next-intl';
import type { ReactNode } from 'react';
import { loadMessages } from '@/lib/core/messages';

/** Gives the dashboard the English words of the components that it shares with the portal. */
export function SubscriptionWords({ children }: { children: ReactNode }): ReactNode {
  return (
    <NextIntlClientProvider locale="en" messages={loadMessages('en', ['subscription'])}>
      {children}
    </NextIntlClientProvider>
  );
}
