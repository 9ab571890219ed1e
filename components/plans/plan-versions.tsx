import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Dialog } from '@/components/ui/dialog';
import { Quantity } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import { listPlanVersions } from '@/lib/catalog/plan-operations';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { PlanPreview } from './plan-preview';
import { priceInWords } from './plan-words';

interface PlanVersionsProps {
  plan: PlanView;
  features: FeatureView[];
  /** Beside the heading: what can be done with the subscribers of older versions. */
  actions?: ReactNode;
}

export async function PlanVersions({ plan, features, actions }: PlanVersionsProps): Promise<ReactNode> {
  const { data: versions } = await query(listPlanVersions, { plan: plan.key, limit: 100 });
  return (
    <Section
      title="Versions"
      description="Subscribers keep their version until you move them."
      actions={actions}
    >
      <Table
        label="Versions"
        rows={versions}
        columns={[
          {
            header: 'Version',
            className: 'whitespace-nowrap',
            cell: (version) => (
              <span className="flex items-center gap-2">
                <Dialog
                  trigger={`Version ${version.version}`}
                  triggerProps={{ variant: 'link' }}
                  title={`${plan.name}, version ${version.version}`}
                >
                  <PlanPreview plan={{ ...plan, ...version }} features={features} />
                </Dialog>
                {version.current && <Badge tone="success">Current</Badge>}
              </span>
            ),
          },
          { header: 'Price', cell: (version) => priceInWords(version, features) },
          {
            header: 'Subscribers',
            align: 'end',
            cell: ({ subscribers }) => <Quantity value={subscribers} />,
          },
          {
            header: 'Created',
            align: 'end',
            hideBelow: 'md',
            cell: ({ created_at }) => <DateTime value={created_at} />,
          },
        ]}
      />
    </Section>
  );
}
