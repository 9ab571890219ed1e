import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateRange, DateTime } from '@/components/ui/date-time';
import { Money, Quantity } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { translator } from '@/lib/core/messages';
import {
  listSharedPayments,
  listSharedPlans,
  listSharedSeats,
  listSharedUsage,
} from '@/lib/sharing/view-operations';
import { Paging, readAs, type Visit } from './visit';

export async function SharedPlan({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t } = visit;
  const portal = translator(visit.locale, 'portal');
  return (
    <Section title={t('plan.title')}>
      <Table
        label={t('plan.title')}
        rows={(await readAs(visit, listSharedPlans, {})).data}
        empty={t('none')}
        columns={[
          { header: t('name'), className: 'wrap-anywhere', cell: ({ plan_name }) => plan_name },
          {
            header: t('status'),
            cell: ({ status }) => <StatusBadge status={status}>{portal(`status.${status}`)}</StatusBadge>,
          },
          {
            header: t('plan.period'),
            hideBelow: 'sm',
            cell: (plan) => <DateRange start={plan.current_period_start} end={plan.current_period_end} />,
          },
          {
            header: t('plan.price'),
            align: 'end',
            cell: ({ recurring_amount, currency }) => <Money amount={recurring_amount} currency={currency} />,
          },
        ]}
      />
    </Section>
  );
}

export async function SharedUsage({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t } = visit;
  return (
    <Section title={t('usage.title')}>
      <Table
        label={t('usage.title')}
        rows={(await readAs(visit, listSharedUsage, {})).data}
        empty={t('none')}
        columns={[
          { header: t('name'), className: 'wrap-anywhere', cell: ({ name }) => name },
          {
            header: t('usage.resets'),
            hideBelow: 'sm',
            cell: ({ resets_at }) => <DateTime value={resets_at} />,
          },
          { header: t('usage.used'), align: 'end', cell: ({ used }) => <Quantity value={used} /> },
          {
            header: t('usage.included'),
            align: 'end',
            cell: ({ limit }) => (limit === null ? t('usage.unlimited') : <Quantity value={limit} />),
          },
        ]}
      />
    </Section>
  );
}

export async function SharedSeats({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t, cursors } = visit;
  const seats = await readAs(visit, listSharedSeats, { cursor: cursors.seats });
  return (
    <Section title={t('seats.title')}>
      <Table
        label={t('seats.title')}
        rows={seats.data}
        empty={t('none')}
        columns={[
          { header: t('name'), className: 'wrap-anywhere', cell: ({ name }) => name },
          { header: t('seats.email'), className: 'wrap-anywhere', cell: ({ email }) => email },
          {
            header: t('seats.since'),
            align: 'end',
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} />,
          },
        ]}
      />
      <Paging visit={visit} section="seats" next={seats.next_cursor} />
    </Section>
  );
}

export async function SharedPayments({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t, cursors } = visit;
  const payments = await readAs(visit, listSharedPayments, { cursor: cursors.payments, limit: 12 });
  return (
    <Section title={t('payments.title')}>
      <Table
        label={t('payments.title')}
        rows={payments.data}
        empty={t('none')}
        columns={[
          { header: t('date'), cell: ({ paid_at }) => <DateTime value={paid_at} /> },
          {
            header: t('payments.refunded'),
            align: 'end',
            cell: ({ amount_refunded, currency }) =>
              amount_refunded > 0 && <Money amount={amount_refunded} currency={currency} />,
          },
          {
            header: t('amount'),
            align: 'end',
            cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
          },
        ]}
      />
      <Paging visit={visit} section="payments" next={payments.next_cursor} />
    </Section>
  );
}
