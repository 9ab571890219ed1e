'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Alert } from './alert';
import { Button, type ButtonLook } from './button';
import { useLabels } from './locale';

const CONFIRMATION_MS = 1500;

/** An icon alone, or a button with its children as the words. */
export function CopyButton({
  value,
  children,
  ...look
}: ButtonLook & { value: string; children?: ReactNode }): ReactNode {
  const labels = useLabels();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // Browsers withhold the clipboard from plain-HTTP pages.
      window.prompt(labels.copy, value);
    }
  }

  const iconOnly = { variant: 'ghost', size: 'icon', 'aria-label': labels.copy } as const;
  return (
    <Button {...(children ? {} : iconOnly)} {...look} onClick={copy}>
      {copied ? <Check className="text-success" /> : <Copy />}
      {children}
      <span role="status" className="sr-only">
        {copied && labels.copied}
      </span>
    </Button>
  );
}

/** An id, key or address, with a button that copies it. */
export function Copyable({ value }: { value: string }): ReactNode {
  return (
    <span className="inline-flex max-w-full items-center gap-1">
      <code dir="ltr" className="min-w-0 text-xs break-all">
        {value}
      </code>
      <CopyButton value={value} className="-my-1 size-6 [&_svg]:size-3.5" />
    </span>
  );
}

export function SecretOnce({ value, note }: { value: string; note?: ReactNode }): ReactNode {
  const labels = useLabels();
  return (
    <div className="grid gap-3">
      <div className="bg-muted flex items-center justify-between gap-3 rounded-lg p-3">
        <code dir="ltr" className="min-w-0 text-[13px] break-all select-all">
          {value}
        </code>
        <CopyButton value={value}>{labels.copy}</CopyButton>
      </div>
      <Alert tone={note ? 'neutral' : 'warning'}>{note ?? labels.shownOnce}</Alert>
    </div>
  );
}
