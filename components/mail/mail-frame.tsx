import type { ReactNode } from 'react';

/** An e-mail as a mail program would show it. No script runs in it, and its links open in a new tab. */
export function MailFrame({ subject, html }: { subject: string; html: string }): ReactNode {
  return (
    <iframe
      title={`E-mail: ${subject}`}
      sandbox="allow-popups allow-popups-to-escape-sandbox"
      srcDoc={html}
      className="h-[min(36rem,65dvh)] w-full rounded-lg border bg-white"
    />
  );
}
