import { ChevronDown, FastForward, FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { Temporal } from 'temporal-polyfill';
import { ActionButton } from '@/components/ui/action-button';
import { Button } from '@/components/ui/button';
import { DateField } from '@/components/ui/date-input';
import { DateTime } from '@/components/ui/date-time';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { query } from '@/lib/api/query';
import { type advanceSandboxClock, getClock } from '@/lib/worker/operations';

type Advance = typeof advanceSandboxClock;

const DONE = 'The clock has moved, and all billing up to then has run.';

function later(now: string, duration: Temporal.DurationLike): string {
  return Temporal.Instant.from(now).toZonedDateTimeISO('UTC').add(duration).toInstant().toString();
}

export async function SandboxBar({ name }: { name: string }): Promise<ReactNode> {
  const { now, frozen, next_renewal_at: renewal } = await query(getClock, {});
  const advance = { operation: 'clock.advance', success: DONE } as const;
  const menuButton = (
    <Button size="sm">
      Advance clock
      <ChevronDown />
    </Button>
  );
  return (
    <section
      aria-label="Sandbox"
      className="bg-warning-soft text-warning flex min-h-10 flex-wrap items-center gap-x-4 gap-y-1.5 border-t-3 border-(--chart-3) px-4 py-1.5 text-[13px] lg:px-8"
    >
      <p className="flex min-w-0 items-center gap-1.5">
        <FlaskConical className="size-4 shrink-0" />
        <strong className="font-semibold">Sandbox</strong>
        {name !== 'Sandbox' && <span className="max-w-48 truncate max-sm:hidden">· {name}</span>}
        <span className="max-xl:hidden">· No real money moves here</span>
      </p>
      <p className="ms-auto">
        <span className="max-sm:sr-only">{frozen ? 'Clock stopped at ' : 'Clock follows real time: '}</span>
        <strong className="font-semibold">
          <DateTime value={now} format="datetime" />
        </strong>
      </p>
      <Can permission="sandboxes:write">
        <div className="flex gap-2">
          {renewal && (
            <ActionButton<Advance> {...advance} size="sm" input={{ to: renewal > now ? renewal : now }}>
              <FastForward />
              Advance to next renewal
            </ActionButton>
          )}
          <Menu trigger={menuButton}>
            <ActionButton<Advance> {...advance} input={{ to: later(now, { days: 1 }) }}>
              By a day
            </ActionButton>
            <ActionButton<Advance> {...advance} input={{ to: later(now, { months: 1 }) }}>
              By a month
            </ActionButton>
            <FormDialog<Advance>
              {...advance}
              width="sm"
              trigger="To a date…"
              title="Advance the clock"
              description="Renewals, retries and expiries run in order, each at its own time. The clock cannot go back."
              defaults={{ to: later(now, { days: 7 }) }}
              submitLabel="Advance"
            >
              <DateField name="to" label="New time" kind="datetime" required />
            </FormDialog>
          </Menu>
        </div>
      </Can>
    </section>
  );
}
