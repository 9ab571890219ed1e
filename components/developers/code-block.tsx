import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';

export function CodeBlock({ code }: { code: string }): ReactNode {
  return (
    <div className="bg-muted flex items-start gap-2 rounded-lg p-3">
      <pre className="min-w-0 grow text-xs leading-5 wrap-anywhere whitespace-pre-wrap">{code}</pre>
      <CopyButton value={code} />
    </div>
  );
}
