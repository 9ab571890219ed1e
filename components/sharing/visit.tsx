import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { isAppError } from '@/lib/core/errors';
import type { Translate } from '@/lib/core/messages';
import type { Caller } from '@/lib/operation/context';
import { execute } from '@/lib/operation/execute';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import type { getSharedAccount } from '@/lib/sharing/view-operations';

type PagedSection = 'invoices' | 'payments' | 'seats';

/** What each section of a shared link's page is given. */
export interface Visit {
  caller: Caller;
  account: OutputOf<typeof getSharedAccount>;
  locale: string;
  t: Translate;
  cursors: Partial<Record<PagedSection, string>>;
}

export function readAs<Op extends Operation>(
  { caller }: Visit,
  operation: Op,
  input: InputOf<Op>,
): Promise<OutputOf<Op>> {
  return execute(operation, caller, input).catch((error: unknown) => {
    if (isAppError(error) && error.code === 'invalid_request') notFound();
    throw error;
  });
}

export function Paging({
  visit: { t, cursors },
  section,
  next,
}: {
  visit: Visit;
  section: PagedSection;
  next: string | null;
}): ReactNode {
  if (!cursors[section] && !next) return null;
  return (
    <div className="flex gap-2">
      {cursors[section] && <ButtonLink href="?">{t('newest')}</ButtonLink>}
      {next && <ButtonLink href={`?${section}=${next}`}>{t('older')}</ButtonLink>}
    </div>
  );
}
