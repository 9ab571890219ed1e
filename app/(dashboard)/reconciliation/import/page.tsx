import type { ReactNode } from 'react';
import { StatementFlow } from '@/components/reconciliation/statement-flow';
import { Page } from '@/components/ui/page';

export const metadata = { title: 'Import a statement' };

export default function ImportStatementPage(): ReactNode {
  return (
    <Page
      title={metadata.title}
      description="Statements may overlap: a line that is already here is not added again."
      back={{ href: '/reconciliation', label: 'Reconciliation' }}
      className="max-w-4xl"
    >
      <StatementFlow />
    </Page>
  );
}
