'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { useSurface } from '@/components/ui/operation-provider';
import type { getProgress } from '@/lib/checkout/payer-operations';
import type { OutputOf } from '@/lib/operation/operation';

type Progress = OutputOf<typeof getProgress>;

const FIRST_PAUSE_MS = 1500;
const LONGEST_PAUSE_MS = 15_000;
const SLOWING = 1.1;

function summarize({ awaiting, declined, quote, presentation }: Progress): string {
  return JSON.stringify([awaiting, declined, quote?.amount_due, presentation?.style]);
}

/** Moves the page on when the provider has news, which nothing in this browser would otherwise hear of. */
export function WatchProgress({ shown, resultPath }: { shown: Progress; resultPath: string }): ReactNode {
  const { action } = useSurface();
  const router = useRouter();
  const look = useEffectEvent(async () => {
    const answer = await action('pay.get_progress', {}).catch(() => undefined);
    const progress = answer?.data as Progress | undefined;
    if (!progress) return;
    if (progress.stage !== shown.stage) window.location.assign(resultPath);
    else if (summarize(progress) !== summarize(shown)) router.refresh();
  });

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let watching = true;
    function lookAfter(pauseMs: number): void {
      timer = setTimeout(async () => {
        if (!document.hidden) await look();
        if (watching) lookAfter(Math.min(pauseMs * SLOWING, LONGEST_PAUSE_MS));
      }, pauseMs);
    }
    lookAfter(FIRST_PAUSE_MS);
    return () => {
      watching = false;
      clearTimeout(timer);
    };
  }, []);
  return null;
}
