import { ChevronRight, CircleAlert, CircleCheck, CircleDashed, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card, Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { query } from '@/lib/api/query';
import { listTodos, type Todo } from '@/lib/reports/todos';

const ICONS: Record<Todo['urgency'], ReactNode> = {
  high: <CircleAlert className="text-destructive" />,
  medium: <Clock className="text-warning" />,
  low: <CircleDashed className="text-muted-foreground" />,
};

interface LinkRow {
  href: string;
  icon: ReactNode;
  content: ReactNode;
}

export function LinkRows({ rows }: { rows: LinkRow[] }): ReactNode {
  return (
    <ul className="bg-card divide-y overflow-hidden rounded-lg border">
      {rows.map(({ href, icon, content }) => (
        <li key={href}>
          <Link
            href={href}
            className="hover:bg-muted/50 flex items-center gap-3 px-4 py-2.5 focus-visible:-outline-offset-2 [&_svg]:size-4 [&_svg]:shrink-0"
          >
            {icon}
            <span className="min-w-0 grow">{content}</span>
            <ChevronRight className="text-muted-foreground" />
          </Link>
        </li>
      ))}
    </ul>
  );
}

export async function TodoList(): Promise<ReactNode> {
  const { data: todos } = await query(listTodos, {});
  return (
    <Section title="Needs you">
      {todos.length > 0 ? (
        <LinkRows
          rows={todos.map(({ path, urgency, title }) => ({
            href: path,
            icon: ICONS[urgency],
            content: title,
          }))}
        />
      ) : (
        <Card className="text-muted-foreground flex items-center gap-3 py-3">
          <CircleCheck className="text-success size-4" />
          Nothing is waiting for you.
        </Card>
      )}
    </Section>
  );
}
