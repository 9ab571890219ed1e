import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { BrandStyle } from '@/components/ui/brand-style';
import { buttonClass } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import type { PayerView } from '@/lib/checkout/payer-views';
import { translator } from '@/lib/core/messages';

interface PayFrameProps {
  brand: PayerView['brand'];
  locale: string;
  timeZone?: string;
  isTest: boolean;
  backUrl?: string | null;
  wide?: boolean;
  children: ReactNode;
}

/** The operator's brand and the payer's language, around every payment page. */
export function PayFrame({
  brand,
  locale,
  timeZone,
  isTest,
  backUrl,
  wide,
  children,
}: PayFrameProps): ReactNode {
  const t = translator(locale, 'pay');
  const width = cn('mx-auto px-4', wide ? 'max-w-6xl' : 'max-w-4xl');
  return (
    <Translated locale={locale} timeZone={timeZone} areas={['pay', 'pricing', 'subscription']}>
      <div className="bg-sidebar min-h-dvh">
        <BrandStyle color={brand.color} />
        <header className="bg-card border-t-primary border-t-4 border-b">
          {isTest && (
            <p className="bg-warning-soft text-warning px-4 py-1 text-center text-xs font-medium">
              {t('testMode')}
            </p>
          )}
          <div className={cn(width, 'flex min-h-14 items-center justify-between gap-4 py-2')}>
            <div className="flex min-w-0 items-center gap-2.5 text-base font-semibold">
              {brand.logo && <img src={brand.logo} alt="" className="h-7 max-w-32 object-contain" />}
              <bdi className="wrap-anywhere">{brand.name}</bdi>
            </div>
            {backUrl && (
              <a href={backUrl} className={buttonClass({ variant: 'ghost' })}>
                {t('back')}
              </a>
            )}
          </div>
        </header>
        <main className={cn(width, 'flex flex-col gap-6 py-8')}>{children}</main>
        {brand.email && (
          <footer className={cn(width, 'text-muted-foreground pb-8 text-center text-[13px]')}>
            {t('questions', { email: brand.email })}
          </footer>
        )}
      </div>
    </Translated>
  );
}
