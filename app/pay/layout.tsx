import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { VisitorLabels } from '@/components/i18n/visitor-labels';

export const metadata: Metadata = { robots: { index: false, follow: false } };

export default function PayLayout({ children }: { children: ReactNode }): ReactNode {
  return <VisitorLabels>{children}</VisitorLabels>;
}
