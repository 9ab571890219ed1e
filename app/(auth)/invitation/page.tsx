import type { ReactNode } from 'react';
import { AuthCard, BackToSignIn, type LinkPageProps, readToken } from '@/components/auth/auth-card';
import { AuthForm, OidcButton } from '@/components/auth/auth-form';
import { NewPasswordField, PasswordField } from '@/components/auth/password-fields';
import { TextField } from '@/components/ui/fields';
import { Link } from '@/components/ui/link';
import { findInvitation } from '@/lib/auth/accept-invitation';
import { isOidcConfigured } from '@/lib/auth/oidc-sign-in';
import { currentSignIn } from '@/lib/auth/session';
import { config } from '@/lib/core/config';
import { acceptInvitationAction, oidcSignInAction } from '../sign-in-actions';

export const metadata = { title: 'Invitation' };

export default async function InvitationPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readToken(props);
  const found = await findInvitation(token);
  if (!found) {
    return (
      <AuthCard
        title="This invitation no longer works"
        description="It has been used, replaced or revoked, or it has expired. Ask whoever invited you for a new one."
        footer={<BackToSignIn />}
      />
    );
  }

  const { invitation, organizationName, user } = found;
  const current = await currentSignIn();
  const isSignedIn = current?.signIn.awaitsCode === false && current.user.id === user?.id;
  const needsPassword = user !== null && !isSignedIn;
  const forgot = (
    <Link href="/forgot-password" className="link">
      Forgot your password?
    </Link>
  );
  return (
    <AuthCard
      title={`Join ${organizationName}`}
      description={`${invitation.inviterName} has invited you, with the role ${invitation.role}.`}
      footer={needsPassword && forgot}
    >
      <AuthForm
        action={acceptInvitationAction}
        input={{ token }}
        defaults={{ email: invitation.email }}
        submitLabel="Accept invitation"
      >
        <TextField name="email" label="E-mail" autoComplete="username" disabled />
        {!user && <TextField name="name" label="Your name" autoComplete="name" autoFocus required />}
        {!user && <NewPasswordField />}
        {needsPassword && <PasswordField hint="You already have an account here." />}
      </AuthForm>
      {isOidcConfigured() && !user?.passwordHash && !isSignedIn && (
        <OidcButton name={config().OIDC_NAME} action={oidcSignInAction.bind(null, '/')} />
      )}
    </AuthCard>
  );
}
