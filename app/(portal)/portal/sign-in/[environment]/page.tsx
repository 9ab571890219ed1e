import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { PortalFrame } from '@/components/portal/portal-frame';
import { Alert } from '@/components/ui/alert';
import { BaseForm, SubmitButton } from '@/components/ui/base-form';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/fields';
import { acceptedLocales, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import { requireSeller } from '@/lib/sellers/find';
import { requestLink } from '../../actions';

interface SignInPageProps {
  params: Promise<{ environment: string }>;
  searchParams: Promise<{ expired?: string; sent?: string }>;
}

export const metadata = { title: { absolute: 'Billing' } };

export default async function PortalSignInPage({
  params,
  searchParams,
}: SignInPageProps): Promise<ReactNode> {
  const ctx = await findEnvironmentContext((await params).environment);
  if (!ctx) notFound();
  const { name, brandColor: color, logo } = await requireSeller(ctx);
  const { expired, sent } = await searchParams;
  const locale = matchLocale(...acceptedLocales((await headers()).get('accept-language')));
  const t = translator(locale, 'portal');
  return (
    <Translated locale={locale}>
      <PortalFrame
        brand={{ name, color, logo }}
        testNotice={ctx.environment.mode === 'sandbox' && t('testMode')}
      >
        <Card className="mx-auto flex w-full max-w-sm flex-col gap-4 p-6">
          <h1 className="text-lg font-semibold">{t('signIn.title')}</h1>
          {expired && <Alert tone="warning">{t('signIn.expired')}</Alert>}
          {sent && <Alert tone="success">{t('signIn.sent')}</Alert>}
          <BaseForm
            onSubmit={requestLink.bind(null, ctx.environment.id)}
            footer={<SubmitButton>{t('signIn.submit')}</SubmitButton>}
          >
            <TextField
              name="email"
              type="email"
              label={t('details.email')}
              autoComplete="email"
              hint={t('signIn.hint')}
              required
            />
          </BaseForm>
        </Card>
      </PortalFrame>
    </Translated>
  );
}
