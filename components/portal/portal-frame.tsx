import type { ReactNode } from 'react';
import { BrandStyle } from '@/components/ui/brand-style';

interface PortalFrameProps {
  brand: { name: string; color: string; logo: string | null };
  /** Shown in a sandbox, so that nobody takes it for the real thing. */
  testNotice: string | false;
  actions?: ReactNode;
  children: ReactNode;
}

export function PortalFrame({ brand, testNotice, actions, children }: PortalFrameProps): ReactNode {
  return (
    <div className="bg-sidebar min-h-dvh">
      <BrandStyle color={brand.color} />
      <header className="bg-card border-t-primary border-t-4 border-b">
        {testNotice && (
          <p className="bg-warning-soft text-warning px-4 py-1 text-center text-xs font-medium">
            {testNotice}
          </p>
        )}
        <div className="mx-auto flex min-h-14 max-w-3xl flex-wrap items-center justify-between gap-x-4 px-4 py-2">
          <div className="flex min-w-0 items-center gap-2.5 text-base font-semibold">
            {brand.logo && <img src={brand.logo} alt="" className="h-7 max-w-32 object-contain" />}
            <bdi className="wrap-anywhere">{brand.name}</bdi>
          </div>
          {actions}
        </div>
      </header>
      <main className="mx-auto flex max-w-3xl flex-col gap-8 px-4 py-8">{children}</main>
    </div>
  );
}
