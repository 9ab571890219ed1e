import type { ReactNode } from 'react';
import { EditCouponDialog } from '@/components/coupons/coupon-dialogs';
import { discountInWords, RedeemableBadge, usesInWords } from '@/components/coupons/coupon-words';
import { PromotionCodes } from '@/components/coupons/promotion-codes';
import { loadPlans } from '@/components/plans/load-catalog';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import type { SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { type archiveCoupon, getCoupon, type restoreCoupon } from '@/lib/catalog/coupon-operations';
import type { CouponView } from '@/lib/catalog/coupon-schemas';
import { environmentTime } from '@/lib/operation/context';

export const metadata = { title: 'Coupon' };

function ArchiveButton({ coupon }: { coupon: CouponView }): ReactNode {
  const input = { coupon: coupon.key };
  if (coupon.archived_at)
    return (
      <ActionButton<typeof restoreCoupon> operation="coupons.restore" input={input}>
        Restore
      </ActionButton>
    );
  return (
    <ActionButton<typeof archiveCoupon>
      operation="coupons.archive"
      input={input}
      confirm={{
        title: `Archive ${coupon.name}?`,
        description: 'It and its codes can no longer be redeemed. Subscriptions that have it keep it.',
        submitLabel: 'Archive',
      }}
    >
      Archive
    </ActionButton>
  );
}

async function CouponDetails({ coupon }: { coupon: CouponView }): Promise<ReactNode> {
  const plans = coupon.plans ? await loadPlans() : [];
  const planNames = coupon.plans?.map((key) => plans.find((plan) => plan.key === key)?.name ?? key);
  return (
    <Section title="Details">
      <DescriptionList
        items={[
          { label: 'Key', value: <Copyable value={coupon.key} /> },
          { label: 'Redeemed', value: usesInWords(coupon) },
          { label: 'Plans', value: planNames?.join(', ') ?? 'Every plan' },
          { label: 'Customers', value: coupon.first_purchase_only ? 'First purchase only' : 'Anyone' },
          coupon.starts_at !== null && { label: 'Opens', value: <DateTime value={coupon.starts_at} /> },
          coupon.expires_at !== null && { label: 'Closes', value: <DateTime value={coupon.expires_at} /> },
        ]}
      />
    </Section>
  );
}

export default async function CouponPage({
  params,
  searchParams,
}: {
  params: Promise<{ coupon: string }>;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const coupon = await query(getCoupon, await params);
  const now = environmentTime((await requireMember()).caller.environment);
  return (
    <Page
      title={coupon.name}
      description={discountInWords(coupon)}
      badge={<RedeemableBadge redeemable={coupon} now={now} />}
      back={{ href: '/coupons', label: 'Coupons' }}
      actions={
        <>
          <EditCouponDialog coupon={coupon} />
          <ArchiveButton coupon={coupon} />
        </>
      }
      aside={<CouponDetails coupon={coupon} />}
    >
      <PromotionCodes coupon={coupon} now={now} searchParams={searchParams} />
    </Page>
  );
}
