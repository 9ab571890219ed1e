import type { ReactNode } from 'react';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { requireAccess } from '@/lib/api/query';
import { REPORTS } from '@/lib/reports/catalogue';

export const metadata = { title: 'Reports' };

const LOOKING_AHEAD = [
  {
    key: 'rehearsal',
    name: 'Rehearse the next billing run',
    question: 'Which invoices will go out, and which look wrong?',
  },
  { key: 'replay', name: 'Try a price on past usage', question: 'Who would have paid more, and who less?' },
];

function Cards({ pages }: { pages: typeof LOOKING_AHEAD }): ReactNode {
  return (
    <ul className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
      {pages.map(({ key, name, question }) => (
        <li key={key}>
          <Link
            href={`/reports/${key}`}
            prefetch={false}
            className="bg-card hover:bg-sidebar block h-full rounded-lg border p-4"
          >
            <span className="block font-medium">{name}</span>
            <span className="text-muted-foreground text-[13px]">{question}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export default async function ReportsPage(): Promise<ReactNode> {
  await requireAccess('reports:read');
  return (
    <Page title="Reports" tabs={<SectionTabs />}>
      <Cards pages={REPORTS} />
      <Section title="Before it happens">
        <Cards pages={LOOKING_AHEAD} />
      </Section>
    </Page>
  );
}
