'use client';

import { createContext, type ReactNode, use, useMemo, useSyncExternalStore } from 'react';
import { DEFAULT_LABELS, type Labels } from './labels';

interface LocaleSettings {
  locale: string;
  /** Without it, dates are in the zone of the viewer's browser. */
  timeZone?: string;
  labels: Labels;
}

const LocaleContext = createContext<LocaleSettings>({ locale: 'en', labels: DEFAULT_LABELS });

interface LocaleProviderProps extends Omit<LocaleSettings, 'labels'> {
  labels?: Partial<Labels>;
  children: ReactNode;
}

export function LocaleProvider({ locale, timeZone, labels, children }: LocaleProviderProps): ReactNode {
  const settings = useMemo(
    () => ({ locale, timeZone, labels: { ...DEFAULT_LABELS, ...labels } }),
    [locale, timeZone, labels],
  );
  return <LocaleContext value={settings}>{children}</LocaleContext>;
}

export function useLabels(): Labels {
  return use(LocaleContext).labels;
}

export function useLocale(): string {
  return use(LocaleContext).locale;
}

const neverChanges = () => (): void => undefined;

/** False on the server and while hydrating, when nothing may depend on the browser yet. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
}

let browserZone: string | undefined;

function readBrowserZone(): string {
  browserZone ??= new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return browserZone;
}

export function useTimeZone(): string {
  const viewerZone = useSyncExternalStore(neverChanges, readBrowserZone, () => 'UTC');
  return use(LocaleContext).timeZone ?? viewerZone;
}
