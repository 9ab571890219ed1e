import type { ReactNode } from 'react';
import { NotFoundState } from '@/components/ui/not-found-state';

export default function SharedNotFound(): ReactNode {
  return <NotFoundState />;
}
