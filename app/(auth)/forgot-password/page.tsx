import type { ReactNode } from 'react';
import { AuthCard, BackToSignIn } from '@/components/auth/auth-card';
import { AuthForm } from '@/components/auth/auth-form';
import { TextField } from '@/components/ui/fields';
import { isSmtpConfigured } from '@/lib/mail/smtp';
import { forgotPasswordAction } from '../sign-in-actions';

export const metadata = { title: 'Reset your password' };

export default function ForgotPasswordPage(): ReactNode {
  if (!isSmtpConfigured()) {
    return (
      <AuthCard
        title="Reset your password"
        description="This installation cannot send e-mail. Whoever runs the server can make you a link with this command:"
        footer={<BackToSignIn />}
      >
        <code className="bg-muted rounded-lg p-3 text-xs">npx billwright reset-password you@example.com</code>
      </AuthCard>
    );
  }
  return (
    <AuthCard title="Reset your password" description="We will e-mail you a link." footer={<BackToSignIn />}>
      <AuthForm action={forgotPasswordAction} submitLabel="Send link">
        <TextField name="email" label="E-mail" type="email" autoComplete="username" autoFocus required />
      </AuthForm>
    </AuthCard>
  );
}
