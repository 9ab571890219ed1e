import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { Link } from '@/components/ui/link';

interface AuthCardProps {
  title: string;
  description?: string;
  footer?: ReactNode;
  children?: ReactNode;
}

export function AuthCard({ title, description, footer, children }: AuthCardProps): ReactNode {
  return (
    <>
      <Card className="flex w-full max-w-sm flex-col gap-4 rounded-xl p-6 shadow-xs">
        <header className="wrap-anywhere">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="text-muted-foreground mt-1">{description}</p>}
        </header>
        {children}
      </Card>
      {footer}
    </>
  );
}

export function BackToSignIn(): ReactNode {
  return (
    <Link href="/sign-in" className="link">
      Back to sign-in
    </Link>
  );
}

export interface LinkPageProps {
  searchParams: SearchParams;
}

export async function readToken({ searchParams }: LinkPageProps): Promise<string> {
  return String((await searchParams).token ?? '');
}
