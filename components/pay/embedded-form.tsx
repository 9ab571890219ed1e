'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Alert } from '@/components/ui/alert';
import { useLocale } from '@/components/ui/locale';
import { mountWidget, type Widget } from './widgets';

/** A provider's own payment form. Card details go from it to the provider, and never reach us. */
export function EmbeddedForm({ resultPath, ...widget }: Widget & { resultPath: string }): ReactNode {
  const t = useTranslations('pay');
  const locale = useLocale();
  const container = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  const mount = useEffectEvent((element: HTMLElement, signal: AbortSignal) => {
    const resultUrl = new URL(resultPath, window.location.href).href;
    mountWidget(widget, { element, signal, locale, resultUrl, title: t('form.title') }).catch(() =>
      setFailed(true),
    );
  });

  // The page refreshes as news comes in, which must not empty a form that is being filled.
  const identity = JSON.stringify(widget);
  useEffect(() => {
    const leaving = new AbortController();
    if (container.current) mount(container.current, leaving.signal);
    return () => leaving.abort();
  }, [identity]);

  return failed ? (
    <Alert tone="danger">{t('form.failed')}</Alert>
  ) : (
    <div ref={container} className="min-h-64" />
  );
}
