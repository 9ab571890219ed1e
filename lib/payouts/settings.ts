import { z } from 'zod';
import { percentField } from '@/lib/core/fields';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const commissionField = percentField.describe("What the platform keeps of each recipient's share.");
export const feeBearerField = z
  .enum(['platform', 'shared'])
  .describe("Who bears the provider's fee: the platform alone, or every share in proportion.");

export const marketplaceSettings = defineSettings({
  name: 'marketplace',
  schema: z.strictObject({
    enabled: z.boolean().describe('Shows recipients, holds, splits and settlements in the dashboard.'),
    commission_percent: commissionField,
    fee_bearer: feeBearerField,
  }),
  defaults: { enabled: false, commission_percent: '0', fee_bearer: 'platform' },
});

export const marketplaceSettingsOperations = settingsOperations(marketplaceSettings);
