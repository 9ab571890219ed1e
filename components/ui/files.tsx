'use client';

import { Download } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import type { ActionResult } from '@/lib/api/action-result';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { buttonClass, type ButtonLook } from './button';
import { MenuContext } from './menu-context';
import { useMayRun, useSurface } from './operation-provider';
import { newIdempotencyKey, useAnswer } from './use-operation';

function fileAddress(filesPath: string | undefined, operation: string, input: object): string {
  const given = Object.entries(input).filter(([, value]) => value != null);
  return `${filesPath}/${operation}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

interface DownloadButtonProps<Op extends Operation> extends ButtonLook {
  /** One that answers with a file, or any list, which comes whole as CSV. */
  operation: Op['name'];
  input: InputOf<Op>;
  'aria-label'?: string;
  children?: ReactNode;
}

export function DownloadButton<Op extends Operation>(props: DownloadButtonProps<Op>): ReactNode {
  const { operation, input, children, 'aria-label': ariaLabel, ...look } = props;
  const menu = use(MenuContext);
  const href = fileAddress(useSurface().filesPath, operation, input);
  if (!useMayRun(operation)) return null;
  if (menu) return <menu.Item onClick={() => window.location.assign(href)}>{children}</menu.Item>;
  return (
    <a href={href} aria-label={ariaLabel} className={buttonClass(look)}>
      <Download />
      {children}
    </a>
  );
}

interface Upload<Op extends Operation> {
  upload: (file: Blob, input: Omit<InputOf<Op>, 'file'>) => Promise<ActionResult<OutputOf<Op>>>;
  pending: boolean;
}

/** Sends a file to an operation with `upload`. It does not refresh the page, since a dry run changes nothing. */
export function useUpload<Op extends Operation>(operation: Op['name']): Upload<Op> {
  const { filesPath } = useSurface();
  const answer = useAnswer();
  const [pending, setPending] = useState(false);
  return {
    pending,
    async upload(file, input) {
      setPending(true);
      const headers = { 'idempotency-key': newIdempotencyKey() };
      const response = fetch(fileAddress(filesPath, operation, input), {
        method: 'POST',
        headers,
        body: file,
      });
      const result = await answer(
        response.then((reply) => reply.json() as Promise<ActionResult<OutputOf<Op>>>),
      );
      setPending(false);
      return result;
    },
  };
}
