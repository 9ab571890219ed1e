import { CircleCheck, Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { KeepRefreshing, StartButton } from '@/components/demo/demo-controls';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Progress } from '@/components/ui/progress';
import { query, requireAccess } from '@/lib/api/query';
import { getDemo } from '@/lib/demo/operations';
import { startDemo } from './actions';

export const metadata = { title: 'Demo' };

const STORY =
  'Paper Kite is a fictional company. The real engine bills its year: seats, usage, upgrades, failed cards, refunds and churn.';

export default async function DemoPage(): Promise<ReactNode> {
  const { status, percent, failure_message } = await query(getDemo, {});
  const start = (
    <form action={startDemo}>
      <StartButton />
    </form>
  );
  if (status === 'none') {
    await requireAccess('sandboxes:write');
    return (
      <EmptyState heading="h1" icon={<Sparkles />} title="See a year of billing" description={STORY}>
        {start}
      </EmptyState>
    );
  }
  if (status === 'completed') {
    return (
      <EmptyState
        heading="h1"
        icon={<CircleCheck />}
        title="The demo is ready"
        description="Change anything, or advance the clock. Your own sandbox and live data are under your organisation's name, at the top of the sidebar."
      >
        <ButtonLink href="/" variant="primary">
          Look around
        </ButtonLink>
      </EmptyState>
    );
  }
  return (
    <EmptyState heading="h1" icon={<Sparkles />} title="Billing a year" description={STORY}>
      <div className="flex w-80 max-w-full flex-col items-center gap-3">
        <Progress label="The demo's year" value={percent} className="w-full" />
        <p className="text-muted-foreground text-[13px]">{percent}%. It carries on if you leave this page.</p>
        {failure_message && (
          <>
            <Alert tone="danger" title="A step failed" className="text-start">
              {failure_message} If this stays, start again.
            </Alert>
            {start}
          </>
        )}
      </div>
      <KeepRefreshing />
    </EmptyState>
  );
}
