'use client';

import Image from 'next/image';
import { type ReactNode, useState } from 'react';
import { CodeField, PasswordField } from '@/components/auth/password-fields';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Copyable, CopyButton } from '@/components/ui/copy-button';
import { FormDialog } from '@/components/ui/form-dialog';
import { countOf } from '@/components/ui/humanize';
import type { AccountView } from '@/lib/auth/account-operations';
import type {
  beginTwoStep,
  disableTwoStep,
  enableTwoStep,
  renewRecoveryCodes,
} from '@/lib/auth/two-step-operations';
import type { OutputOf } from '@/lib/operation/operation';

interface TwoStepProps {
  account: AccountView;
  signInId: string;
}

function showRecoveryCodes({ recovery_codes: codes }: { recovery_codes: string[] }): ReactNode {
  return (
    <>
      <Alert tone="warning" title="Keep these recovery codes somewhere safe">
        Each signs you in once without your phone. They are not shown again.
      </Alert>
      <ul
        aria-label="Recovery codes"
        className="bg-muted grid gap-x-4 gap-y-1 rounded-lg p-3 font-mono text-[13px] sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <CopyButton value={codes.join('\n')} className="self-start">
        Copy codes
      </CopyButton>
    </>
  );
}

function TurnOn({ account, signInId }: TwoStepProps): ReactNode {
  const [pairing, setPairing] = useState<OutputOf<typeof beginTwoStep>>();
  return (
    <>
      <FormDialog<typeof beginTwoStep>
        operation="account.begin_two_step"
        trigger="Turn on"
        title="Turn on two-step sign-in"
        description="You need an authenticator app, on your phone or in your password manager."
        width="sm"
        submitLabel="Continue"
        refresh={false}
        onSuccess={setPairing}
      >
        {account.has_password && <PasswordField />}
      </FormDialog>
      {pairing && (
        <FormDialog<typeof enableTwoStep>
          operation="account.enable_two_step"
          title="Pair your authenticator app"
          input={{ keep: signInId }}
          submitLabel="Turn on"
          defaultOpen
          onOpenChange={() => setPairing(undefined)}
          renderResult={showRecoveryCodes}
        >
          <div className="flex flex-col items-center gap-2 text-center">
            <Image
              src={pairing.qr_code}
              alt="QR code to scan"
              width={196}
              height={196}
              className="rounded-lg border"
            />
            <p className="text-muted-foreground">Scan this with the app, or type in this key:</p>
            <Copyable value={pairing.secret} />
          </div>
          <CodeField hint="The six digits that the app now shows." />
        </FormDialog>
      )}
    </>
  );
}

export function TwoStep(props: TwoStepProps): ReactNode {
  const { two_step_enabled: isOn, recovery_codes_left: codesLeft } = props.account;
  return (
    <Card className="flex flex-wrap items-center gap-2">
      <p className="flex grow items-center gap-2">
        <Badge tone={isOn ? 'success' : 'neutral'}>{isOn ? 'On' : 'Off'}</Badge>
        {isOn && `${countOf(codesLeft, 'recovery code')} left`}
      </p>
      {isOn ? (
        <>
          <FormDialog<typeof renewRecoveryCodes>
            operation="account.renew_recovery_codes"
            trigger="New recovery codes"
            title="New recovery codes"
            description="The ones that you have now stop working."
            submitLabel="Make new codes"
            renderResult={showRecoveryCodes}
          >
            <CodeField />
          </FormDialog>
          <FormDialog<typeof disableTwoStep>
            operation="account.disable_two_step"
            trigger="Turn off"
            title="Turn off two-step sign-in"
            description="Signing in will no longer ask for a code."
            width="sm"
            submitLabel="Turn off"
            success="Two-step sign-in is off"
            destructive
          >
            <CodeField />
          </FormDialog>
        </>
      ) : (
        <TurnOn {...props} />
      )}
    </Card>
  );
}
