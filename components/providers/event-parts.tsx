import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge, type Tone } from '@/components/ui/badge';
import type { ButtonLook } from '@/components/ui/button';
import type { replayProviderEvent } from '@/lib/checkout/provider-event-operations';
import type { OutputOf } from '@/lib/operation/operation';

interface EventProps {
  event: OutputOf<typeof replayProviderEvent>;
}

const TONES: Record<EventProps['event']['status'], Tone> = {
  pending: 'warning',
  processed: 'success',
  ignored: 'neutral',
  failed: 'danger',
};

export function ProviderEventStatus({ event: { status } }: EventProps): ReactNode {
  return <StatusBadge status={status} tone={TONES[status]} />;
}

/** An event that is about nothing has nothing to read again. */
export function ReplayButton({
  event: { id, subject },
  size,
}: EventProps & Pick<ButtonLook, 'size'>): ReactNode {
  if (!subject) return null;
  return (
    <ActionButton<typeof replayProviderEvent> operation="provider_events.replay" input={{ id }} size={size}>
      Replay
    </ActionButton>
  );
}
