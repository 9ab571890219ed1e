import type { ReactNode } from 'react';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import { openApiDocument } from '@/lib/api/openapi/document';
import { routesOf } from '@/lib/api/openapi/routes';

const GUIDES = [
  { href: '/docs', label: 'Basics' },
  { href: '/docs/errors', label: 'Error codes' },
  { href: '/docs/events', label: 'Event types' },
];

export default function ReferenceLayout({ children }: { children: ReactNode }): ReactNode {
  const resources = [...new Set(routesOf(openApiDocument()).flatMap(({ tags }) => tags))].sort();
  const pages = resources.map((resource) => ({ href: `/docs/api/${resource}`, label: humanize(resource) }));
  return (
    <div className="mx-auto flex max-w-5xl flex-col gap-10 px-5 py-8 md:flex-row-reverse">
      <main className="min-w-0 grow">{children}</main>
      <nav aria-label="Reference" className="flex shrink-0 flex-col gap-4 md:w-48">
        <Link href="/" prefetch={false} className="text-[15px] font-semibold">
          Billwright
        </Link>
        {[GUIDES, pages].map((links, position) => (
          <ul key={position}>
            {links.map(({ href, label }) => (
              <li key={href}>
                <Link
                  href={href}
                  prefetch={false}
                  className="text-muted-foreground hover:text-foreground block py-0.5"
                >
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        ))}
      </nav>
    </div>
  );
}
