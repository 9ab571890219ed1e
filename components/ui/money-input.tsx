'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { currencyDecimals, toMajorUnits } from '@/lib/core/money';
import { decimalMark, type MoneyProblem, parseMoney } from '@/lib/core/parse-money';
import { cn } from './cn';
import { Input } from './input';
import type { Labels } from './labels';
import { useLabels, useLocale } from './locale';

const PROBLEM_LABELS: Record<MoneyProblem, keyof Labels> = {
  malformed: 'moneyMalformed',
  ambiguous: 'moneyAmbiguous',
  too_precise: 'moneyTooPrecise',
  too_large: 'moneyTooLarge',
};

interface MoneyControlProps<Value> extends Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'ref'> {
  currency: string;
  /** In minor units. */
  value: Value | null | undefined;
  /** Undefined while the text is empty or unreadable. Unreadable text also stops its form. */
  onValueChange: (value: Value | undefined) => void;
  signed?: boolean;
}

function MoneyControl(props: MoneyControlProps<string> & { unitPrice?: boolean }): ReactNode {
  const { currency, value, onValueChange, signed, unitPrice, className, onBlur, ...inputProps } = props;
  const locale = useLocale();
  const labels = useLabels();
  const [typed, setTyped] = useState<{ text: string; minor: string | undefined }>();

  const write = (minor: string | number): string =>
    toMajorUnits(minor, currency).replace('.', decimalMark(locale));
  const read = (text: string): ReturnType<typeof parseMoney> =>
    parseMoney(text, currency, { locale, unitPrice, signed });

  // What was typed stays on show until the value is changed from outside.
  const current = value ?? undefined;
  const written = current === undefined ? '' : write(current);
  const text = typed && typed.minor === current ? typed.text : written;
  const problem = text.trim() === '' ? undefined : read(text).problem;
  const example = write(1250 * 10 ** currencyDecimals(currency));
  const message = problem ? labels[PROBLEM_LABELS[problem]].replace('{example}', example) : '';

  function change(next: string): void {
    const parsed = read(next);
    const minor = parsed.problem ? undefined : parsed.minor;
    setTyped({ text: next, minor });
    onValueChange(minor);
  }

  return (
    <span dir="ltr" className={cn('relative block min-w-0', className)}>
      <Input
        inputMode={signed ? 'text' : 'decimal'}
        autoComplete="off"

        {...inputProps}
        ref={(input) => input?.setCustomValidity(message)}
        className="pe-11 text-end"
        value={text}
        aria-invalid={inputProps['aria-invalid'] || undefined}
        onChange={(event) => change(event.target.value)}
        onBlur={(event) => {
          // Rewriting the text shows how it was understood.
          if (!problem) setTyped(undefined);
          onBlur?.(event);
        }}
      />
      <span className="text-muted-foreground pointer-events-none absolute end-2.5 top-1/2 -translate-y-1/2 text-xs">
        {currency}
      </span>
    </span>
  );
}

/** An amount: whole minor units. */
export function MoneyInput({ value, onValueChange, ...props }: MoneyControlProps<number>): ReactNode {
  return (
    <MoneyControl
      {...props}
      value={value?.toString()}
      onValueChange={(minor) => onValueChange(minor === undefined ? undefined : Number(minor))}
    />
  );
}

/** A unit price: a decimal string in minor units, which may be a fraction of one. */
export function UnitPriceInput(props: MoneyControlProps<string>): ReactNode {
  return <MoneyControl {...props} unitPrice />;
}
