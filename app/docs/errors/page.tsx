import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';
import { ERROR_CODES } from '@/lib/core/errors';

export const metadata = { title: 'Error codes' };

export default function ErrorsPage(): ReactNode {
  return (
    <Page
      title="Error codes"
      description="An error has a code to branch on, a message that names the cause, a fix, the param at fault, and a request_id to look up in the dashboard."
    >
      <dl className="divide-y rounded-lg border">
        {Object.entries(ERROR_CODES).map(([code, { status, fix }]) => (
          <div
            key={code}
            id={code}
            className="target:bg-warning-soft grid scroll-mt-24 gap-x-4 px-3 py-2 sm:grid-cols-[16rem_1fr]"
          >
            <dt>
              {status} <code className="ms-1 text-[13px] font-semibold">{code}</code>
            </dt>
            <dd>{fix}</dd>
          </div>
        ))}
      </dl>
    </Page>
  );
}
