import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { cache, type ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { PortalFrame } from '@/components/portal/portal-frame';
import { RefusedLink } from '@/components/sharing/refused-link';
import { SharedPayments, SharedPlan, SharedSeats, SharedUsage } from '@/components/sharing/shared-account';
import { SharedComments, SharedUploads } from '@/components/sharing/shared-contributions';
import { SharedInvoices, SharedStatement } from '@/components/sharing/shared-invoices';
import type { Visit } from '@/components/sharing/visit';
import { OperationProvider } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { visitorLocale } from '@/lib/api/payer-session';
import { admit } from '@/lib/api/shared-visit';
import { describeClient } from '@/lib/auth/client';
import { formatDate, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import type { SharedSwitch } from '@/lib/core/sharing';
import { execute } from '@/lib/operation/execute';
import { getSharedAccount } from '@/lib/sharing/view-operations';
import { isOn, recordVisit } from '@/lib/sharing/visitors';
import { runSharedOperation } from '../actions';

interface SharedPageProps {
  params: Promise<{ token: string }>;
  searchParams: Promise<Visit['cursors']>;
}

const SECTIONS: [SharedSwitch, (props: { visit: Visit }) => Promise<ReactNode>][] = [
  ['invoices', SharedInvoices],
  ['statements', SharedStatement],
  ['payments', SharedPayments],
  ['plan', SharedPlan],
  ['usage', SharedUsage],
  ['seats', SharedSeats],
  ['uploading', SharedUploads],
  ['commenting', SharedComments],
];

const openLink = cache(async (token: string) => {
  const { caller, refusal } = await admit(token, await headers());
  return refusal ? { refusal } : { caller, account: await execute(getSharedAccount, caller, {}) };
});

export async function generateMetadata({ params }: SharedPageProps): Promise<Metadata> {
  const { account } = await openLink((await params).token);
  const title = account
    ? `${account.customer_name} · ${account.brand.name}`
    : translator(await visitorLocale(), 'portal')('title');
  return { title: { absolute: title }, robots: { index: false } };
}

export default async function SharedPage({ params, searchParams }: SharedPageProps): Promise<ReactNode> {
  const { token } = await params;
  const { caller, account, refusal } = await openLink(token);
  if (refusal) return <RefusedLink refusal={refusal} />;
  await recordVisit(caller, describeClient(await headers()));

  const locale = matchLocale(account.locale);
  const t = translator(locale, 'shared');
  const visit: Visit = { caller, account, locale, t, cursors: await searchParams };
  const until = t('until', {
    name: account.name,
    date: formatDate(account.expires_at, locale, account.timezone),
  });
  return (
    <Translated locale={locale} timeZone={account.timezone} areas={['shared']}>
      <OperationProvider action={runSharedOperation.bind(null, token)} filesPath={`/api/shared/${token}`}>
        <PortalFrame
          brand={account.brand}
          testNotice={caller.environment.mode === 'sandbox' && translator(locale, 'portal')('testMode')}
        >
          <Page title={account.customer_name} description={until}>
            {SECTIONS.map(([name, Section]) => isOn(account, name) && <Section key={name} visit={visit} />)}
          </Page>
        </PortalFrame>
      </OperationProvider>
    </Translated>
  );
}
