'use client';

import { type ReactNode, useState } from 'react';
import { Switch } from '@/components/ui/choice';
import { Dialog } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { Select } from '@/components/ui/input';
import { useMayRun } from '@/components/ui/operation-provider';
import { notify } from '@/components/ui/toast';
import { useOperation, usePreview } from '@/components/ui/use-operation';
import { LANGUAGE_NAMES, LANGUAGES } from '@/lib/core/i18n';
import { EMAIL_KEYS, EMAIL_KINDS, type EmailKind } from '@/lib/notifications/emails/kinds';
import type { previewEmail } from '@/lib/notifications/emails/preview-operation';
import type { emailSettingsOperations } from '@/lib/notifications/emails/settings';
import { MailFrame } from './mail-frame';

const LANGUAGE_OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }));

function EmailPreview({ kind }: { kind: EmailKind }): ReactNode {
  const [locale, setLocale] = useState('en');
  const { data, error } = usePreview<typeof previewEmail>('emails.preview', { kind, locale }, 0);
  return (
    <>
      <div className="flex items-center justify-between gap-4">
        <p dir="auto" className="min-w-0 font-medium">
          {data?.subject ?? 'Loading…'}
        </p>
        <div className="w-32 shrink-0">
          <Select
            aria-label="Language"
            options={LANGUAGE_OPTIONS}
            value={locale}
            onChange={({ target }) => setLocale(target.value)}
          />
        </div>
      </div>
      <ErrorAlert error={error} />
      <MailFrame subject={data?.subject ?? ''} html={data?.html ?? ''} />
    </>
  );
}

function EmailKindRow({ kind, isOn: saved }: { kind: EmailKind; isOn: boolean }): ReactNode {
  const { name, when } = EMAIL_KINDS[kind];
  const mayChange = useMayRun('settings.update_email');
  const { run } = useOperation<typeof emailSettingsOperations.update>('settings.update_email', {
    refresh: false,
  });
  const [isOn, setOn] = useState(saved);

  async function change(next: boolean): Promise<void> {
    setOn(next);
    const { error } = await run({ [kind]: next });
    if (error) setOn(!next);
    notify(error?.message ?? `${name} is ${next ? 'on' : 'off'}`, error && 'error');
  }

  return (
    <li className="flex items-center gap-3 px-3 py-2.5">
      <Switch
        id={kind}
        checked={isOn}
        disabled={!mayChange}
        onChange={({ target }) => change(target.checked)}
      />
      <div className="min-w-0 grow">
        <label htmlFor={kind} className="font-medium">
          {name}
        </label>
        <p className="text-muted-foreground text-[13px]">{when}</p>
      </div>
      <Dialog
        trigger="Preview"
        triggerProps={{ size: 'sm', 'aria-label': `Preview ${name}` }}
        title={name}
        description="With sample data, in your brand."
        width="lg"
      >
        <EmailPreview kind={kind} />
      </Dialog>
    </li>
  );
}

export function EmailKindList({ switchedOn }: { switchedOn: Record<EmailKind, boolean> }): ReactNode {
  return (
    <ul className="bg-card divide-y rounded-lg border">
      {EMAIL_KEYS.map((kind) => (
        <EmailKindRow key={kind} kind={kind} isOn={switchedOn[kind]} />
      ))}
    </ul>
  );
}
