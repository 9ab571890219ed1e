import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Seats } from '@/components/portal/seats';
import { Page } from '@/components/ui/page';
import { loadAccount, portalQuery } from '@/lib/api/portal-session';
import { translator } from '@/lib/core/messages';
import { portalPath } from '@/lib/portal/links';
import { listSeatPools } from '@/lib/portal/seat-operations';

interface SeatsPageProps {
  params: Promise<{ customer: string }>;
  searchParams: Promise<{ feature?: string; cursor?: string }>;
}

export default async function PortalSeatsPage({ params, searchParams }: SeatsPageProps): Promise<ReactNode> {
  const { customer } = await loadAccount((await params).customer);
  const { feature, cursor } = await searchParams;
  const { data: pools } = await portalQuery(customer.id, listSeatPools, {});
  const pool = pools.find((candidate) => candidate.feature === feature);
  if (!pool) notFound();
  const back = { href: portalPath(customer.id), label: translator(customer.locale, 'portal')('title') };
  return (
    <Page title={<bdi>{customer.name}</bdi>} back={back}>
      <Seats customer={customer} pool={pool} page={{ cursor }} />
    </Page>
  );
}
