import type { Option } from '@/components/ui/input';
import type { FeatureView } from '@/lib/catalog/feature-schemas';

export const TYPE_OPTIONS: Option[] = [
  { value: 'boolean', label: 'On or off', description: 'Single sign-on, priority support' },
  { value: 'entity', label: 'Seats', description: 'Named users, workspaces' },
  { value: 'metered', label: 'Metered', description: 'Used up and reset: API calls, credits' },
  { value: 'gauge', label: 'Capacity', description: 'Rises and falls: storage, projects' },
  { value: 'value', label: 'Value', description: 'A number or text: days of history' },
];

export const AGGREGATION_OPTIONS: Option[] = [
  { value: 'sum', label: 'The sum of its values' },
  { value: 'count', label: 'The number of events' },
  { value: 'max', label: 'The highest value' },
  { value: 'last', label: 'The latest value' },
  { value: 'unique_count', label: 'The number of distinct values of a property' },
];

export function typeName({ type }: Pick<FeatureView, 'type'>): string {
  return TYPE_OPTIONS.find(({ value }) => value === type)?.label ?? type;
}
