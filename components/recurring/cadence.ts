import { countOf } from '@/components/ui/humanize';
import type { TemplateView } from '@/lib/recurring/schemas';

/** "Every month", "Every 14 days". */
export function describeCadence({
  interval,
  interval_count: count,
}: Pick<TemplateView, 'interval' | 'interval_count'>): string {
  return `Every ${count === 1 ? interval : countOf(count, interval)}`;
}
