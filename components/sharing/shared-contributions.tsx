import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { EmptyNote } from '@/components/ui/empty-state';
import { TextareaField, TextField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import { Table } from '@/components/ui/table';
import { listSharedComments, listSharedUploads } from '@/lib/sharing/visitor-operations';
import { Threads } from './threads';
import { UploadDialog } from './upload-dialog';
import { readAs, type Visit } from './visit';

function CommentDialog({ visit: { t }, thread }: { visit: Visit; thread?: string }): ReactNode {
  const title = t(thread ? 'comments.reply' : 'comments.new');
  return (
    <FormDialog
      operation="shared.comment"
      trigger={title}
      triggerProps={{ size: 'sm', variant: 'secondary' }}
      title={title}
      input={{ thread }}
      submitLabel={t('comments.send')}
    >
      <TextField name="author" label={t('yourName')} autoComplete="name" maxLength={500} required />
      <TextareaField name="body" label={t('comments.message')} rows={4} required />
    </FormDialog>
  );
}

export async function SharedComments({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { data: comments } = await readAs(visit, listSharedComments, {});
  return (
    <Section title={visit.t('comments.title')} actions={<CommentDialog visit={visit} />}>
      {comments.length === 0 && <EmptyNote>{visit.t('none')}</EmptyNote>}
      <Threads
        comments={comments}
        operatorLabel={visit.account.brand.name}
        reply={(thread) => <CommentDialog visit={visit} thread={thread} />}
      />
    </Section>
  );
}

export async function SharedUploads({ visit }: { visit: Visit }): Promise<ReactNode> {
  const { t } = visit;
  return (
    <Section title={t('uploads.title')} actions={<UploadDialog />}>
      <Table
        label={t('uploads.title')}
        rows={(await readAs(visit, listSharedUploads, {})).data}
        empty={t('none')}
        columns={[
          {
            header: t('uploads.file'),
            className: 'wrap-anywhere',
            cell: ({ filename, review_note }) => (
              <>
                <bdi>{filename}</bdi>
                <p className="text-muted-foreground text-[13px]">
                  <bdi>{review_note}</bdi>
                </p>
              </>
            ),
          },
          { header: t('uploads.kind'), hideBelow: 'sm', cell: ({ kind }) => t(`uploads.kinds.${kind}`) },
          { header: t('date'), hideBelow: 'sm', cell: ({ created_at }) => <DateTime value={created_at} /> },
          {
            header: t('status'),
            cell: ({ status }) => (
              <StatusBadge status={status}>{t(`uploads.statuses.${status}`)}</StatusBadge>
            ),
          },
          {
            header: '',
            cell: ({ id, filename }) => (
              <DownloadButton
                operation="shared.download_upload"
                input={{ id }}
                variant="ghost"
                size="icon"
                aria-label={t('download', { name: filename })}
              />
            ),
          },
        ]}
      />
    </Section>
  );
}
