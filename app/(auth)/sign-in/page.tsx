import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AuthCard } from '@/components/auth/auth-card';
import { AuthForm, OidcButton } from '@/components/auth/auth-form';
import { CodeField, PasswordField } from '@/components/auth/password-fields';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { SearchParams } from '@/components/ui/data-table';
import { TextField } from '@/components/ui/fields';
import { Link } from '@/components/ui/link';
import { loadMemberSession } from '@/lib/auth/member-session';
import { isOidcConfigured } from '@/lib/auth/oidc-sign-in';
import { safePath } from '@/lib/auth/safe-path';
import { currentSignIn } from '@/lib/auth/session';
import { isSetUp } from '@/lib/auth/setup';
import { config } from '@/lib/core/config';
import { signOutAction } from '../actions';
import { oidcSignInAction, secondStepAction, signInAction } from '../sign-in-actions';

export const metadata = { title: 'Sign in' };

const NOTICES = new Map<unknown, string>([
  ['link_sent', 'If that address has an account, a link is on its way. It works for an hour.'],
  ['password_changed', 'Your password has been changed. Sign in with the new one.'],
  ['expired', 'That took too long. Sign in again.'],
]);

function SecondStep({ next }: { next: string }): ReactNode {
  const cancel = (
    <form action={signOutAction}>
      <Button type="submit" variant="link">
        Use another account
      </Button>
    </form>
  );
  return (
    <AuthCard title="Enter your code" description="Open your authenticator app to find it." footer={cancel}>
      <AuthForm action={secondStepAction} input={{ next }} submitLabel="Continue">
        <CodeField />
      </AuthForm>
    </AuthCard>
  );
}

export default async function SignInPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const params = await searchParams;
  const next = safePath(params.next);
  const current = await currentSignIn();
  if (current?.signIn.awaitsCode) return <SecondStep next={next} />;
  const notice = NOTICES.get(params.notice);
  if (current && !notice && (await loadMemberSession(current.user, []))) redirect(next);
  if (!(await isSetUp())) redirect('/setup');

  const forgot = (
    <Link href="/forgot-password" className="link">
      Forgot your password?
    </Link>
  );
  return (
    <AuthCard title="Sign in" footer={forgot}>
      {notice && <Alert>{notice}</Alert>}
      {params.error && (
        <Alert tone="danger">
          {params.error === 'AccessDenied'
            ? 'Single sign-on is for members and people who are invited, with a verified e-mail address.'
            : 'Single sign-on did not complete. Try again; the server log has the reason.'}
        </Alert>
      )}
      <AuthForm action={signInAction} input={{ next }} submitLabel="Sign in">
        <TextField name="email" label="E-mail" type="email" autoComplete="username" autoFocus required />
        <PasswordField />
      </AuthForm>
      {isOidcConfigured() && (
        <OidcButton name={config().OIDC_NAME} action={oidcSignInAction.bind(null, next)} />
      )}
    </AuthCard>
  );
}
