import type { ReactNode } from 'react';
import { switchEnvironment } from '@/app/(auth)/actions';
import { NewOrganizationDialog } from '@/components/team/new-organization-dialog';
import { Card, Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import type { updateOrganization } from '@/lib/auth/organization-operations';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'Organisation' };

export default async function OrganizationPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { organization } = await requireMember();
  return (
    <Page
      title="Organisation"
      description="One team, with its live environment and its sandboxes."
      className="max-w-2xl"
    >
      <Card>
        <Form<typeof updateOrganization>
          operation="organizations.update"
          defaults={organization}
          success="Organisation renamed"
        >
          <TextField
            name="name"
            label="Name"
            hint="Only your team sees it. Customers see the name under Brand."
            required
          />
        </Form>
      </Card>
      <Can permission="organization:write">
        <Section
          title="Another business"
          description="A separate organisation shares nothing with this one. To invoice the same customers from a second company, add a seller instead."
        >
          <NewOrganizationDialog enter={switchEnvironment} defaultOpen={'new' in (await searchParams)} />
        </Section>
      </Can>
    </Page>
  );
}
