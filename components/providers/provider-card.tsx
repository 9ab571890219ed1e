import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import type { ProviderView } from '@/lib/payments/provider-views';

export function ConnectionBadge({ provider: { connection } }: { provider: ProviderView }): ReactNode {
  if (!connection) return null;
  if (connection.last_error) return <Badge tone="danger">Failing</Badge>;
  return <Badge tone="success">{connection.source === 'built_in' ? 'Built in' : 'Connected'}</Badge>;
}

export function Abilities({ provider: { capabilities: can } }: { provider: ProviderView }): ReactNode {
  const abilities = [
    can.off_session ? 'Charges renewals' : 'Renews by pay link',
    can.native_subscriptions && 'Can run subscriptions',
    can.merchant_of_record && 'Merchant of record',
    can.refunds !== 'none' && 'Refunds',
    can.capture && 'Capture later',
    can.disputes && 'Disputes',
  ];
  return (
    <div className="flex flex-wrap gap-1">
      {abilities.map((ability) => ability && <Badge key={ability}>{ability}</Badge>)}
    </div>
  );
}

export function ProviderCard({ provider }: { provider: ProviderView }): ReactNode {
  return (
    <Card className="hover:border-ring relative flex flex-col gap-2">
      <div className="flex items-center justify-between gap-2">
        <Link
          href={`/settings/providers/${provider.slug}`}
          className="font-semibold after:absolute after:inset-0"
        >
          {provider.name}
        </Link>
        <ConnectionBadge provider={provider} />
      </div>
      <p className="text-muted-foreground flex-1 text-[13px]">{provider.description}</p>
      <Abilities provider={provider} />
    </Card>
  );
}
