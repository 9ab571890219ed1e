import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';
import { CreditHistory } from '@/components/usage/credit-history';
import { loadAccount, portalQuery } from '@/lib/api/portal-session';
import { translator } from '@/lib/core/messages';
import { portalPath } from '@/lib/portal/links';
import { listOwnGrantEntries, listOwnMeters } from '@/lib/portal/usage-operations';

interface CreditsPageProps {
  params: Promise<{ customer: string }>;
  searchParams: Promise<{ cursor?: string }>;
}

export default async function PortalCreditsPage({
  params,
  searchParams,
}: CreditsPageProps): Promise<ReactNode> {
  const { id, locale } = (await loadAccount((await params).customer)).customer;
  const [page, meters] = await Promise.all([
    portalQuery(id, listOwnGrantEntries, { cursor: (await searchParams).cursor }),
    portalQuery(id, listOwnMeters, {}),
  ]);
  const names = new Map(meters.data.map(({ entitlement }) => [entitlement.feature, entitlement.name]));
  return (
    <Page
      title={translator(locale, 'usage')('history')}
      back={{ href: portalPath(id), label: translator(locale, 'portal')('title') }}
    >
      <CreditHistory page={page} names={names} locale={locale} />
    </Page>
  );
}
