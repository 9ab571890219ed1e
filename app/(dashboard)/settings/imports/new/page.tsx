import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ImportFlow } from '@/components/imports/import-flow';
import { KIND_DETAILS } from '@/components/imports/kinds';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { IMPORT_KINDS } from '@/db/schema/imports';

export const metadata = { title: 'New import' };

export default async function NewImportPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { kind: asked = 'customers' } = await searchParams;
  const kind = IMPORT_KINDS.find((key) => key === asked) ?? notFound();
  const { title, description, headings } = KIND_DETAILS[kind];
  return (
    <Page
      title={`Import ${title.toLowerCase()}`}
      description={description}
      back={{ href: '/settings/imports', label: 'Imports' }}
    >
      <ImportFlow key={kind} kind={kind} headings={headings} />
    </Page>
  );
}
