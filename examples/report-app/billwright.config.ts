import { defineCatalog } from '@billwright/sdk';

const monthly = { currency: 'USD', interval: 'month' } as const;

export default defineCatalog({
  features: {
    reports: { name: 'Reports', type: 'metered' },
    export: { name: 'CSV export', type: 'boolean' },
    seats: { name: 'Seats', type: 'entity' },
  },
  plans: {
    free: {
      name: 'Free',
      ...monthly,
      amount: 0,
      default: true,
      items: { reports: { included: 2 }, seats: { included: 1 } },
    },
    team: {
      name: 'Team',
      ...monthly,
      amount: 4900,
      items: {
        export: true,
        reports: { included: 100, overage: 'charge', price: { model: 'per_unit', unit_amount: '25' } },
        seats: { included: 5 },
      },
    },
  },
});
