import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { PortalFrame } from '@/components/portal/portal-frame';
import { Button, ButtonLink } from '@/components/ui/button';
import { OperationProvider } from '@/components/ui/operation-provider';
import { loadAccount, requireVisit } from '@/lib/api/portal-session';
import { operations } from '@/lib/api/registry';
import { translator } from '@/lib/core/messages';
import { portalPath } from '@/lib/portal/links';
import { runPortalOperation, signOut } from '../actions';

interface PortalLayoutProps {
  params: Promise<{ customer: string }>;
  children: ReactNode;
}

const OWNERS_ONLY = operations
  .filter(({ permission }) => permission === 'portal:write')
  .map(({ name }) => name);

export async function generateMetadata({ params }: PortalLayoutProps): Promise<Metadata> {
  const { customer, brand } = await loadAccount((await params).customer);
  return { title: { absolute: `${translator(customer.locale, 'portal')('title')} · ${brand.name}` } };
}

export default async function PortalLayout({ params, children }: PortalLayoutProps): Promise<ReactNode> {
  const { customer, brand } = await loadAccount((await params).customer);
  const { caller, pass } = await requireVisit(customer.id);
  const t = translator(customer.locale, 'portal');
  const actions = (
    <form action={signOut.bind(null, customer.id)} className="flex items-center gap-1">
      {pass.returnUrl && (
        <ButtonLink variant="ghost" href={pass.returnUrl}>
          {t('return', { seller: brand.name })}
        </ButtonLink>
      )}
      <Button type="submit" variant="ghost">
        {t('signOut')}
      </Button>
    </form>
  );
  return (
    <Translated locale={customer.locale} timeZone={customer.timezone} areas={['usage', 'subscription']}>
      <OperationProvider
        action={runPortalOperation.bind(null, customer.id)}
        filesPath={`${portalPath(customer.id)}/files`}
        permissions={[...caller.actor.permissions]}
        denied={caller.actor.permissions.has('portal:write') ? [] : OWNERS_ONLY}
      >
        <PortalFrame
          brand={brand}
          testNotice={caller.environment.mode === 'sandbox' && t('testMode')}
          actions={actions}
        >
          {children}
        </PortalFrame>
      </OperationProvider>
    </Translated>
  );
}
