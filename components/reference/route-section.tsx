import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { inputOf, outputOf, type PlacedRoute, sdkNameOf, takesFile } from '@/lib/api/openapi/routes';
import { Disclosure, FieldList, nameType } from './field-list';

export function RouteSection({ route }: { route: PlacedRoute }): ReactNode {
  const output = outputOf(route);
  return (
    <Section id={route.operationId} title={route.summary} className="gap-1">
      <p className="flex flex-wrap items-center gap-2 wrap-anywhere">
        <Badge tone={route.method === 'GET' ? 'info' : 'success'}>{route.method}</Badge>
        <code className="text-[13px]">/api/v1{route.path}</code>
        {route['x-moves-money'] && <Badge tone="warning">Can move money</Badge>}
      </p>
      <p className="text-muted-foreground text-[13px] wrap-anywhere">
        Needs {route['x-permission'] ?? 'no key'}. In the SDK:{' '}
        <code>billing.{sdkNameOf(route).join('.')}()</code>.
        {takesFile(route) && " The body is the file's bytes, and the fields go in the query."}
        {!output && ' Answers with a file.'}
      </p>
      <FieldList schema={inputOf(route)} isInput />
      {output && (
        <Disclosure label={`Answer: ${nameType(output)}`}>
          <FieldList schema={output} />
        </Disclosure>
      )}
    </Section>
  );
}
