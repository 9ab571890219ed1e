import type { ReactNode } from 'react';
import { AuthCard, BackToSignIn, type LinkPageProps, readToken } from '@/components/auth/auth-card';
import { AuthForm } from '@/components/auth/auth-form';
import { NewPasswordField } from '@/components/auth/password-fields';
import { ButtonLink } from '@/components/ui/button';
import { isLinkOpen } from '@/lib/auth/one-time-links';
import { resetPasswordAction } from '../sign-in-actions';

export const metadata = { title: 'Choose a new password' };

export default async function ResetPasswordPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readToken(props);
  if (!(await isLinkOpen('password_reset', token))) {
    return (
      <AuthCard
        title="This link no longer works"
        description="It works once, for an hour."
        footer={<BackToSignIn />}
      >
        <ButtonLink href="/forgot-password" variant="primary" size="lg">
          Get a new link
        </ButtonLink>
      </AuthCard>
    );
  }
  return (
    <AuthCard title="Choose a new password" description="This signs you out everywhere.">
      <AuthForm action={resetPasswordAction} input={{ token }} submitLabel="Change password">
        <NewPasswordField label="New password" />
      </AuthForm>
    </AuthCard>
  );
}
