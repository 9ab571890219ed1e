import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/pay/dead-end';
import type { SearchParams } from '@/components/ui/data-table';
import { visitorLocale } from '@/lib/api/payer-session';

const GONE = ['link_expired', 'link_revoked', 'not_found'];

export default async function UnavailablePage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { locale, reason } = await searchParams;
  return (
    <DeadEnd
      locale={await visitorLocale(locale)}
      reason={GONE.includes(String(reason)) ? 'gone' : 'notNow'}
    />
  );
}
