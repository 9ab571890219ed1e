export const ACCOUNTS = {
  cash: { name: 'Cash and provider balances', type: 'asset' },
  receivable: { name: 'Accounts receivable', type: 'asset' },
  carried_forward: { name: 'Small amounts carried forward', type: 'asset' },
  customer_credit: { name: 'Customer credit balances', type: 'liability' },
  refunds_in_transit: { name: 'Refunds under way', type: 'liability' },
  tax_payable: { name: 'Tax payable', type: 'liability' },
  revenue: { name: 'Revenue', type: 'revenue' },
  credit_adjustments: { name: 'Credit given to customers', type: 'expense' },
  provider_fees: { name: 'Payment provider fees', type: 'expense' },
  bad_debt: { name: 'Bad debt', type: 'expense' },
} as const satisfies Record<string, { name: string; type: 'asset' | 'liability' | 'revenue' | 'expense' }>;

export type Account = keyof typeof ACCOUNTS;
