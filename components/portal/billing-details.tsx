import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { AddressFields, TaxIdFields } from '@/components/ui/address-fields';
import { Card, Section } from '@/components/ui/card';
import { SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { addressLines } from '@/lib/core/address';
import { LANGUAGE_NAMES, languageOf, LANGUAGES, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney } from '@/lib/core/money';
import type { updateBillingDetails } from '@/lib/portal/account-operations';
import type { changePaymentMethod } from '@/lib/portal/checkout-operations';
import type { PortalCustomer, PortalPaymentMethod } from '@/lib/portal/schemas';

export function BillingDetails({ customer }: { customer: PortalCustomer }): ReactNode {
  const t = translator(customer.locale, 'portal');
  // Their own entry keeps its region, so that saving the form does not turn de-CH into de.
  const languages = LANGUAGES.map((language) => ({
    value: language === languageOf(customer.locale) ? customer.locale : language,
    label: LANGUAGE_NAMES[language],
  }));
  const lines = [
    customer.email,
    ...addressLines(customer.address, matchLocale(customer.locale)),
    ...customer.tax_ids.map(({ type, value }) => `${type} ${value}`),
  ];
  const edit = (
    <FormDialog<typeof updateBillingDetails>
      operation="portal.update_details"
      trigger={t('details.edit')}
      triggerProps={{ size: 'sm' }}
      title={t('details.title')}
      description={t('details.applies')}
      defaults={customer}
    >
      <TextField name="name" label={t('details.name')} autoComplete="organization" required />
      <TextField name="email" label={t('details.email')} type="email" autoComplete="email" required />
      <AddressFields />
      <TaxIdFields />
      <SelectField name="locale" label={t('details.language')} options={languages} />
    </FormDialog>
  );
  return (
    <Section title={t('details.title')} actions={edit}>
      <Card className="flex flex-col items-start wrap-anywhere">
        <bdi className="font-medium">{customer.name}</bdi>
        {lines.map((line, index) => (
          <bdi key={index} className="text-muted-foreground">
            {line}
          </bdi>
        ))}
      </Card>
    </Section>
  );
}

export function PaymentMethodSection({
  customer,
  method,
}: {
  customer: PortalCustomer;
  method: PortalPaymentMethod | null;
}): ReactNode {
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'portal');
  const { credit_balance: credit, currency } = customer;
  const change = (
    <ActionButton<typeof changePaymentMethod>
      operation="portal.change_payment_method"
      input={{}}
      redirectTo="{url}"
      size="sm"
    >
      {t(method ? 'method.change' : 'method.add')}
    </ActionButton>
  );
  return (
    <Section title={t('method.title')} actions={change}>
      <Card className="flex flex-col items-start">
        {method ? (
          <bdi className="font-medium first-letter:uppercase">
            {method.brand ?? method.provider} {method.last4 && `•••• ${method.last4}`}
          </bdi>
        ) : (
          <p className="text-muted-foreground">{t('method.none')}</p>
        )}
        {method?.expiry_year && (
          <p className="text-muted-foreground">
            {t('method.expires', { date: `${method.expiry_month}/${method.expiry_year}` })}
          </p>
        )}
        {currency && credit > 0 && (
          <p className="mt-2">{t('method.credit', { amount: formatMoney(credit, currency, locale) })}</p>
        )}
      </Card>
    </Section>
  );
}
