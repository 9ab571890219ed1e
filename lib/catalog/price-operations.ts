import { z } from 'zod';
import { rate } from '@/lib/billing/rating';
import { quantityField } from '@/lib/core/fields';
import { stepSchema } from '@/lib/core/lines';
import { planItemSchema, priceSchema } from '@/lib/core/pricing';
import { defineOperation } from '@/lib/operation/operation';

export const calculatePrice = defineOperation({
  name: 'prices.calculate',
  summary: 'Work out what a quantity costs at a price',
  kind: 'read',
  method: 'POST',
  path: '/prices/calculate',
  permission: 'catalog:read',
  input: z.strictObject({
    price: priceSchema,
    quantity: quantityField,
    included: planItemSchema.shape.included,
  }),
  output: z.object({ amount: z.int(), steps: z.array(stepSchema) }),
  run(_ctx, { price, quantity, included }) {
    const { amount, steps } = rate(price, quantity, included);
    return Promise.resolve({ amount, steps });
  },
});
