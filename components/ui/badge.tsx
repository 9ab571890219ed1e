import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { humanize } from './humanize';

export const TONE_CLASSES = {
  neutral: 'bg-muted text-muted-foreground',
  info: 'bg-info-soft text-info',
  success: 'bg-success-soft text-success',
  warning: 'bg-warning-soft text-warning',
  danger: 'bg-destructive-soft text-destructive',
};

export type Tone = keyof typeof TONE_CLASSES;

type BadgeProps = ComponentProps<'span'> & { tone?: Tone };

export function Badge({ tone = 'neutral', className, ...props }: BadgeProps): ReactNode {
  return (
    <span
      className={cn(
        'inline-flex h-5 shrink-0 items-center gap-1 rounded-md px-1.5 text-xs font-medium tracking-normal whitespace-nowrap [&_svg]:size-3',
        TONE_CLASSES[tone],
        className,
      )}
      {...props}
    />
  );
}

const STATUSES_BY_TONE: [Tone, string][] = [
  [
    'success',
    'active paid succeeded sent delivered accepted approved connected completed matched won enabled',
  ],
  ['info', 'open trialing processing scheduled running queued submitted under_review'],
  [
    'warning',
    'incomplete pending paused requires_action pending_removal pending_approval partially_paid unmatched',
  ],
  ['danger', 'past_due overdue unpaid failed uncollectible rejected disputed lost parked bounced'],
];

/** One status has one colour everywhere. Children replace the words, for a translation. */
export function StatusBadge({
  status,
  tone,
  children,
  ...props
}: BadgeProps & { status: string }): ReactNode {
  const usualTone = STATUSES_BY_TONE.find(([, statuses]) => statuses.split(' ').includes(status))?.[0];
  return (
    <Badge tone={tone ?? usualTone} {...props}>
      {children ?? humanize(status)}
    </Badge>
  );
}
