import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'No access' };

export default async function NoAccessPage(): Promise<ReactNode> {
  const { role, organization } = await requireMember();
  return (
    <EmptyState
      heading="h1"
      icon={<Lock />}
      title="Your role cannot open that page"
      description={`You have the ${role} role at ${organization.name}. An owner or admin can change it in the team settings.`}
    >
      <ButtonLink href="/">Go home</ButtonLink>
    </EmptyState>
  );
}
