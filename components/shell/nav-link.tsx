import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { Link } from '@/components/ui/link';

export function NavLink({
  href,
  current,
  children,
}: {
  href: string;
  current: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Link
      href={href}
      aria-current={current ? 'page' : undefined}
      className={cn(
        'flex h-9 items-center gap-2.5 rounded-md px-2 whitespace-nowrap focus-visible:-outline-offset-2 lg:h-8 [&_svg]:size-4',
        current
          ? 'bg-foreground/7 [&_svg]:text-link font-medium'
          : 'text-muted-foreground hover:bg-foreground/4 hover:text-foreground',
      )}
    >
      {children}
    </Link>
  );
}
