// Paper Kite, a company that does not exist, and what it sells.
import type { z } from 'zod';
import { createCoupon } from '@/lib/catalog/coupon-operations';
import type { documentSchema } from '@/lib/catalog/document';
import { pushCatalog } from '@/lib/catalog/document-operations';
import { createProduct } from '@/lib/catalog/product-operations';
import { createPromotionCode } from '@/lib/catalog/promotion-code-operations';
import { listSellers, updateSeller } from '@/lib/sellers/operations';
import { createTaxRate } from '@/lib/tax/operations';
import type { Run } from './step';

type Document = z.input<typeof documentSchema>;
type Plan = Document['plans'][number];
type Item = NonNullable<Plan['items']>[number];

function seats(included: number, unitAmount: number): Item {
  return { feature: 'seats', included, price: { model: 'per_unit', unit_amount: String(unitAmount) } };
}

function calls(included: number): Item {
  const tiers = [
    { up_to: 100_000, unit_amount: '0.1' },
    { up_to: null, unit_amount: '0.06' },
  ];
  return { feature: 'api_calls', included, overage: 'charge', price: { model: 'graduated', tiers } };
}

const monthly = { currency: 'USD', interval: 'month' } as const;
const team = { product: 'Team', description: 'For teams that plan together.', trial_days: 14 };
const teamProjects: Item = { feature: 'projects', included: 50 };

const CATALOG: Document = {
  features: [
    { key: 'seats', name: 'Seats', type: 'entity' },
    { key: 'api_calls', name: 'API calls', type: 'metered' },
    { key: 'projects', name: 'Projects', type: 'gauge' },
    { key: 'sso', name: 'Single sign-on', type: 'boolean' },
    { key: 'priority_support', name: 'Priority support', type: 'boolean' },
  ],
  plans: [
    {
      ...monthly,
      key: 'free',
      name: 'Free',
      description: 'For trying it out.',
      amount: 0,
      default: true,
      items: [
        { feature: 'seats', included: 1 },
        { feature: 'api_calls', included: 1000 },
        { feature: 'projects', included: 2 },
      ],
    },
    {
      ...monthly,
      key: 'starter',
      name: 'Starter',
      description: 'For a first real project.',
      amount: 2900,
      items: [{ feature: 'seats', included: 3 }, calls(20_000), { feature: 'projects', included: 10 }],
    },
    {
      ...monthly,
      ...team,
      key: 'team',
      name: 'Team',
      amount: 7900,
      items: [seats(3, 1200), calls(50_000), teamProjects],
    },
    {
      ...monthly,
      ...team,
      key: 'team_eur',
      name: 'Team',
      currency: 'EUR',
      amount: 7500,
      items: [seats(3, 1100), calls(50_000), teamProjects],
    },
    {
      ...monthly,
      ...team,
      key: 'team_yearly',
      name: 'Team (yearly)',
      interval: 'year',
      amount: 79_000,
      items: [seats(3, 12_000), calls(600_000), teamProjects],
    },
    {
      ...monthly,
      key: 'business',
      name: 'Business',
      description: 'For the whole company.',
      amount: 29_900,
      items: [
        seats(10, 1800),
        calls(200_000),
        { feature: 'projects', included: 'unlimited' },
        { feature: 'sso' },
      ],
    },
    {
      ...monthly,
      key: 'priority_support',
      name: 'Priority support',
      kind: 'addon',
      amount: 9900,
      items: [{ feature: 'priority_support' }],
    },
  ],
};

export const WORKSHOP = { name: 'Onboarding workshop', currency: 'USD', unit_amount: '75000' };

export async function foundCompany(run: Run): Promise<void> {
  const [seller] = (await run(listSellers, { order: 'asc' })).data;
  if (!seller) throw new Error('Every environment has a seller.');
  await run(updateSeller, {
    id: seller.id,
    name: 'Paper Kite',
    legal_name: 'Paper Kite Software (a fictional company)',
    email: 'billing@paperkite.example',
    address: {
      line1: '1 Imaginary Lane',
      city: 'Nowhere',
      region: 'OR',
      postal_code: '00000',
      country: 'US',
    },
  });
  await run(pushCatalog, CATALOG);
  await run(createCoupon, {
    key: 'launch',
    name: 'Launch offer',
    percent: '20',
    duration: 'repeating',
    cycles: 3,
  });
  await run(createPromotionCode, { coupon: 'launch', code: 'LAUNCH20' });
  await run(createProduct, WORKSHOP);
  await run(createTaxRate, { country: 'DE', name: 'Sample VAT', percent: '20' });
  await run(createTaxRate, { country: 'CA', name: 'Sample sales tax', percent: '5' });
}
