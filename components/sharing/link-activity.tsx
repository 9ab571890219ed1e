import type { ReactNode } from 'react';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { EmptyNote } from '@/components/ui/empty-state';
import { RadioField, TextareaField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import type { AcknowledgementView, CommentView, LinkView, UploadView } from '@/lib/sharing/schemas';
import { Threads } from './threads';

function ReplyDialog({ link, thread }: { link: LinkView; thread?: string }): ReactNode {
  if (link.status !== 'active' || !link.allows.includes('commenting')) return null;
  const title = thread ? 'Reply' : 'New comment';
  return (
    <FormDialog
      operation="shared_links.comment"
      trigger={title}
      triggerProps={{ size: 'sm' }}
      title={title}
      description="Everyone who has the link sees this when they next open it."
      input={{ id: link.id, thread }}
      submitLabel="Send"
    >
      <TextareaField name="body" label="Message" rows={4} required />
    </FormDialog>
  );
}

export function LinkComments({ link, comments }: { link: LinkView; comments: CommentView[] }): ReactNode {
  return (
    <Section title="Comments" actions={<ReplyDialog link={link} />}>
      {comments.length === 0 && <EmptyNote>No comments yet.</EmptyNote>}
      <Threads
        comments={comments}
        operatorLabel="Your team"
        reply={(thread) => <ReplyDialog link={link} thread={thread} />}
      />
    </Section>
  );
}

function UploadActions({ upload: { id, filename, status, review_note } }: { upload: UploadView }): ReactNode {
  return (
    <div className="flex items-center gap-1">
      <DownloadButton
        operation="shared_uploads.download"
        input={{ id }}
        variant="ghost"
        size="icon"
        aria-label={`Download ${filename}`}
      />
      <FormDialog
        operation="shared_uploads.review"
        trigger="Review"
        triggerProps={{ size: 'sm' }}
        title={`Review ${filename}`}
        description="It came from outside, and has not been scanned for malware."
        input={{ id }}
        defaults={{ status: status === 'submitted' ? 'accepted' : status, note: review_note }}
      >
        <RadioField
          name="status"
          label="Outcome"
          options={['accepted', 'under_review', 'rejected']}
          className="sm:grid-cols-3"
        />
        <TextareaField name="note" label="Note" hint="The visitor sees this." optional nullable />
      </FormDialog>
    </div>
  );
}

export function LinkUploads({ uploads }: { uploads: UploadView[] }): ReactNode {
  return (
    <Section title="Uploads">
      <Table
        label="Uploads"
        rows={uploads}
        empty="No uploads yet."
        columns={[
          {
            header: 'File',
            className: 'wrap-anywhere',
            cell: ({ filename, kind, uploaded_by, review_note }) => (
              <>
                {filename}
                <p className="text-muted-foreground text-[13px]">
                  {[humanize(kind), uploaded_by, review_note].filter(Boolean).join(' · ')}
                </p>
              </>
            ),
          },
          { header: 'Date', hideBelow: 'md', cell: ({ created_at }) => <DateTime value={created_at} /> },
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          { header: '', cell: (upload) => <UploadActions upload={upload} /> },
        ]}
      />
    </Section>
  );
}

export function LinkAcknowledgements({
  acknowledgements,
}: {
  acknowledgements: AcknowledgementView[];
}): ReactNode {
  return (
    <Section title="Acknowledgements">
      <Table
        label="Acknowledgements"
        rows={acknowledgements}
        empty="Nothing has been acknowledged yet."
        rowHref={({ invoice }) => (invoice ? `/invoices/${invoice}` : undefined)}
        columns={[
          { header: 'What', cell: ({ invoice_number }) => invoice_number ?? 'Statement' },
          {
            header: 'By',
            className: 'wrap-anywhere',
            cell: ({ name, unread }) => (
              <>
                {name} {unread && <Badge tone="info">Unread</Badge>}
              </>
            ),
          },
          {
            header: 'When',
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} format="datetime" />,
          },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount, currency }) => currency && <Money amount={amount} currency={currency} />,
          },
        ]}
      />
    </Section>
  );
}
