import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Meter } from '@/components/ui/progress';
import { portalQuery } from '@/lib/api/portal-session';
import { formatDate, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import { portalPath } from '@/lib/portal/links';
import type { PortalCustomer, PortalSeat, SeatPool } from '@/lib/portal/schemas';
import {
  type assignSeat,
  listOwnSeats,
  type removeSeat,
  type restoreSeat,
} from '@/lib/portal/seat-operations';

const HOLDERS_AT_FIRST = 6;

interface PoolProps {
  customer: PortalCustomer;
  pool: SeatPool;
}

function AssignDialog({ customer, pool }: PoolProps): ReactNode {
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'portal');
  const { currency } = customer;
  const price =
    currency && pool.price_of_one_more > 0 && formatMoney(pool.price_of_one_more, currency, locale);
  return (
    <FormDialog<typeof assignSeat>
      operation="portal.assign_seat"
      trigger={t('seats.assign')}
      triggerProps={{ size: 'sm' }}
      title={t('seats.assign')}
      description={price ? t('seats.costs', { amount: price }) : t('seats.free')}
      width="sm"
      input={{ feature: pool.feature }}
      submitLabel={t('seats.add')}
    >
      <TextField name="email" type="email" label={t('details.email')} required />
      <TextField name="name" label={t('details.name')} optional />
    </FormDialog>
  );
}

function Holder({ customer, pool, seat }: PoolProps & { seat: PortalSeat }): ReactNode {
  const t = translator(customer.locale, 'portal');
  const name = seat.name ?? seat.email ?? seat.id;
  const input = { feature: seat.feature, id: seat.id };
  const leaves =
    seat.removes_at && formatDate(seat.removes_at, matchLocale(customer.locale), customer.timezone);
  return (
    <li className="flex min-h-11 items-center justify-between gap-3 px-4 py-1.5">
      <div className="flex min-w-0 flex-wrap gap-x-3 wrap-anywhere">
        <bdi className="font-medium">{name}</bdi>
        {seat.name && <bdi className="text-muted-foreground">{seat.email}</bdi>}
        {leaves && <span className="text-warning">{t('seats.freed', { date: leaves })}</span>}
      </div>
      {pool.assignable && leaves && (
        <ActionButton<typeof restoreSeat>
          operation="portal.restore_seat"
          input={input}
          variant="ghost"
          size="sm"
          aria-label={`${t('seats.restore')}: ${name}`}
        >
          {t('seats.restore')}
        </ActionButton>
      )}
      {pool.assignable && !leaves && (
        <ActionButton<typeof removeSeat>
          operation="portal.remove_seat"
          input={input}
          variant="ghost"
          size="sm"
          destructive
          aria-label={`${t('seats.remove')}: ${name}`}
          confirm={{
            title: t('seats.removeTitle', { name }),
            description: t('seats.removeEffect'),
            submitLabel: t('seats.remove'),
          }}
        >
          {t('seats.remove')}
        </ActionButton>
      )}
    </li>
  );
}

/** One kind of seat and its holders: the first few, or with `page` a page of all. */
export async function Seats({
  customer,
  pool,
  page,
}: PoolProps & { page?: { cursor?: string } }): Promise<ReactNode> {
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'portal');
  const { feature, limit } = pool;
  const holders = await portalQuery(customer.id, listOwnSeats, {
    feature,
    order: 'asc',
    limit: page ? 100 : HOLDERS_AT_FIRST,
    ...page,
  });
  const used = formatQuantity(pool.used, locale);
  const inUse =
    limit === null
      ? t('seats.used', { used })
      : t('seats.usedOf', { used, limit: formatQuantity(limit, locale) });
  const more = new URLSearchParams({
    feature,
    ...(page && holders.next_cursor && { cursor: holders.next_cursor }),
  });
  return (
    <Section
      title={pool.name}
      description={inUse}
      actions={pool.assignable && pool.has_room && <AssignDialog customer={customer} pool={pool} />}
    >
      {limit !== null && <Meter label={pool.name} value={pool.used} max={limit} />}
      {holders.data.length > 0 && (
        <ul className="bg-card divide-y rounded-lg border">
          {holders.data.map((seat) => (
            <Holder key={seat.id} customer={customer} pool={pool} seat={seat} />
          ))}
        </ul>
      )}
      {holders.has_more && (
        <ButtonLink size="sm" className="self-start" href={`${portalPath(customer.id)}/seats?${more}`}>
          {t('seats.more')}
        </ButtonLink>
      )}
    </Section>
  );
}
