import type { Metadata } from 'next';
import Image from 'next/image';
import type { ReactNode } from 'react';

export const metadata: Metadata = { robots: { index: false } };

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="bg-sidebar flex min-h-dvh flex-col items-center gap-6 px-4 pt-[10vh] pb-10">
      <p className="flex items-center gap-2.5 text-lg font-semibold tracking-tight">
        <Image src="/icon.svg" alt="" width={28} height={28} priority />
        Billwright
      </p>
      {children}
    </main>
  );
}
