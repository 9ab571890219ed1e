import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { PayLinkDialog } from '@/components/payments/pay-link-dialog';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyButton } from '@/components/ui/copy-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listPlans } from '@/lib/catalog/plan-operations';
import { getStorefront } from '@/lib/checkout/operations';
import { type deactivatePayLink, listPayLinks } from '@/lib/checkout/pay-link-operations';

export const metadata = { title: 'Pay links' };

async function PricingPageCard(): Promise<ReactNode> {
  const { pricing_url: url, embed_url: embedUrl } = await query(getStorefront, {});
  const frame = `<iframe src="${embedUrl}" title="Pricing" style="width:100%;height:640px;border:0"></iframe>`;
  return (
    <Card className="flex flex-wrap items-center justify-between gap-3">
      <div>
        <h2 className="font-semibold">Your pricing page</h2>
        <p className="text-muted-foreground text-[13px]">
          It shows every public plan. Link to it, or embed it in your own site.
        </p>
      </div>
      <div className="flex flex-wrap gap-2">
        <CopyButton value={frame}>Copy embed code</CopyButton>
        <CopyButton value={url}>Copy link</CopyButton>
        <a href={url} target="_blank" rel="noreferrer" className={buttonClass()}>
          Open
        </a>
      </div>
    </Card>
  );
}

export default async function PayLinksPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { data: plans } = await query(listPlans, { limit: 100, kind: 'base' });
  const choices = plans.map(({ key, name, currency, interval }) => ({
    value: key,
    label: `${name} (${currency}, by the ${interval})`,
  }));
  const nameOf = (key: string): string => plans.find((plan) => plan.key === key)?.name ?? key;
  const dialog = (
    <PayLinkDialog
      plans={choices}
      currency={plans[0]?.currency ?? 'USD'}
      defaultOpen={'new' in (await searchParams)}
    />
  );
  return (
    <Page title="Payments" tabs={<SectionTabs />} actions={dialog}>
      <PricingPageCard />
      <DataTable
        noun="pay links"
        operation={listPayLinks}
        searchParams={searchParams}
        searchPlaceholder="Search by name"
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          {
            header: 'Sells',
            hideBelow: 'md',
            className: 'wrap-anywhere',
            cell: ({ plan, lines }) =>
              plan ? nameOf(plan) : lines.map(({ description }) => description).join(', '),
          },
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          {
            header: 'Sales',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ completed_checkouts }) => completed_checkouts,
          },
          {
            header: '',
            align: 'end',
            cell: ({ id, name, url, status }) =>
              status === 'active' && (
                <div className="flex items-center justify-end gap-1">
                  <CopyButton value={url} size="sm">
                    Copy link
                  </CopyButton>
                  <Can permission="payments:write">
                    <Menu label={`Actions for ${name}`}>
                      <ActionButton<typeof deactivatePayLink>
                        operation="pay_links.deactivate"
                        input={{ id }}
                        destructive
                        confirm={{
                          title: `Deactivate ${name}?`,
                          description:
                            'The link stops working for good. Checkouts that have begun can still finish.',
                          submitLabel: 'Deactivate',
                        }}
                      >
                        Deactivate
                      </ActionButton>
                    </Menu>
                  </Can>
                </div>
              ),
          },
        ]}
        empty={
          <EmptyState
            icon={<Link2 />}
            title="No pay links yet"
            description="Make one to sell a plan or take a payment, with no code."
          />
        }
      />
    </Page>
  );
}
