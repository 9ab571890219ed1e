'use client';

import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { BaseForm, type BaseFormProps, SubmitButton } from '@/components/ui/base-form';
import { DialogCancel, DialogFooter, DialogFrame } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { SelectField, TextField } from '@/components/ui/fields';
import { useUpload } from '@/components/ui/files';
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_MEGABYTES, UPLOAD_KINDS } from '@/lib/core/sharing';
import type { uploadDocument } from '@/lib/sharing/visitor-operations';

export function UploadDialog(): ReactNode {
  const t = useTranslations('shared');
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const [file, setFile] = useState<File>();
  const { upload, pending } = useUpload<typeof uploadDocument>('shared.upload');
  const limit = { megabytes: MAX_UPLOAD_MEGABYTES };

  const send: BaseFormProps['onSubmit'] = async (values) => {
    if (!file?.size || file.size > MAX_UPLOAD_BYTES) {
      return {
        error: { code: 'too_large', message: t('uploads.badSize', limit), fix: null, param: 'filename' },
      };
    }
    const kind = UPLOAD_KINDS.find((known) => known === values.kind) ?? 'other';
    const result = await upload(file, { kind, filename: file.name, uploaded_by: String(values.uploaded_by) });
    if (result.error) return result;
    setOpen(false);
    router.refresh();
  };

  const footer = (
    <DialogFooter>
      <DialogCancel />
      <SubmitButton>{t('uploads.send')}</SubmitButton>
    </DialogFooter>
  );
  return (
    <DialogFrame
      title={t('uploads.new')}
      trigger={t('uploads.new')}
      triggerProps={{ size: 'sm', variant: 'secondary' }}
      keepOnOutsideClick
      open={open}
      onOpenChange={(next) => !pending && setOpen(next)}
    >
      <BaseForm onSubmit={send} footer={footer}>
        <Field<string> name="filename" label={t('uploads.file')} hint={t('uploads.limit', limit)} required>
          {(control, _, setFilename) => (
            <input
              {...control}
              type="file"
              className="file:bg-muted max-w-full file:me-3 file:rounded-md file:px-3 file:py-1.5 file:font-medium"
              onChange={({ target }) => {
                setFile(target.files?.[0]);
                setFilename(target.files?.[0]?.name);
              }}
            />
          )}
        </Field>
        <SelectField
          name="kind"
          label={t('uploads.kind')}
          options={UPLOAD_KINDS.map((value) => ({ value, label: t(`uploads.kinds.${value}`) }))}
        />
        <TextField name="uploaded_by" label={t('yourName')} autoComplete="name" maxLength={500} required />
      </BaseForm>
    </DialogFrame>
  );
}
