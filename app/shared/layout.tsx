import type { ReactNode } from 'react';
import { VisitorLabels } from '@/components/i18n/visitor-labels';

export default function SharedLayout({ children }: { children: ReactNode }): ReactNode {
  return <VisitorLabels>{children}</VisitorLabels>;
}
