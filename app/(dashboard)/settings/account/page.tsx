import type { ReactNode } from 'react';
import { SignIns } from '@/components/account/sign-ins';
import { TwoStep } from '@/components/account/two-step';
import { NewPasswordField, PasswordField } from '@/components/auth/password-fields';
import { Card, Section } from '@/components/ui/card';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { type changePassword, getAccount, type updateAccount } from '@/lib/auth/account-operations';
import { requireSignIn } from '@/lib/auth/session';

export const metadata = { title: 'Account' };

export default async function AccountPage(): Promise<ReactNode> {
  const { signIn } = await requireSignIn();
  const account = await query(getAccount, {});
  const newPassword = (
    <FormDialog<typeof changePassword>
      operation="account.change_password"
      trigger="Change password"
      title="Change password"
      description="This signs you out everywhere else."
      width="sm"
      input={{ keep: signIn.id }}
      submitLabel="Change password"
      success="Password changed"
    >
      <PasswordField label="Current password" />
      <NewPasswordField name="new_password" label="New password" />
    </FormDialog>
  );
  return (
    <Page
      title="Account"
      description={account.email}
      actions={account.has_password && newPassword}
      className="max-w-2xl"
    >
      <Card>
        <Form<typeof updateAccount> operation="account.update" defaults={account} success="Name saved">
          <TextField name="name" label="Name" autoComplete="name" required />
        </Form>
      </Card>
      <Section
        title="Two-step sign-in"
        description="Signing in also asks for a code from your authenticator app."
      >
        <TwoStep account={account} signInId={signIn.id} />
      </Section>
      <SignIns currentId={signIn.id} />
    </Page>
  );
}
