import type { ReactNode } from 'react';
import { RadioField } from '@/components/ui/fields';
import { humanize } from '@/components/ui/humanize';
import type { Role } from '@/lib/core/permissions';

const ROLE_DESCRIPTIONS: Record<Role, string> = {
  owner: 'Everything, including other owners and the organisation.',
  admin: 'Everything else: plans, settings, keys and the team.',
  finance: 'Invoices, payments, refunds, approvals and the books.',
  support: 'Customers, their subscriptions and their usage.',
  viewer: 'Can look, and change nothing.',
};

export function RoleField({ roles }: { roles: Role[] }): ReactNode {
  const options = roles.map((role) => ({
    value: role,
    label: humanize(role),
    description: ROLE_DESCRIPTIONS[role],
  }));
  return <RadioField name="role" label="Role" options={options} />;
}
