import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Copyable } from '@/components/ui/copy-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import { findOperation } from '@/lib/api/registry';
import { type AuditEntryView, listAuditEntries } from '@/lib/auth/audit-operations';

/** What happens outside any operation, and so has no summary in the registry. */
const ACCOUNT_EVENTS: Record<string, string> = {
  'installation.set_up': 'Set up Billwright',
  'invitations.accept': 'Accept an invitation',
  'account.sign_in': 'Sign in',
  'account.sign_out': 'Sign out',
  'account.fail_sign_in': 'Wrong password given for this account',
  'account.use_recovery_code': 'Use a recovery code',
  'account.reset_password': 'Reset own password',
  'account.recover': 'Reset link made on the server for this account',
};

const AREAS = [
  { value: 'accounts', label: 'Sign-ins and accounts' },
  'team',
  { value: 'keys', label: 'Keys and sandboxes' },
  'customers',
  'subscriptions',
  'invoices',
  'payments',
  { value: 'catalog', label: 'Plans and coupons' },
  'settings',
];

const ACTOR_TYPES = [
  { value: 'member', label: 'Member' },
  { value: 'api_key', label: 'API key' },
  { value: 'contact', label: 'Customer' },
  { value: 'visitor', label: 'Visitor' },
  { value: 'system', label: 'System' },
];

const PAGES_BY_PREFIX: Record<string, string> = {
  cus: '/customers',
  sub: '/subscriptions',
  inv: '/invoices',
  pay: '/payments',
};

function describeAction({ operation }: AuditEntryView): string {
  return findOperation(operation)?.summary ?? ACCOUNT_EVENTS[operation] ?? humanize(operation);
}

function Subject({ entry }: { entry: AuditEntryView }): ReactNode {
  const { object, object_name, customer_name, input } = entry;
  const ownName = object === entry.customer || object === entry.actor ? null : object_name;
  const role = typeof input.role === 'string' ? humanize(input.role) : null;
  const words = [ownName, role, customer_name].filter(Boolean).join(' · ');
  const page = PAGES_BY_PREFIX[object?.split('_')[0] ?? ''];
  if (!words || !page) return words;
  return (
    <Link href={`${page}/${object}`} prefetch={false} className="link">
      {words}
    </Link>
  );
}

function Details({ entry }: { entry: AuditEntryView }): ReactNode {
  return (
    <Dialog trigger="Details" triggerProps={{ variant: 'ghost', size: 'sm' }} title={describeAction(entry)}>
      <DescriptionList
        items={[
          { label: 'Who', value: entry.actor_name },
          { label: 'When', value: <DateTime value={entry.created_at} format="full" /> },
          entry.object !== null && { label: 'Object', value: <Copyable value={entry.object} /> },
          { label: 'Request', value: <Copyable value={entry.request_id} /> },
        ]}
      />
      {Object.keys(entry.input).length > 0 && (
        <pre className="bg-muted rounded-lg p-3 text-xs wrap-anywhere whitespace-pre-wrap">
          {JSON.stringify(entry.input, null, 2)}
        </pre>
      )}
    </Dialog>
  );
}

export function AuditTable({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <DataTable
      noun="entries"
      operation={listAuditEntries}
      searchParams={searchParams}
      searchPlaceholder="Search by name or id"
      filters={[
        { name: 'area', label: 'Area', options: AREAS },
        { name: 'actor_type', label: 'Who', options: ACTOR_TYPES },
      ]}
      empty={
        <EmptyState
          icon={<ScrollText />}
          title="Nothing has happened yet"
          description="Every change made here or through the API will be listed."
        />
      }
      columns={[
        {
          header: 'Who',
          cell: (entry) => (
            <div className="wrap-anywhere">
              <span className="font-medium">{entry.actor_name}</span>{' '}
              {entry.via_agent && <Badge tone="info">Agent</Badge>}
              <p className="text-muted-foreground text-[13px]">
                {ACTOR_TYPES.find(({ value }) => value === entry.actor_type)?.label}
              </p>
            </div>
          ),
        },
        {
          header: 'Action',
          cell: (entry) => (
            <div className="wrap-anywhere">
              {describeAction(entry)}
              <p className="text-muted-foreground text-[13px]">
                <Subject entry={entry} />
              </p>
            </div>
          ),
        },
        {
          header: 'When',
          hideBelow: 'sm',
          cell: (entry) => <DateTime value={entry.created_at} format="datetime" />,
        },
        { header: '', cell: (entry) => <Details entry={entry} /> },
      ]}
    />
  );
}
