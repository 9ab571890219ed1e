import type { ReactNode } from 'react';
import { ProviderCard } from '@/components/providers/provider-card';
import { RoutingForm } from '@/components/providers/routing-form';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getRouting, listProviders } from '@/lib/payments/provider-operations';
import type { ProviderView } from '@/lib/payments/provider-views';
import { listBrokenProviders } from '@/lib/providers/registry';

export const metadata = { title: 'Payment providers' };

function Gallery({ title, providers }: { title: string; providers: ProviderView[] }): ReactNode {
  if (providers.length === 0) return null;
  return (
    <Section title={title}>
      <div className="grid gap-3 sm:grid-cols-2">
        {providers.map((provider) => (
          <ProviderCard key={provider.slug} provider={provider} />
        ))}
      </div>
    </Section>
  );
}

export default async function ProvidersPage(): Promise<ReactNode> {
  const [{ data: providers }, routing, broken] = await Promise.all([
    query(listProviders, {}),
    query(getRouting, {}),
    listBrokenProviders(),
  ]);
  const connected = providers.filter(({ connection }) => connection);
  const hosts = connected.filter(({ capabilities }) => capabilities.checkout.length > 0);
  return (
    <Page
      title="Payment providers"
      description={
        <>
          Connect as many as you need. Live and each sandbox have their own. To be paid by bank transfer, just{' '}
          <Link href="/settings/company" className="text-link underline">
            add your bank details
          </Link>
          .
        </>
      }
      actions={<ButtonLink href="/settings/providers/events">Incoming events</ButtonLink>}
    >
      {broken.map(({ module }) => (
        <Alert key={module} tone="danger" title={`${module} could not be loaded`}>
          The server log has the cause.
        </Alert>
      ))}
      <Gallery title="In use" providers={connected} />
      {hosts.length > 1 && (
        <Section
          title="Routing"
          description="A checkout’s, a subscription’s or a customer’s own provider comes first. A saved method is always charged where it was saved."
        >
          <RoutingForm
            routing={routing}
            providers={hosts.map(({ slug, name }) => ({ value: slug, label: name }))}
          />
        </Section>
      )}
      <Gallery title="Available" providers={providers.filter(({ connection }) => !connection)} />
    </Page>
  );
}
