import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { formatQuantity } from '@/lib/core/money';
import { listGrants } from '@/lib/usage/credits/grant-operations';
import { OlderLink } from './older-link';

interface GrantTableProps {
  customer: string;
  /** By feature key. */
  names: Map<string, string>;
  cursor: string | undefined;
}

export async function GrantTable({ customer, names, cursor }: GrantTableProps): Promise<ReactNode> {
  const page = await query(listGrants, { customer, unspent: true, cursor, limit: 10 });
  if (page.data.length === 0) return null;
  return (
    <Section title="Grants" description="The one that expires soonest is spent first.">
      <Table
        label="Grants"
        rows={page.data}
        columns={[
          {
            header: 'Feature',
            className: 'wrap-anywhere',
            cell: ({ feature }) => names.get(feature) ?? feature,
          },
          {
            header: 'Source',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: ({ source, reason }) => [humanize(source), reason].filter(Boolean).join(' · '),
          },
          {
            header: 'Expires',
            cell: ({ expires_at }) => (expires_at ? <DateTime value={expires_at} /> : 'Never'),
          },
          {
            header: 'Left',
            align: 'end',
            cell: ({ remaining, value }) => `${formatQuantity(remaining)} of ${formatQuantity(value)}`,
          },
        ]}
      />
      <OlderLink param="grants" cursor={page.next_cursor} />
    </Section>
  );
}
