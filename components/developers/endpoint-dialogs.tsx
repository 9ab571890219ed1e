'use client';

import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { DateField } from '@/components/ui/date-input';
import { CheckboxField, NumberField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { notify } from '@/components/ui/toast';
import type { replayEvents } from '@/lib/webhooks/delivery-operations';
import type {
  createEndpoint,
  deleteEndpoint,
  pingEndpoint,
  rotateEndpointSecret,
  updateEndpoint,
} from '@/lib/webhooks/endpoint-operations';
import type { DeliveryView, EndpointView } from '@/lib/webhooks/schemas';
import { EventTypesField } from './event-types-field';

const SECRET = {
  field: 'secret',
  note: 'Verify deliveries with this signing secret. It is shown this once.',
};

function EndpointFields({ types }: { types: string[] }): ReactNode {
  return (
    <>
      <TextField name="url" label="Address" placeholder="https://example.com/webhooks/billing" required />
      <TextField name="description" label="Description" optional />
      <EventTypesField types={types} />
    </>
  );
}

export function NewEndpointDialog({ types }: { types: string[] }): ReactNode {
  return (
    <FormDialog<typeof createEndpoint>
      operation="webhook_endpoints.create"
      trigger="New endpoint"
      triggerProps={{ variant: 'primary' }}
      title="New webhook endpoint"
      defaults={{ events: ['*'] }}
      submitLabel="Create endpoint"
      reveal={SECRET}
    >
      <EndpointFields types={types} />
    </FormDialog>
  );
}

function reportPing({ status, attempts: [attempt] }: DeliveryView): void {
  const outcome = attempt?.error ?? `The endpoint answered ${attempt?.response_status}.`;
  notify(outcome, status === 'succeeded' ? undefined : 'error');
}

function EndpointMenu({ endpoint: { id, status } }: { endpoint: EndpointView }): ReactNode {
  return (
    <Menu label="More actions">
      {status === 'enabled' && (
        <FormDialog<typeof replayEvents>
          operation="webhook_endpoints.replay"
          trigger="Replay events"
          title="Replay events"
          description="Sends the events of this span that the endpoint has not accepted."
          width="sm"
          input={{ id }}
          submitLabel="Replay"
          onSuccess={({ queued }) => notify(`${queued} ${queued === 1 ? 'event' : 'events'} queued`)}
        >
          <DateField name="from" label="From" kind="datetime" required />
          <DateField name="to" label="To" kind="datetime" optional />
          <CheckboxField name="include_delivered" label="Also those that it accepted" />
        </FormDialog>
      )}
      <FormDialog<typeof rotateEndpointSecret>
        operation="webhook_endpoints.rotate_secret"
        trigger="Rotate secret"
        title="Rotate the signing secret"
        width="sm"
        input={{ id }}
        defaults={{ overlap_hours: 24 }}
        submitLabel="Rotate"
        reveal={SECRET}
      >
        <NumberField name="overlap_hours" label="Hours that the old secret still signs" max={168} required />
      </FormDialog>
      {status === 'enabled' && (
        <ActionButton<typeof updateEndpoint>
          operation="webhook_endpoints.update"
          input={{ id, status: 'disabled' }}
          success="Endpoint disabled"
        >
          Disable
        </ActionButton>
      )}
      <ActionButton<typeof deleteEndpoint>
        operation="webhook_endpoints.delete"
        input={{ id }}
        success="Endpoint deleted"
        redirectTo="/developers/webhooks"
        destructive
        confirm={{
          title: 'Delete this endpoint?',
          description: 'It can be restored from the bin, with its secret but without its deliveries.',
          submitLabel: 'Delete',
        }}
      >
        Delete
      </ActionButton>
    </Menu>
  );
}

export function EndpointActions({ endpoint, types }: { endpoint: EndpointView; types: string[] }): ReactNode {
  const { id } = endpoint;
  return (
    <>
      <ActionButton<typeof pingEndpoint>
        operation="webhook_endpoints.ping"
        input={{ id }}
        onSuccess={reportPing}
      >
        Send a test
      </ActionButton>
      <FormDialog<typeof updateEndpoint>
        operation="webhook_endpoints.update"
        trigger="Edit"
        title="Edit endpoint"
        input={{ id }}
        defaults={endpoint}
        success="Endpoint saved"
      >
        <EndpointFields types={types} />
        <div className="grid grid-cols-2 gap-3">
          <NumberField name="timeout_seconds" label="Timeout in seconds" min={1} required />
          <NumberField name="max_attempts" label="Attempts" min={1} required />
        </div>
      </FormDialog>
      <EndpointMenu endpoint={endpoint} />
    </>
  );
}
