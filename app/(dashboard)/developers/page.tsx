import type { ReactNode } from 'react';
import { CheckoutSecretActions } from '@/components/developers/checkout-secret';
import { CodeBlock } from '@/components/developers/code-block';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { requireAccess } from '@/lib/api/query';
import { API_VERSION } from '@/lib/api/version';
import { appUrl } from '@/lib/core/config';

export const metadata = { title: 'Developers' };

const LINKS = [
  { href: '/settings/keys', label: 'API keys' },
  { href: '/docs', label: 'API reference' },
  { href: '/docs/events', label: 'Event types' },
  { href: '/docs/errors', label: 'Error codes' },
];

function firstSteps(): string {
  return `import { createBillwright } from '@billwright/sdk';

const billing = createBillwright({ url: '${appUrl()}', key: process.env.BILLWRIGHT_KEY });

await billing.customers.upsert({ customer: 'acme', name: 'Acme', email: 'billing@example.com' });
const { allowed, message } = await billing.track({ customer: 'acme', feature: 'reports' });`;
}

function agentSettings(): string {
  const billwright = { type: 'http', url: appUrl('/api/mcp'), headers: { Authorization: 'Bearer sk_…' } };
  return JSON.stringify({ mcpServers: { billwright } }, null, 2);
}

export default async function DevelopersPage(): Promise<ReactNode> {
  await requireAccess('developers:read');
  return (
    <Page
      title="Developers"
      tabs={<SectionTabs />}
      aside={
        <Section title="This server">
          <DescriptionList
            items={[
              { label: 'API', value: <Copyable value={appUrl('/api/v1')} /> },
              { label: 'Version', value: API_VERSION },
            ]}
          />
          {LINKS.map(({ href, label }) => (
            <Link key={href} href={href} prefetch={false} className="link w-fit">
              {label}
            </Link>
          ))}
        </Section>
      }
    >
      <Section
        title="Connect your app"
        description="One call checks a customer's allowance and counts the use."
      >
        <CodeBlock code={firstSteps()} />
      </Section>
      <Section
        title="Connect an agent"
        description="Any MCP client can do what its key allows, so give it a restricted one."
      >
        <CodeBlock code={agentSettings()} />
      </Section>
      <Section
        title="Checkout secret"
        description="It signs the address that a buyer returns to, so that your app can trust it."
      >
        <CheckoutSecretActions />
      </Section>
    </Page>
  );
}
