import type { ReactNode } from 'react';
import { cn } from './cn';

interface BarProps {
  /** What is measured, for screen readers. */
  label: string;
  value: number;
  max?: number;
  className?: string;
}

function percentOf({ value, max = 100 }: BarProps): number {
  if (max <= 0) return value > 0 ? 100 : 0;
  return Math.min(100, Math.max(0, (value / max) * 100));
}

function Bar({ role, fill, ...bar }: BarProps & { role: 'progressbar' | 'meter'; fill: string }): ReactNode {
  const percent = percentOf(bar);
  return (
    <div
      role={role}
      aria-label={bar.label}
      aria-valuenow={Math.round(percent)}
      aria-valuemin={0}
      aria-valuemax={100}
      className={cn('bg-border h-1.5 overflow-hidden rounded-full', bar.className)}
    >
      <div className={cn('h-full rounded-full transition-[width]', fill)} style={{ width: `${percent}%` }} />
    </div>
  );
}

export function Progress(props: BarProps): ReactNode {
  return <Bar role="progressbar" fill="bg-primary" {...props} />;
}

/** Use against a limit: amber from 80%, red at the limit. */
export function Meter(props: BarProps): ReactNode {
  const percent = percentOf(props);
  const fill = cn('bg-primary', percent >= 80 && 'bg-(--chart-3)', percent >= 100 && 'bg-destructive');
  return <Bar role="meter" fill={fill} {...props} />;
}
