import type { ReactNode } from 'react';
import { ARCHIVED_FILTER } from '@/components/plans/plan-words';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import type { CouponView, PromotionCodeView } from '@/lib/catalog/coupon-schemas';
import {
  type archivePromotionCode,
  listPromotionCodes,
  type restorePromotionCode,
} from '@/lib/catalog/promotion-code-operations';
import { NewCodeDialog } from './coupon-dialogs';
import { RedeemableBadge, usesInWords } from './coupon-words';

function CodeAction({ code, archived_at }: PromotionCodeView): ReactNode {
  const shared = { input: { code }, size: 'sm', variant: 'ghost' } as const;
  if (archived_at)
    return (
      <ActionButton<typeof restorePromotionCode> operation="promotion_codes.restore" {...shared}>
        Restore
      </ActionButton>
    );
  return (
    <ActionButton<typeof archivePromotionCode>
      operation="promotion_codes.archive"
      success="Code archived"
      {...shared}
    >
      Archive
    </ActionButton>
  );
}

export function PromotionCodes({
  coupon,
  now,
  searchParams,
}: {
  coupon: CouponView;
  now: Date;
  searchParams: SearchParams;
}): ReactNode {
  return (
    <Section title="Promotion codes" actions={!coupon.archived_at && <NewCodeDialog coupon={coupon} />}>
      <DataTable
        noun="codes"
        operation={listPromotionCodes}
        input={{ coupon: coupon.key }}
        searchParams={searchParams}
        filters={[ARCHIVED_FILTER]}
        columns={[
          { header: 'Code', cell: ({ code }) => <Copyable value={code} /> },
          { header: 'Status', cell: (code) => <RedeemableBadge redeemable={code} now={now} /> },
          { header: 'Redeemed', align: 'end', hideBelow: 'sm', cell: usesInWords },
          {
            header: 'Closes',
            align: 'end',
            hideBelow: 'md',
            cell: ({ expires_at }) => <DateTime value={expires_at} />,
          },
          { header: '', cell: (code) => <CodeAction {...code} /> },
        ]}
        empty={
          <EmptyState
            title="No codes yet"
            description="Without a code, only you can apply this coupon. With one, customers type it at checkout."
          />
        }
      />
    </Section>
  );
}
