import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AuthCard, type LinkPageProps, readToken } from '@/components/auth/auth-card';
import { AuthForm } from '@/components/auth/auth-form';
import { NewPasswordField } from '@/components/auth/password-fields';
import { CheckboxField, TextField } from '@/components/ui/fields';
import { isLinkOpen } from '@/lib/auth/one-time-links';
import { isSetUp } from '@/lib/auth/setup';
import { setUpAction } from '../sign-in-actions';

export const metadata = { title: 'Set up' };

export default async function SetupPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readToken(props);
  if (await isSetUp()) redirect('/sign-in');
  if (!(await isLinkOpen('setup', token))) {
    return (
      <AuthCard
        title="Open your set-up link"
        description="Nobody owns this installation yet. To claim it, open the link that the server printed when it started. Restarting it prints a new one."
      />
    );
  }
  return (
    <AuthCard
      title="Set up Billwright"
      description="You will own this installation, and start in a sandbox, where no real money moves."
    >
      <AuthForm action={setUpAction} input={{ token }} submitLabel="Create account">
        <TextField name="name" label="Your name" autoComplete="name" autoFocus required />
        <TextField name="email" label="E-mail" type="email" autoComplete="username" required />
        <NewPasswordField />
        <TextField
          name="company"
          label="Company"
          autoComplete="organization"
          hint="Your customers see this name."
          required
        />
        <CheckboxField
          name="demo"
          label="Fill a sandbox with demo data"
          hint="A year in the life of a fictional company, to look around in."
        />
      </AuthForm>
    </AuthCard>
  );
}
