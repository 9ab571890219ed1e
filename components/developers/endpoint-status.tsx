import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { Badge, StatusBadge } from '@/components/ui/badge';
import type { updateEndpoint } from '@/lib/webhooks/endpoint-operations';
import type { EndpointView } from '@/lib/webhooks/schemas';

const DISABLED_EXPLANATIONS = {
  manual: 'Someone disabled it.',
  failing: 'Every delivery to it failed for three days.',
  gone: 'It answered 410 Gone.',
};

export function describePatterns({ events }: EndpointView): string {
  return events.includes('*') ? 'All events' : events.join(', ');
}

export function EndpointBadge({
  endpoint: { status, failing_since },
}: {
  endpoint: EndpointView;
}): ReactNode {
  return status === 'enabled' && failing_since ? (
    <Badge tone="warning">Failing</Badge>
  ) : (
    <StatusBadge status={status} />
  );
}

export function DisabledAlert({ endpoint: { id, disabled_reason } }: { endpoint: EndpointView }): ReactNode {
  if (!disabled_reason) return null;
  return (
    <Alert
      tone="warning"
      title="This endpoint gets no events"
      action={
        <ActionButton<typeof updateEndpoint>
          operation="webhook_endpoints.update"
          input={{ id, status: 'enabled' }}
          success="Endpoint enabled"
        >
          Enable
        </ActionButton>
      }
    >
      {DISABLED_EXPLANATIONS[disabled_reason]} Enable it, then replay what it missed.
    </Alert>
  );
}
