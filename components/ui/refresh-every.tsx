'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useTransition } from 'react';
import { SECOND_MS } from '@/lib/core/time';

/** Reloads the page's data for as long as it is on show, as while long work runs. */
export function RefreshEvery({ seconds }: { seconds: number }): null {
  const router = useRouter();
  const [refreshing, startRefresh] = useTransition();
  useEffect(() => {
    if (refreshing) return;
    const timer = setInterval(() => startRefresh(() => router.refresh()), seconds * SECOND_MS);
    return () => clearInterval(timer);
  }, [refreshing, router, seconds]);
  return null;
}
