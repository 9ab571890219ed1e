import { type ReactNode, Suspense } from 'react';
import { switchEnvironment } from '@/app/(auth)/actions';
import { Checklist } from '@/components/home/checklist';
import { RevenueSummary } from '@/components/home/revenue-summary';
import { TodoList } from '@/components/home/todo-list';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { Skeleton } from '@/components/ui/skeleton';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'Home' };

export default async function HomePage({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const { caller } = await requireMember();
  const { currency } = await searchParams;
  return (
    <Page title="Home">
      <Checklist sandbox={caller.environment.mode === 'sandbox'} switchEnvironment={switchEnvironment} />
      <Suspense fallback={<Skeleton className="h-96" />}>
        <RevenueSummary requestedCurrency={currency} />
      </Suspense>
      <TodoList />
    </Page>
  );
}
