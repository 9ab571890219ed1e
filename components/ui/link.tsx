'use client';

import NextLink from 'next/link';
import { type ComponentProps, type ReactNode, useState } from 'react';

/** Prefetches while it is pointed at. Next's own does so on sight, which has one page ask for dozens of others. */
export function Link({ prefetch, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  const [isPointedAt, setPointedAt] = useState(false);
  return (
    <NextLink
      prefetch={isPointedAt ? prefetch : false}
      onPointerEnter={() => setPointedAt(true)}
      onPointerLeave={() => setPointedAt(false)}
      {...props}
    />
  );
}
