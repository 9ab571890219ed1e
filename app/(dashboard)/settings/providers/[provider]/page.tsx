import type { ReactNode } from 'react';
import { Abilities, ConnectionBadge } from '@/components/providers/provider-card';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import type { OutputOf } from '@/lib/operation/operation';
import { type check, type connect, type disconnect, getProvider } from '@/lib/payments/provider-operations';
import { describeDependents } from '@/lib/payments/provider-views';

export const metadata = { title: 'Payment provider' };

interface ProviderProps {
  provider: OutputOf<typeof getProvider>;
}

function Credentials({ provider: { slug, name, settings, connection } }: ProviderProps): ReactNode {
  if (connection?.source === 'environment')
    return <Alert title="Set by the server’s variables">Change them there, and restart.</Alert>;
  if (connection?.source === 'built_in') {
    return (
      slug === 'manual' && (
        <ButtonLink href="/settings/company" className="self-start">
          Enter the bank details that payers see
        </ButtonLink>
      )
    );
  }
  return (
    <Section
      title="Credentials"
      description={`They are checked with ${name} and stored encrypted. A secret is never shown again.`}
    >
      <Form<typeof connect>
        // A new form after each save, so that no secret stays in a field.
        key={connection?.checked_at}
        operation="providers.connect"
        input={{ provider: slug, settings: {} }}
        defaults={{ settings: connection?.settings }}
        submitLabel={connection ? 'Check and save' : 'Connect'}
        success={`${name} is connected`}
        className="max-w-xl"
      >
        {settings.map(({ key, label, secret, required, help }) => {
          const isKept = connection?.secrets_set.includes(key);
          return (
            <TextField
              key={key}
              name={`settings.${key}`}
              label={label}
              hint={help}
              type={secret ? 'password' : 'text'}
              autoComplete={secret ? 'new-password' : 'off'}
              placeholder={isKept ? 'Saved. Leave empty to keep it.' : undefined}
              required={required && !isKept}
              optional={!required}
            />
          );
        })}
      </Form>
    </Section>
  );
}

function Actions({ provider: { slug, name, connection, dependents } }: ProviderProps): ReactNode {
  if (!connection || connection.source === 'built_in') return null;
  const affected = describeDependents(dependents);
  const consequence = affected
    ? `It is still used by ${affected}. Those customers will be asked to pay by link, and pending payments stay undecided.`
    : 'Nothing depends on it.';
  return (
    <>
      <ActionButton<typeof check> operation="providers.check" input={{ provider: slug }} success="Checked">
        Check now
      </ActionButton>
      {connection.source === 'settings' && (
        <ActionButton<typeof disconnect>
          operation="providers.disconnect"
          input={{ provider: slug, force: affected !== '' }}
          destructive
          confirm={{
            title: `Disconnect ${name}?`,
            description: `${consequence} Its payments can no longer be refunded from here.`,
            submitLabel: 'Disconnect',
          }}
          success={`${name} is disconnected`}
        >
          Disconnect
        </ActionButton>
      )}
    </>
  );
}

export default async function ProviderPage({
  params,
}: {
  params: Promise<{ provider: string }>;
}): Promise<ReactNode> {
  const provider = await query(getProvider, await params);
  const { name, connection, notes = [], webhook_events: events = [] } = provider;
  return (
    <Page
      title={name}
      description={provider.description}
      badge={<ConnectionBadge provider={provider} />}
      back={{ href: '/settings/providers', label: 'Providers' }}
      actions={<Actions provider={provider} />}
    >
      {connection?.last_error && (
        <Alert tone="danger" title="Its last check failed">
          {connection.last_error}
        </Alert>
      )}
      <div className="flex flex-col gap-3">
        <Abilities provider={provider} />
        <ul className="text-muted-foreground list-disc ps-5 text-[13px] empty:hidden">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      </div>
      <Credentials provider={provider} />
      {connection?.webhook_url && (
        <Section
          title="Webhooks"
          description={`Connecting registers this address where ${name} allows that. Otherwise enter it there, and any signing secret above.`}
        >
          <DescriptionList
            items={[
              { label: 'Address', value: <Copyable value={connection.webhook_url} /> },
              events.length > 0 && { label: 'Events', value: events.join(', ') },
              { label: 'Last checked', value: <DateTime value={connection.checked_at} /> },
            ]}
          />
        </Section>
      )}
    </Page>
  );
}
