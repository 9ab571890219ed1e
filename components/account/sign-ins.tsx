import { userAgentFromString } from 'next/server';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listSignIns, type signOutElsewhere } from '@/lib/auth/account-operations';

function describeBrowser(userAgent: string | null): string {
  const { browser, os } = userAgentFromString(userAgent ?? '');
  return [browser.name ?? 'Unknown browser', os.name].filter(Boolean).join(' on ');
}

export async function SignIns({ currentId }: { currentId: string }): Promise<ReactNode> {
  const { data: signIns } = await query(listSignIns, {});
  const endOthers = (
    <ActionButton<typeof signOutElsewhere>
      operation="account.end_sign_ins"
      input={{ keep: currentId }}
      success="Signed out everywhere else"
    >
      Sign out elsewhere
    </ActionButton>
  );
  return (
    <Section title="Where you are signed in" actions={signIns.length > 1 && endOthers}>
      <Table
        label="Sign-ins"
        rows={signIns}
        columns={[
          {
            header: 'Browser',
            cell: ({ id, user_agent }) => (
              <>
                {describeBrowser(user_agent)} {id === currentId && <Badge tone="info">This one</Badge>}
              </>
            ),
          },
          { header: 'Address', hideBelow: 'sm', cell: ({ address }) => address ?? '—' },
          { header: 'Since', cell: ({ created_at }) => <DateTime value={created_at} format="datetime" /> },
        ]}
      />
    </Section>
  );
}
