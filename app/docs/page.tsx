import type { ReactNode } from 'react';
import { CodeBlock } from '@/components/developers/code-block';
import { Section } from '@/components/ui/card';
import { Page } from '@/components/ui/page';
import { API_VERSION } from '@/lib/api/version';
import { appUrl } from '@/lib/core/config';

export const metadata = { title: 'API reference' };

const BASICS = {
  Keys: 'The key chooses the environment: sk_test_ opens a sandbox and sk_live_ opens live. A pk_ key is safe in a browser, and can only read public plans and start a checkout.',
  Values:
    'Amounts are whole minor units. Unit amounts and percentages are decimal strings. Instants are ISO 8601. A customer is named by its id or external_id, and a plan, feature or coupon by its key. An unknown field is refused.',
  Lists:
    'A list answers with data, has_more and next_cursor, newest first. Pass next_cursor as cursor for the next page.',
  Retries:
    'Send an Idempotency-Key with any change. For 48 hours the same request gets the first answer, and nothing happens twice.',
  Limits:
    'The RateLimit-Limit and RateLimit-Remaining headers say how many requests a key has each second. Beyond that the answer is 429, with Retry-After. Checks and usage are not counted.',
  Versions:
    'Pin the version in the Billwright-Version header. Within a version, answers may gain fields and values, and nothing is taken away.',
};

export default function ReferencePage(): ReactNode {
  const example = `curl ${appUrl('/api/v1/customers')} \\
  -H "Authorization: Bearer $BILLWRIGHT_KEY" \\
  -H "Billwright-Version: ${API_VERSION}" \\
  -d '{"external_id": "acme", "name": "Acme", "email": "billing@example.com"}'`;
  return (
    <Page
      title="API reference"
      description={`Version ${API_VERSION}`}
      actions={
        <a href={appUrl('/api/v1/openapi.json')} className="link">
          OpenAPI 3.1
        </a>
      }
    >
      <CodeBlock code={example} />
      {Object.entries(BASICS).map(([title, text]) => (
        <Section key={title} title={title} className="gap-1">
          <p className="max-w-prose">{text}</p>
        </Section>
      ))}
    </Page>
  );
}
