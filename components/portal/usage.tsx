import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { MoneyField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { MeterRow } from '@/components/usage/meter-row';
import { portalQuery } from '@/lib/api/portal-session';
import { matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney } from '@/lib/core/money';
import { portalPath } from '@/lib/portal/links';
import type { PortalCustomer } from '@/lib/portal/schemas';
import { listOwnGrantEntries, listOwnMeters, type setOwnSpendCap } from '@/lib/portal/usage-operations';

export async function Usage({ customer }: { customer: PortalCustomer }): Promise<ReactNode> {
  const [{ data: meters }, history] = await Promise.all([
    portalQuery(customer.id, listOwnMeters, {}),
    portalQuery(customer.id, listOwnGrantEntries, { limit: 1 }),
  ]);
  if (meters.length === 0) return null;
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'usage');
  const { spend_cap } = customer;
  const currency = meters.some(({ entitlement }) => entitlement.overage === 'charge')
    ? customer.currency
    : null;
  const actions = (
    <>
      {history.data.length > 0 && (
        <ButtonLink size="sm" href={`${portalPath(customer.id)}/credits`}>
          {t('history')}
        </ButtonLink>
      )}
      {currency && (
        <FormDialog<typeof setOwnSpendCap>
          operation="portal.set_spend_cap"
          trigger={t('cap')}
          triggerProps={{ size: 'sm' }}
          title={t('cap')}
          description={t('capNote')}
          width="sm"
          defaults={{ spend_cap }}
        >
          <MoneyField name="spend_cap" label={t('capAmount')} currency={currency} nullable />
        </FormDialog>
      )}
    </>
  );
  return (
    <Section
      title={t('title')}
      description={
        currency && spend_cap !== null && t('capSet', { amount: formatMoney(spend_cap, currency, locale) })
      }
      actions={actions}
    >
      <ul className="bg-card divide-y rounded-lg border">
        {meters.map((meter) => (
          <MeterRow
            key={meter.entitlement.feature}
            meter={meter}
            locale={locale}
            timeZone={customer.timezone}
          />
        ))}
      </ul>
    </Section>
  );
}
