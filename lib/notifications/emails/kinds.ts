/** Every e-mail that billing sends to customers, as the settings page describes it. */
export const EMAIL_KINDS = {
  invoice_issued: {
    name: 'Invoice issued',
    when: 'An invoice is issued for the customer to pay, or is settled from their credit.',
  },
  payment_instructions: { name: 'Payment instructions', when: 'The customer chooses to pay by transfer.' },
  payment_link: {
    name: 'Payment link',
    when: 'An invoice falls due, and there is no saved method that can be charged.',
  },
  receipt: { name: 'Receipt', when: 'A payment is received.' },
  payment_failed: { name: 'Payment failed', when: 'A charge to the saved method fails.' },
  action_required: { name: 'Action required', when: 'The bank asks the customer to confirm a charge.' },
  overdue_reminder: {
    name: 'Overdue reminder',
    when: 'A due date passes unpaid, and on each day of the retry schedule.',
  },
  refund: { name: 'Refund', when: 'Money is paid back.' },
  trial_ending: { name: 'Trial ending', when: 'A trial ends soon.' },
  renewal_coming: { name: 'Renewal coming', when: 'A period of more than a month renews soon.' },
  plan_changed: { name: 'Plan changed', when: 'A change of plan, quantities or add-ons takes effect.' },
  canceled: { name: 'Cancelled', when: 'A subscription is set to end, and again when it ends.' },
  suspended: { name: 'Suspended', when: 'The last retry or reminder passes without payment.' },
  card_expiring: { name: 'Card expiring', when: 'The default card expires at the end of the month.' },
  usage_warning: { name: 'Usage warning', when: 'Usage reaches 80%, 90% or 100% of an allowance.' },
} as const;

export type EmailKind = keyof typeof EMAIL_KINDS;

export const EMAIL_KEYS = Object.keys(EMAIL_KINDS) as EmailKind[];
