'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useTransition } from 'react';
import { useFormStatus } from 'react-dom';
import { Button } from '@/components/ui/button';

const REFRESH_AFTER_MS = 1000;

/** Renders the page again a second after each time that it has, for as long as this is on it. */
export function KeepRefreshing(): ReactNode {
  const router = useRouter();
  const [refreshing, startRefresh] = useTransition();
  useEffect(() => {
    if (refreshing) return;
    const timer = setTimeout(() => startRefresh(() => router.refresh()), REFRESH_AFTER_MS);
    return () => clearTimeout(timer);
  }, [refreshing, router]);
  return null;
}

export function StartButton(): ReactNode {
  return (
    <Button type="submit" variant="primary" pending={useFormStatus().pending}>
      Fill a new sandbox
    </Button>
  );
}
