'use client';

import { Tag } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';

interface PromotionCodeProps {
  code: string | null;
  onChange: (code: string | null) => void;
}

/** A code is tried when it is applied, not at every keystroke, since tries are counted. */
export function PromotionCode({ code, onChange }: PromotionCodeProps): ReactNode {
  const t = useTranslations('pay');
  const [typed, setTyped] = useState('');
  const apply = (): void => onChange(typed.trim() || null);

  function applyOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    apply();
  }

  if (code) {
    return (
      <div className="flex items-center gap-2">
        <Tag className="text-muted-foreground size-4 shrink-0" />
        <bdi className="min-w-0 flex-1 font-medium wrap-anywhere">{code}</bdi>
        <Button variant="ghost" onClick={() => onChange(null)}>
          {t('code.remove')}
        </Button>
      </div>
    );
  }
  return (
    <div className="flex gap-2">
      <Input
        aria-label={t('code.label')}
        placeholder={t('code.label')}
        autoComplete="off"
        maxLength={255}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={applyOnEnter}
      />
      <Button onClick={apply}>{t('code.apply')}</Button>
    </div>
  );
}
