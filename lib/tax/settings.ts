import { z } from 'zod';
import { defineSettings } from '@/lib/operation/settings';

export const taxSettings = defineSettings({
  name: 'tax',
  schema: z.strictObject({
    eu_reverse_charge: z
      .boolean()
      .describe("Charge no tax to a customer with a VAT number in an EU country other than the seller's."),
  }),
  defaults: { eu_reverse_charge: false },
});
