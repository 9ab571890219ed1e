import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn';
import { Link } from './link';

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  badge?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  tabs?: ReactNode;
}

export function PageHeader({ title, description, badge, back, actions, tabs }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-col gap-3">
      {back && (
        <Link
          href={back.href}
          className="text-muted-foreground hover:text-foreground -ms-1 -mb-2 flex min-h-6 w-fit items-center gap-0.5 text-[13px]"
        >
          <ChevronLeft className="size-4 rtl:rotate-180" />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0">
          <div className="flex min-h-8 flex-wrap items-center gap-x-2.5">
            <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
            {badge}
          </div>
          {description && (
            <div className="text-muted-foreground max-w-prose wrap-anywhere">{description}</div>
          )}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {tabs}
    </header>
  );
}

interface PageProps extends PageHeaderProps {
  /** A narrow column of details, beside the children on a wide screen and after them otherwise. */
  aside?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A header, then its children evenly spaced. */
export function Page({ aside, className, children, ...header }: PageProps): ReactNode {
  return (
    <div className={cn('flex min-w-0 flex-col gap-5', className)}>
      <PageHeader {...header} />
      <div
        className={cn(
          'grid grid-cols-1 items-start gap-x-10 gap-y-8',
          aside && 'xl:grid-cols-[minmax(0,1fr)_18rem]',
        )}
      >
        <div className="flex min-w-0 flex-col gap-8">{children}</div>
        {aside && <div className="flex min-w-0 flex-col gap-8">{aside}</div>}
      </div>
    </div>
  );
}
