'use client';

import type { ReactNode } from 'react';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import { cn } from './cn';
import { useLocale } from './locale';

interface MoneyProps {
  /** In minor units: an amount, or a unit price as a decimal string. */
  amount: number | string;
  currency: string;
  className?: string;
}

// The server's and the browser's locale data can differ by a space, hence `suppressHydrationWarning`.
export function Money({ amount, currency, className }: MoneyProps): ReactNode {
  return (
    <bdi suppressHydrationWarning className={cn('whitespace-nowrap', className)}>
      {formatMoney(amount, currency, useLocale())}
    </bdi>
  );
}

export function Quantity({ value }: { value: number | string }): ReactNode {
  return <bdi suppressHydrationWarning>{formatQuantity(value, useLocale())}</bdi>;
}
