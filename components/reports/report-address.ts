import { notFound } from 'next/navigation';
import type { SearchParams } from '@/components/ui/data-table';
import { REPORTS } from '@/lib/reports/catalogue';
import type { ReportDefinition } from '@/lib/reports/definition';

export interface ReportPageProps {
  params: Promise<{ report: string }>;
  searchParams: SearchParams;
}

export async function reportOf({ params }: ReportPageProps): Promise<ReportDefinition> {
  const { report } = await params;
  return REPORTS.find(({ key }) => key === report) ?? notFound();
}

/** Those of the address's parameters that are given. */
export async function readAddress(
  { searchParams }: ReportPageProps,
  names: string[],
): Promise<Record<string, string>> {
  const entries = Object.entries(await searchParams);
  return Object.fromEntries(
    entries.filter(
      (entry): entry is [string, string] => names.includes(entry[0]) && typeof entry[1] === 'string',
    ),
  );
}

export const SCOPE_PARAMETERS = ['from', 'to', 'currency', 'converted'];
