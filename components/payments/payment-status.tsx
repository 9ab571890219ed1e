import type { ReactNode } from 'react';
import { Badge, StatusBadge } from '@/components/ui/badge';
import type { PaymentView } from '@/lib/payments/schemas';

export function PaymentStatus({ payment }: { payment: PaymentView }): ReactNode {
  const { status, needs_review, amount, amount_refunded: refunded } = payment;
  if (needs_review) return <Badge tone="warning">To verify</Badge>;
  if (refunded > 0) return <Badge>{refunded === amount ? 'Refunded' : 'Partly refunded'}</Badge>;
  return status === 'authorized' ? <Badge tone="info">Authorised</Badge> : <StatusBadge status={status} />;
}
