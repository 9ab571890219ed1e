import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/pay/dead-end';
import { visitorLocale } from '@/lib/api/payer-session';

export default async function PayNotFound(): Promise<ReactNode> {
  return <DeadEnd locale={await visitorLocale()} reason="unknown" />;
}
