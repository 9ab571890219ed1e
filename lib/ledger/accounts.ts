export const ACCOUNTS = {
  cash: { name: 'Cash and provider balances', type: 'asset' },
  receivable: { name: 'Accounts receivable', type: 'asset' },
  carried_forward: { name: 'Small amounts carried forward', type: 'asset' },
  customer_credit: { name: 'Customer credit balances', type: 'liability' },
  refunds_in_transit: { name: 'Refunds under way', type: 'liability' },
  tax_payable: { name: 'Tax payable', type: 'liability' },
  escrow: { name: 'Held in escrow', type: 'liability' },
  recipients_payable: { name: 'Owed to recipients', type: 'liability' },
  payouts_in_transit: { name: 'Payouts under way', type: 'liability' },
  revenue: { name: 'Revenue', type: 'revenue' },
  shared_revenue: { name: 'Revenue held or shared with recipients', type: 'revenue' },
  credit_adjustments: { name: 'Credit given to customers', type: 'expense' },
  provider_fees: { name: 'Payment provider fees', type: 'expense' },
  bank_fees: { name: 'Bank fees', type: 'expense' },
  other_expenses: { name: 'Other expenses', type: 'expense' },
  other_income: { name: 'Interest and other income', type: 'revenue' },
  suspense: { name: 'Unidentified receipts', type: 'liability' },
  opening_balances: { name: 'Balances brought from another system', type: 'liability' },
  payment_losses: { name: 'Refunds and disputes beyond their invoice', type: 'expense' },
  bad_debt: { name: 'Bad debt', type: 'expense' },
} as const satisfies Record<string, { name: string; type: 'asset' | 'liability' | 'revenue' | 'expense' }>;

export type Account = keyof typeof ACCOUNTS;

export const ACCOUNT_KEYS = Object.keys(ACCOUNTS) as [Account, ...Account[]];
