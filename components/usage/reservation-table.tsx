import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Quantity } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listReservations, type releaseReservation } from '@/lib/usage/credits/reservation-operations';
import { OlderLink } from './older-link';

function releaseButton({ id }: { id: string }): ReactNode {
  return (
    <ActionButton<typeof releaseReservation>
      operation="reservations.release"
      input={{ id }}
      variant="ghost"
      size="sm"
      confirm={{
        title: 'Release this reservation?',
        description: 'Its units are free again at once, and your app can no longer settle it.',
        submitLabel: 'Release units',
      }}
      success="Reservation released"
    >
      Release
    </ActionButton>
  );
}

interface ReservationTableProps {
  customer: string;
  /** By feature key. */
  names: Map<string, string>;
  cursor: string | undefined;
}

export async function ReservationTable({
  customer,
  names,
  cursor,
}: ReservationTableProps): Promise<ReactNode> {
  const page = await query(listReservations, { customer, status: 'held', cursor, limit: 10 });
  if (page.data.length === 0) return null;
  return (
    <Section title="Reservations" description="Units held for work that has not finished.">
      <Table
        label="Reservations"
        rows={page.data}
        columns={[
          {
            header: 'Feature',
            className: 'wrap-anywhere',
            cell: ({ feature, entity }) =>
              [names.get(feature) ?? feature, entity].filter(Boolean).join(' · '),
          },
          {
            header: 'Expires',
            hideBelow: 'sm',
            cell: ({ expires_at }) => <DateTime value={expires_at} format="datetime" />,
          },
          { header: 'Held', align: 'end', cell: ({ value }) => <Quantity value={value} /> },
          { header: '', cell: releaseButton },
        ]}
      />
      <OlderLink param="reservations" cursor={page.next_cursor} />
    </Section>
  );
}
