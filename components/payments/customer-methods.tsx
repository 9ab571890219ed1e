import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { RadioField, SelectField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { query } from '@/lib/api/query';
import type { createCheckoutSession } from '@/lib/checkout/operations';
import {
  type createPaymentMethod,
  listPaymentMethods,
  type removePaymentMethod,
  type setDefaultPaymentMethod,
} from '@/lib/collection/method-operations';
import type { updateCustomer } from '@/lib/customers/operations';
import type { CustomerView } from '@/lib/customers/schemas';
import { listProviders } from '@/lib/payments/provider-operations';
import type { ProviderView } from '@/lib/payments/provider-views';
import type { PaymentMethodView } from '@/lib/payments/schemas';
import { TEST_CARD_CHOICES } from './test-card-choices';

const RETRIES = 'Any invoice whose charge has failed is charged to it at once.';

function SectionMenu({
  customer,
  providers,
}: {
  customer: CustomerView;
  providers: ProviderView[];
}): ReactNode {
  const hosts = providers.filter(({ capabilities }) => capabilities.checkout.length > 0);
  const input = { customer: customer.id };
  return (
    <Menu label="Payment method actions">
      <FormDialog<typeof createCheckoutSession>
        operation="checkout_sessions.create"
        trigger="Ask for a payment method"
        title="Ask for a payment method"
        description={`${customer.name} enters it on the provider’s page. ${RETRIES}`}
        width="sm"
        input={{ ...input, save_method: true, expires_in: 7 * 24 * 60 * 60 }}
        submitLabel="Create link"
        reveal={{ field: 'url', note: 'Send them this link. It works for a week.' }}
      />
      {hosts.some(({ slug }) => slug === 'sandbox') && (
        <FormDialog<typeof createPaymentMethod>
          operation="payment_methods.create"
          trigger="Add a test card"
          title="Add a test card"
          description={RETRIES}
          width="sm"
          input={{ ...input, provider: 'sandbox' }}
          defaults={{ token: 'succeeds' }}
          submitLabel="Add card"
          success="Card added"
        >
          <RadioField name="token" label="Card" options={TEST_CARD_CHOICES} className="grid-cols-1" />
        </FormDialog>
      )}
      {hosts.length > 1 && (
        <FormDialog<typeof updateCustomer>
          operation="customers.update"
          trigger="Choose their provider"
          title="Choose their provider"
          description="Their checkouts go there, ahead of your routing rules."
          width="sm"
          input={input}
          defaults={customer}
          success="Provider saved"
        >
          <SelectField
            name="provider"
            label="Provider"
            placeholder="By the routing rules"
            options={hosts.map(({ slug, name }) => ({ value: slug, label: name }))}
            nullable
          />
        </FormDialog>
      )}
    </Menu>
  );
}

function Method({ method, providerName }: { method: PaymentMethodView; providerName: string }): ReactNode {
  const { id, customer, brand, last4, expiry_month: month, expiry_year: year } = method;
  const name = `${brand ? humanize(brand) : providerName}${last4 ? ` •••• ${last4}` : ''}`;
  const removal = method.default
    ? 'Their invoices can no longer be charged automatically.'
    : 'It is not their default.';
  return (
    <li className="flex min-w-0 items-center justify-between gap-2">
      <div className="min-w-0">
        <p className="truncate font-medium">
          {name} {method.default && <Badge>Default</Badge>}
        </p>
        <p className="text-muted-foreground truncate">
          {providerName}
          {year && ` · expires ${month}/${year}`}
        </p>
      </div>
      <Can permission="customers:write">
        <Menu label={`Actions for ${name}`}>
          {!method.default && (
            <ActionButton<typeof setDefaultPaymentMethod>
              operation="payment_methods.make_default"
              input={{ customer, id }}
              confirm={{
                title: `Make ${name} the default?`,
                description: RETRIES,
                submitLabel: 'Make default',
              }}
            >
              Make default
            </ActionButton>
          )}
          <ActionButton<typeof removePaymentMethod>
            operation="payment_methods.delete"
            input={{ customer, id }}
            destructive
            confirm={{ title: `Remove ${name}?`, description: removal, submitLabel: 'Remove' }}
            success="Payment method removed"
          >
            Remove
          </ActionButton>
        </Menu>
      </Can>
    </li>
  );
}

export async function CustomerMethods({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const [{ data: methods }, { data: providers }] = await Promise.all([
    query(listPaymentMethods, { customer: customer.id }),
    query(listProviders, {}),
  ]);
  const nameOf = (slug: string): string => providers.find((provider) => provider.slug === slug)?.name ?? slug;
  const menu = (
    <Can permission="customers:write">
      <SectionMenu customer={customer} providers={providers.filter(({ connection }) => connection)} />
    </Can>
  );
  return (
    <Section title="Payment methods" actions={menu}>
      {methods.length === 0 && (
        <p className="text-muted-foreground text-[13px]">
          None is saved, so nothing can be charged automatically.
        </p>
      )}
      <ul className="grid gap-2.5 text-[13px] empty:hidden">
        {methods.map((method) => (
          <Method key={method.id} method={method} providerName={nameOf(method.provider)} />
        ))}
      </ul>
    </Section>
  );
}
