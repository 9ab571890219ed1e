import type { ReactNode } from 'react';
import { Disclosure, FieldList, nameType } from '@/components/reference/field-list';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { openApiDocument } from '@/lib/api/openapi/document';
import { eventsOf } from '@/lib/api/openapi/routes';

export const metadata = { title: 'Event types' };

export default function EventTypesPage(): ReactNode {
  const events = eventsOf(openApiDocument()).map(({ type, summary, body }) => {
    const data = body.properties?.data ?? {};
    return { type, summary, data, dataName: data.$ref ? nameType(data) : `${type} data` };
  });
  const objects = new Map(events.map(({ dataName, data }) => [dataName, data]));
  return (
    <Page
      title="Event types"
      description="A delivery's body has an id, a type, a timestamp and data, the object as the API showed it then. It is signed by the Standard Webhooks scheme."
    >
      <dl className="divide-y rounded-lg border">
        {events.map(({ type, summary, dataName }) => (
          <div key={type} id={type} className="grid gap-x-4 px-3 py-2 sm:grid-cols-[17rem_1fr]">
            <dt className="wrap-anywhere">
              <Link href={`#${encodeURIComponent(dataName)}`} className="link font-mono text-[13px]">
                {type}
              </Link>
            </dt>
            <dd>{summary}</dd>
          </div>
        ))}
      </dl>
      <Section title="Their data" className="gap-1">
        {[...objects].map(([name, data]) => (
          <div key={name} id={name} className="target:bg-warning-soft">
            <Disclosure label={name}>
              <FieldList schema={data} />
            </Disclosure>
          </div>
        ))}
      </Section>
    </Page>
  );
}
