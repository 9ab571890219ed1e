import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { RouteSection } from '@/components/reference/route-section';
import { humanize } from '@/components/ui/humanize';
import { Page } from '@/components/ui/page';
import { openApiDocument } from '@/lib/api/openapi/document';
import { routesOf } from '@/lib/api/openapi/routes';

interface ResourcePageProps {
  params: Promise<{ resource: string }>;
}

export async function generateMetadata({ params }: ResourcePageProps): Promise<Metadata> {
  return { title: `${humanize((await params).resource)} API` };
}

export default async function ResourcePage({ params }: ResourcePageProps): Promise<ReactNode> {
  const { resource } = await params;
  const routes = routesOf(openApiDocument()).filter(({ tags }) => tags.includes(resource));
  if (routes.length === 0) notFound();
  return (
    <Page title={humanize(resource)}>
      {routes.map((route) => (
        <RouteSection key={route.operationId} route={route} />
      ))}
    </Page>
  );
}
