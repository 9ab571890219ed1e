'use client';

import { Direction } from 'radix-ui';
import { type ReactNode, useEffect } from 'react';

interface DocumentLanguageProps {
  locale: string;
  direction: 'ltr' | 'rtl';
  children: ReactNode;
}

/** The wrapper is right from the first paint. The root follows, for dialogs, which open outside the wrapper. */
export function DocumentLanguage({ locale, direction, children }: DocumentLanguageProps): ReactNode {
  useEffect(() => {
    const root = document.documentElement;
    const before = { lang: root.lang, dir: root.dir };
    Object.assign(root, { lang: locale, dir: direction });
    return () => void Object.assign(root, before);
  }, [locale, direction]);

  return (
    <Direction.Provider dir={direction}>
      <div lang={locale} dir={direction}>
        {children}
      </div>
    </Direction.Provider>
  );
}
