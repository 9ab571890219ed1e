import type { ReactNode } from 'react';
import { SettingsLinks } from '@/components/shell/settings-links';

export default function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex gap-x-8 gap-y-5 max-md:flex-col">
      <SettingsLinks />
      <div className="max-w-4xl min-w-0 grow">{children}</div>
    </div>
  );
}
