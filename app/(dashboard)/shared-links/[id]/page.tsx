import type { ReactNode } from 'react';
import { LinkAcknowledgements, LinkComments, LinkUploads } from '@/components/sharing/link-activity';
import { EditLinkDialog } from '@/components/sharing/link-dialogs';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { Chart } from '@/components/ui/chart';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getActivity } from '@/lib/sharing/inbox-operations';
import { getSharedLink, listVisits } from '@/lib/sharing/link-operations';
import type { LinkView } from '@/lib/sharing/schemas';

export const metadata = { title: 'Shared link' };

function LinkActions({ link }: { link: LinkView }): ReactNode {
  const input = { id: link.id };
  return (
    <>
      {link.unread_count > 0 && (
        <ActionButton operation="shared_links.mark_read" input={input}>
          Mark as read
        </ActionButton>
      )}
      {link.status !== 'revoked' && (
        <>
          <EditLinkDialog link={link} />
          <ActionButton
            operation="shared_links.revoke"
            input={input}
            destructive
            confirm={{
              title: 'Revoke this link?',
              description: 'It stops working at once and for good. You keep its comments and uploads.',
              submitLabel: 'Revoke',
            }}
          >
            Revoke
          </ActionButton>
        </>
      )}
    </>
  );
}

function LinkDetails({ link }: { link: LinkView }): ReactNode {
  return (
    <Section title="Details">
      <DescriptionList
        layout="stacked"
        items={[
          {
            label: 'Customer',
            value: (
              <Link href={`/customers/${link.customer}`} className="text-link">
                {link.customer_name}
              </Link>
            ),
          },
          { label: 'Kind of recipient', value: humanize(link.recipient_kind) },
          { label: 'Shows', value: humanize(link.shows.join(', ')) },
          { label: 'Allows', value: humanize(link.allows.join(', ')) },
          {
            label: link.revoked_at ? 'Revoked' : 'Expires',
            value: <DateTime value={link.revoked_at ?? link.expires_at} />,
          },
          { label: 'Internal notes', value: link.notes },
        ]}
      />
    </Section>
  );
}

export default async function SharedLinkPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const input = await params;
  const [link, { comments, uploads, acknowledgements }, visits] = await Promise.all([
    query(getSharedLink, input),
    query(getActivity, input),
    query(listVisits, input),
  ]);
  return (
    <Page
      title={link.name}
      badge={<StatusBadge status={link.status} />}
      back={{ href: '/shared-links', label: 'Shared links' }}
      actions={<LinkActions link={link} />}
      aside={<LinkDetails link={link} />}
    >
      {(link.allows.includes('commenting') || comments.length > 0) && (
        <LinkComments link={link} comments={comments} />
      )}
      {(link.allows.includes('uploading') || uploads.length > 0) && <LinkUploads uploads={uploads} />}
      {(link.allows.includes('acknowledging') || acknowledgements.length > 0) && (
        <LinkAcknowledgements acknowledgements={acknowledgements} />
      )}
      <Section
        title="Visits"
        description={`${link.visit_count} in all. A browser counts once in each half hour.`}
      >
        <Chart
          label="Visits on each of the last 30 days"
          kind="bars"
          data={visits.data.toReversed()}
          x="day"
          xFormat="day"
          series={[{ key: 'visits', label: 'Visits' }]}
          height={160}
        />
      </Section>
    </Page>
  );
}
