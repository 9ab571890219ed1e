import Form from 'next/form';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { SearchParams } from '@/components/ui/data-table';
import { Input } from '@/components/ui/input';

/** The named parameters that the address sets. */
export async function readParams(
  searchParams: SearchParams,
  names: string[],
): Promise<Record<string, string>> {
  const params = await searchParams;
  return Object.fromEntries(
    names.map((name) => [name, [params[name]].flat().at(-1)]).filter(([, value]) => value),
  );
}

/** Sets `from` and `to` in the address, and keeps the other parameters given. */
export function DayRangeForm({
  path,
  params: { from, to, ...kept },
}: {
  path: string;
  params: Record<string, string>;
}): ReactNode {
  return (
    <Form key={`${from}/${to}`} action={path} className="flex flex-wrap items-center gap-2">
      {Object.entries(kept).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <Input type="date" name="from" aria-label="First day" defaultValue={from} className="w-36" />
      <span className="text-muted-foreground">to</span>
      <Input type="date" name="to" aria-label="Last day" defaultValue={to} className="w-36" />
      <Button type="submit">Show</Button>
    </Form>
  );
}
