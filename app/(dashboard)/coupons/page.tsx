import { TicketPercent } from 'lucide-react';
import type { ReactNode } from 'react';
import { NewCouponDialog } from '@/components/coupons/coupon-dialogs';
import { discountInWords, RedeemableBadge, usesInWords } from '@/components/coupons/coupon-words';
import { loadPlans } from '@/components/plans/load-catalog';
import { ARCHIVED_FILTER } from '@/components/plans/plan-words';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { requireMember } from '@/lib/auth/session';
import { listCoupons } from '@/lib/catalog/coupon-operations';
import { environmentTime } from '@/lib/operation/context';

export const metadata = { title: 'Coupons' };

export default async function CouponsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const plans = await loadPlans();
  const now = environmentTime((await requireMember()).caller.environment);
  const options = plans.map(({ key, name, currency }) => ({ value: key, label: `${name}, ${currency}` }));
  return (
    <Page
      title="Coupons"
      tabs={<SectionTabs />}
      actions={<NewCouponDialog plans={options} currency={plans[0]?.currency ?? 'USD'} />}
    >
      <DataTable
        noun="coupons"
        operation={listCoupons}
        searchParams={searchParams}
        rowHref={(coupon) => `/coupons/${coupon.key}`}
        filters={[ARCHIVED_FILTER]}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          { header: 'Discount', cell: discountInWords },
          { header: 'Status', cell: (coupon) => <RedeemableBadge redeemable={coupon} now={now} /> },
          { header: 'Redeemed', align: 'end', hideBelow: 'sm', cell: usesInWords },
        ]}
        empty={
          <EmptyState
            icon={<TicketPercent />}
            title="No coupons yet"
            description="A coupon takes a percentage or an amount off a subscription: once, for a while, or for ever."
          />
        }
      />
    </Page>
  );
}
