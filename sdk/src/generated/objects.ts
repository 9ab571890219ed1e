// Written by `npm run generate`. Do not edit.

export type ApiError = {
  code:
    | 'invalid_request'
    | 'timestamp_in_future'
    | 'timestamp_too_old'
    | 'unauthorized'
    | 'payment_failed'
    | 'forbidden'
    | 'not_found'
    | 'already_exists'
    | 'amount_exceeds_balance'
    | 'amount_exceeds_due'
    | 'amount_exceeds_invoice'
    | 'amount_exceeds_payment'
    | 'approval_required'
    | 'coupon_not_applicable'
    | 'currency_mismatch'
    | 'downgrade_locked'
    | 'id_conflict'
    | 'idempotency_conflict'
    | 'in_use'
    | 'invalid_state'
    | 'limit_reached'
    | 'payment_in_progress'
    | 'price_changed'
    | 'provider_not_connected'
    | 'subscription_exists'
    | 'unpaid_invoice'
    | 'unsupported_by_provider'
    | 'link_expired'
    | 'link_revoked'
    | 'too_large'
    | 'rate_limited'
    | 'internal_error'
    | 'provider_unavailable'
    | 'unavailable';
  message: string;
  fix: string;
  param: string | null;
  docs_url: string;
  request_id: string;
};

export type ApiKey = {
  id: string;
  name: string;
  kind: 'secret' | 'publishable';
  status: 'active' | 'expired' | 'revoked';
  /** Enough of a secret key to recognise it, and all of a publishable one. */
  preview: string;
  /** Null is all that a key of its kind may do. */
  permissions: string[] | null;
  expires_at: string | null;
  revoked_at: string | null;
  /** To within a minute. */
  last_used_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Approval = {
  status: 'pending' | 'approved' | 'rejected';
  submitted_by: string;
  submitted_at: string;
  decided_by: string | null;
  decided_at: string | null;
  reason: string | null;
};

export type AuditEntry = {
  id: string;
  operation: string;
  actor_type: string;
  actor: string | null;
  actor_name: string;
  /** An AI agent made the call, through MCP. */
  via_agent: boolean;
  object: string | null;
  /** Its number, name or e-mail address at the time. */
  object_name: string | null;
  customer: string | null;
  customer_name: string | null;
  /** The request, without its secrets. */
  input: Record<string, unknown>;
  request_id: string;
  /** By real time, whatever a sandbox's clock says. */
  created_at: string;
};

export type BankLine = {
  bank_account: string | null;
  bank_id: string | null;
  booked_on: string;
  currency: string;
  /** Money in is positive. */
  amount: number;
  counterparty: string | null;
  reference: string | null;
  id: string;
  /** Unmatched until all of it is accounted for. */
  status: 'unmatched' | 'matched' | 'posted' | 'rejected';
  remaining: number;
  note: string | null;
  matches: {
    /** It recorded a payment, verified a waiting one, was linked to an earlier one, or was posted. */
    kind: 'recorded' | 'verified' | 'linked' | 'posted';
    amount: number;
    payment: string | null;
    invoice: string | null;
    invoice_number: string | null;
    account: string | null;
    matched_by: string;
  }[];
};

export type BankStatement = {
  id: string;
  filename: string | null;
  format: 'csv' | 'ofx' | 'camt053';
  first_day: string;
  last_day: string;
  added: number;
  /** Lines that an earlier statement had brought. */
  duplicates: number;
  imported_by: string;
  created_at: string;
};

export type BinItem = {
  id: string;
  kind:
    | 'customer'
    | 'contact'
    | 'draft_invoice'
    | 'invoice_template'
    | 'product'
    | 'tax_rate'
    | 'webhook_endpoint';
  /** The record's own id, which it keeps when restored. */
  object: string;
  name: string;
  customer: string | null;
  deleted_by: string;
  deleted_at: string;
  /** No purge takes it before then. */
  kept_until: string;
};

export type CatalogDifference = {
  changes: {
    object: 'feature' | 'plan';
    key: string;
    action: 'create' | 'update' | 'new_version' | 'restore' | 'archive';
    fields: {
      field: string;
      from: unknown;
      to: unknown;
    }[];
  }[];
  /** In the environment but not the document, and left alone. */
  unlisted: {
    object: 'feature' | 'plan';
    key: string;
  }[];
};

export type Cause = {
  id: string;
  /** Such as invoice, payment, refund, credit_note or settlement. */
  type: string;
  /** Of an invoice or a credit note. */
  number: string | null;
  /** Its page in the dashboard. */
  path: string | null;
};

export type Charge = {
  type:
    | 'plan'
    | 'quantity'
    | 'usage'
    | 'usage_adjustment'
    | 'unused_time'
    | 'remaining_time'
    | 'setup_fee'
    | 'true_up'
    | 'one_off';
  description: string;
  plan: string;
  feature: string | null;
  period_start: string | null;
  period_end: string | null;
  /** Before discount and tax, and less any unused time. */
  amount: number;
  discount: number;
  /** Invoiced so far, net of discount and of the credits that rating has given. */
  billed: number;
  /** The part of that which was credited by hand, refunded, voided or lost in a dispute. */
  forgiven: number;
};

export type CheckoutQuote = {
  currency: string;
  lines: InvoiceLine[];
  subtotal: number;
  discount_total: number;
  /** Tax by rate. */
  taxes: TaxAmount[];
  /** Inclusive and exclusive tax together. */
  tax: number;
  /** The subtotal, less the discount, plus exclusive tax. */
  total: number;
  credit_applied: number;
  /** A credit under other tax rates that the total counts, but that will not lower this invoice. */
  credit_set_aside: number;
  /** The total, after the credit balance and anything carried forward. */
  amount_due: number;
  amount_paid: number;
  trial_end: string | null;
  /** Nothing is due now, but it needs a saved payment method. */
  needs_payment_method: boolean;
  renewal: {
    currency: string;
    lines: InvoiceLine[];
    subtotal: number;
    discount_total: number;
    /** Tax by rate. */
    taxes: TaxAmount[];
    /** Inclusive and exclusive tax together. */
    tax: number;
    /** The subtotal, less the discount, plus exclusive tax. */
    total: number;
    at: string;
  } | null;
};

export type CheckoutSession = {
  id: string;
  /** Send the buyer here. Null for anyone who could not have created it. */
  url: string | null;
  /** A declined payment leaves it open, for the buyer to try again. */
  status: 'open' | 'succeeded' | 'failed' | 'expired';
  kind: 'plan' | 'invoice' | 'amount' | 'save_method';
  source: 'api' | 'storefront' | 'pay_link' | 'invoice_page' | 'portal';
  pay_link: string | null;
  customer: string | null;
  plan: string | null;
  subscription: string | null;
  invoice: string | null;
  currency: string;
  /** Null where the routing rules decide. */
  provider: string | null;
  success_url: string | null;
  cancel_url: string | null;
  /** Why the last attempt failed, if it did. */
  failure_message: string | null;
  metadata: Record<string, string>;
  expires_at: string;
  created_at: string;
};

export type Contact = {
  id: string;
  customer: string;
  name: string | null;
  email: string;
  role: 'owner' | 'viewer';
  receives_email: boolean;
  metadata: Record<string, string>;
  created_at: string;
};

export type Coupon = {
  id: string;
  key: string;
  name: string;
  percent: string | null;
  amount: number | null;
  currency: string | null;
  duration: 'once' | 'repeating' | 'forever';
  cycles: number | null;
  months: number | null;
  plans: string[] | null;
  starts_at: string | null;
  expires_at: string | null;
  max_redemptions: number | null;
  redemptions: number;
  first_purchase_only: boolean;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type CreditNote = {
  id: string;
  number: string;
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  invoice: string;
  invoice_number: string | null;
  reason:
    'unused_time' | 'refund' | 'dispute' | 'billing_error' | 'duplicate' | 'goodwill' | 'waived' | 'other';
  memo: string | null;
  currency: string;
  lines: {
    line: number;
    description: string;
    amount: number;
  }[];
  subtotal: number;
  taxes: TaxAmount[];
  tax: number;
  total: number;
  /** The part that lowered what is due on its invoice. */
  against_due: number;
  /** The part that went to the customer's credit balance. */
  to_balance: number;
  /** The part that was paid back. */
  amount_refunded: number;
  metadata: Record<string, string>;
  created_at: string;
};

export type CreditPack = {
  id: string;
  key: string;
  name: string;
  feature: string;
  value: number;
  amount: number;
  currency: string;
  expires_in_days: number | null;
  tax_class: string | null;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Customer = {
  id: string;
  external_id: string | null;
  name: string;
  email: string;
  phone: string | null;
  timezone: string;
  locale: string;
  address: {
    line1?: string;
    line2?: string;
    city?: string;
    region?: string;
    postal_code?: string;
    country?: string;
  };
  tax_ids: {
    /** What the number is called, such as VAT or GST. */
    type: string;
    value: string;
  }[];
  taxes:
    | {
        name: string;
        percent: string;
        inclusive: boolean;
      }[]
    | null;
  tax_exempt: boolean;
  /** Fixed by the first subscription or invoice. */
  currency: string | null;
  /** Spent on their next invoices. */
  credit_balance: number;
  /** Owed, but too small to charge. Added to their next invoice. */
  carried_balance: number;
  spend_cap: number | null;
  seller: string | null;
  provider: string | null;
  /** Why their billing work is failing, if it is. */
  parked_reason: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Decision = {
  feature: string;
  allowed: boolean;
  reason:
    | 'included'
    | 'overage_allowed'
    | 'limit_reached'
    | 'spend_cap_reached'
    | 'feature_missing'
    | 'past_due'
    | 'paused'
    | 'canceled';
  /** Null when unlimited. It leaves grants out. */
  limit: number | null;
  used: number;
  /** Null when unlimited. It counts grants and reservations. */
  remaining: number | null;
  /** The value of a value feature. */
  value: number | string | null;
  percent_used: number | null;
  /** The keys of the plans that grant it. */
  granted_by: string[];
  resets_at: string | null;
  /** On a refusal, the cheapest public plan that would allow it. */
  suggested_plan: string | null;
  /** Fit to show to a user, in the customer's language. */
  message: string;
};

export type Demo = {
  status: 'none' | 'filling' | 'failed' | 'completed';
  percent: number;
  failure_message: string | null;
};

export type Dispute = {
  id: string;
  status: 'open' | 'won' | 'lost';
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  payment: string;
  /** What a lost dispute was booked as. */
  refund: string | null;
  provider_reference: string;
  currency: string;
  amount: number;
  /** What the provider charged for it, if it says so in the payment's currency. */
  fee: number;
  reason: string | null;
  created_at: string;
};

export type Email = {
  id: string;
  kind: string;
  to: string;
  subject: string;
  locale: string;
  customer: string | null;
  /** held stays in the outbox: this is a sandbox, or there is no mail server. */
  status: 'held' | 'queued' | 'sent' | 'failed';
  attempts: number;
  last_error: string | null;
  attachment: {
    type: 'invoice' | 'credit_note';
    id: string;
  } | null;
  sent_at: string | null;
  created_at: string;
};

export type EmailBody = {
  html: string;
  text: string;
};

export type Entitlement = {
  feature: string;
  allowed: boolean;
  reason:
    | 'included'
    | 'overage_allowed'
    | 'limit_reached'
    | 'spend_cap_reached'
    | 'feature_missing'
    | 'past_due'
    | 'paused'
    | 'canceled';
  /** Null when unlimited. It leaves grants out. */
  limit: number | null;
  used: number;
  /** Null when unlimited. It counts grants and reservations. */
  remaining: number | null;
  /** The value of a value feature. */
  value: number | string | null;
  percent_used: number | null;
  /** The keys of the plans that grant it. */
  granted_by: string[];
  resets_at: string | null;
  /** On a refusal, the cheapest public plan that would allow it. */
  suggested_plan: string | null;
  /** Fit to show to a user, in the customer's language. */
  message: string;
  name: string;
  type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
  aggregation: 'sum' | 'count' | 'max' | 'last' | 'unique_count' | null;
  /** Why every request is refused, whatever its size. */
  refusal:
    'limit_reached' | 'spend_cap_reached' | 'feature_missing' | 'past_due' | 'paused' | 'canceled' | null;
  overage: 'block' | 'allow' | 'charge';
  /** The entity feature, each holder of which has this allowance. */
  per: string | null;
  /** The feature whose balance it spends, and whose figures these are. */
  draws_from: string | null;
  /** The units of that balance that one unit spends. */
  rate: string;
  /** What is left of its grants. */
  credits: number;
  overridden: boolean;
};

export type Entity = {
  /** Your own id for it. */
  id: string;
  customer: string;
  feature: string;
  name: string | null;
  email: string | null;
  status: 'active' | 'pending_removal' | 'removed';
  removes_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type ExchangeRate = {
  id: string;
  currency: string;
  base: string;
  date: string;
  rate: string;
};

export type Explanation = {
  description: string;
  summary: string;
  /** How the line's amount came about, worded and formatted. */
  calculation: {
    text: string;
    arithmetic: string | null;
    amount: string | null;
  }[];
  /** From that amount, through discount and tax, to what it adds to the invoice. */
  totals: {
    text: string;
    arithmetic: string | null;
    amount: string | null;
  }[];
  /** The calculation as it was saved. */
  steps: Step[];
  /** Those that had arrived when the invoice was issued, newest first. */
  usage_events: {
    data: {
      id: string;
      feature: string;
      entity: string | null;
      counted: number;
      timestamp: string;
    }[];
    total: number;
    next_cursor: string | null;
  } | null;
  /** The first 200 entities that were held as the line's period began. */
  holders: string[];
};

export type FailedJob = {
  id: string;
  name: string;
  /** A failed job has used all its attempts. */
  status: 'retrying' | 'failed';
  attempts: number;
  max_attempts: number;
  last_error: string;
  next_attempt_at: string | null;
  created_at: string;
};

export type Feature = {
  id: string;
  key: string;
  name: string;
  description: string | null;
  type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
  aggregation: 'sum' | 'count' | 'max' | 'last' | 'unique_count' | null;
  property: string | null;
  default: boolean | number | string | null;
  draws_from: {
    feature: string;
    rate: string;
  } | null;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type FileLayout = {
  encoding: string | null;
  delimiter: string | null;
  sheet: string | null;
  header_row: number;
  columns: {
    heading: string;
    example: string | null;
  }[];
  fields: {
    key: string;
    label: string;
    required: boolean;
    heading: string | null;
  }[];
  /** What was inferred about the file, for a person to check. */
  notes: string[];
};

export type Grant = {
  id: string;
  customer: string;
  feature: string;
  source: 'promotional' | 'bought' | 'rollover' | 'adjustment';
  value: number;
  remaining: number;
  expires_at: string | null;
  reason: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type GrantEntry = {
  id: string;
  customer: string;
  feature: string;
  grant: string;
  change: 'granted' | 'spent' | 'returned' | 'expired' | 'removed';
  /** Negative where it lowers the balance. */
  value: number;
  balance_before: number;
  balance_after: number;
  /** The id of the usage event that caused it. */
  event: string | null;
  reason: string | null;
  created_at: string;
};

export type Hold = {
  id: string;
  customer: string;
  payment: string;
  status: 'held' | 'released' | 'refunded';
  currency: string;
  amount: number;
  amount_held: number;
  amount_released: number;
  amount_refunded: number;
  reason: string;
  release_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Import = {
  id: string;
  kind: 'customers' | 'subscriptions' | 'invoices' | 'balances' | 'usage';
  status: 'running' | 'completed' | 'failed' | 'canceled';
  dry_run: boolean;
  filename: string | null;
  started_by: string;
  /** Null until the whole file has been read once. */
  total_rows: number | null;
  /** In a dry run, how many would be. */
  created: number;
  /** Rows that were already there. */
  skipped: number;
  refused: number;
  failure_message: string | null;
  created_at: string;
};

export type ImportError = {
  /** As a spreadsheet numbers it. */
  row: number;
  message: string;
  /** The field at fault, or the option that would settle it. */
  param: string | null;
};

export type ImportResult = {
  id: string;
  kind: 'customers' | 'subscriptions' | 'invoices' | 'balances' | 'usage';
  status: 'running' | 'completed' | 'failed' | 'canceled';
  dry_run: boolean;
  filename: string | null;
  started_by: string;
  /** Null until the whole file has been read once. */
  total_rows: number | null;
  /** In a dry run, how many would be. */
  created: number;
  /** Rows that were already there. */
  skipped: number;
  refused: number;
  failure_message: string | null;
  created_at: string;
  layout: FileLayout;
  /** The accepted rows as understood. While it is running, only the first few. */
  rows: Record<string, unknown>[];
  /** Empty while it is running. */
  errors: ImportError[];
};

export type Instalment = {
  /** Counted from 1. */
  number: number;
  status: 'scheduled' | 'overdue' | 'paid' | 'waived' | 'canceled';
  amount: number;
  amount_due: number;
  due_date: string;
  /** The end of that day in the customer's time zone. */
  due_at: string;
};

export type Invitation = {
  id: string;
  email: string;
  role: 'owner' | 'admin' | 'finance' | 'support' | 'viewer';
  status: 'pending' | 'expired';
  invited_by: string;
  expires_at: string;
  metadata: Record<string, string>;
  created_at: string;
};

export type Invoice = {
  id: string;
  /** Null on a draft. */
  number: string | null;
  status: 'draft' | 'open' | 'paid' | 'void' | 'uncollectible';
  overdue: boolean;
  partly_paid: boolean;
  reason:
    | 'one_off'
    | 'recurring'
    | 'checkout'
    | 'subscription_start'
    | 'subscription_renewal'
    | 'subscription_change'
    | 'subscription_end'
    | 'usage'
    | 'credit_pack'
    | 'import';
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  subscription: string | null;
  recurring_invoice: string | null;
  seller: string;
  /** Frozen when the invoice is issued. */
  seller_details: Party | null;
  /** Frozen when the invoice is issued. */
  buyer_details: Party | null;
  currency: string;
  lines: InvoiceLine[];
  subtotal: number;
  discount_total: number;
  /** Tax by rate. */
  taxes: TaxAmount[];
  /** Inclusive and exclusive tax together. */
  tax: number;
  /** The subtotal, less the discount, plus exclusive tax. */
  total: number;
  discount:
    | {
        percent: string;
      }
    | {
        /** In the currency's minor unit. */
        amount: number;
      }
    | null;
  discount_name: string | null;
  tax_rounding: 'invoice' | 'line';
  tax_note: 'exempt' | 'reverse_charge' | null;
  /** Taken over from earlier invoices that were too small to charge. */
  carried_in: number;
  /** Too small to charge, and passed to the next invoice. */
  carried_out: number;
  credit_applied: number;
  amount_paid: number;
  /** The total of its credit notes, refunds included. */
  amount_credited: number;
  amount_refunded: number;
  amount_due: number;
  /** As amount_due; with instalments, those that are overdue, or else the next. */
  amount_due_now: number;
  instalments: Instalment[];
  /** A draft above the approval threshold. */
  needs_approval: boolean;
  /** The ids of the members and keys that may not approve it. */
  authors: string[];
  approval: Approval | null;
  awaiting_quantity: boolean;
  quantity_requests: QuantityRequest[];
  /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
  collection: 'automatic' | 'invoice';
  payment_terms_days: number;
  /** The next charge or reminder. */
  next_collection_at: string | null;
  /** The hosted page, to view, pay and download it. */
  payment_url: string | null;
  /** What the payer quotes on a transfer. */
  transfer_reference: string | null;
  /** For an Interac e-Transfer, on an invoice in CAD. */
  security_answer: string | null;
  /** Who sold it in their own name. Theirs is the buyer's invoice, and this one only a record. */
  merchant_of_record: {
    name: string;
    invoice_number: string | null;
  } | null;
  purchase_order: string | null;
  notes: string | null;
  external_reference: {
    type: string;
    id: string;
  } | null;
  metadata: Record<string, string>;
  created_at: string;
  issued_at: string | null;
  due_at: string | null;
  /** When it becomes void if it is still unpaid. */
  expires_at: string | null;
  paid_at: string | null;
  voided_at: string | null;
};

export type InvoiceLine = {
  position: number;
  type:
    | 'plan'
    | 'quantity'
    | 'usage'
    | 'usage_adjustment'
    | 'unused_time'
    | 'remaining_time'
    | 'setup_fee'
    | 'true_up'
    | 'one_off';
  description: string;
  quantity: string;
  unit_amount: string | null;
  /** Before discount and exclusive tax. */
  amount: number;
  discount: number;
  taxes: TaxAmount[];
  tax_class: string | null;
  /** Rates given by hand, in place of the tax rules. */
  tax_override:
    | {
        name: string;
        percent: string;
        inclusive: boolean;
      }[]
    | null;
  period_start: string | null;
  period_end: string | null;
  plan: string | null;
  feature: string | null;
  /** The arithmetic behind the amount. */
  steps: Step[];
};

export type InvoiceTemplate = {
  id: string;
  name: string;
  currency: string;
  lines: RecurringLine[];
  discount:
    | {
        percent: string;
      }
    | {
        /** In the currency's minor unit. */
        amount: number;
      }
    | null;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
  collection: 'automatic' | 'invoice';
  /** Null follows the settings. */
  payment_terms_days: number | null;
  notes: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type JournalEntry = {
  id: string;
  description: string;
  cause: Cause;
  customer: string | null;
  customer_name: string | null;
  currency: string;
  /** Of the debits, and so of the credits. */
  total: number;
  lines: {
    account:
      | 'cash'
      | 'receivable'
      | 'carried_forward'
      | 'customer_credit'
      | 'refunds_in_transit'
      | 'tax_payable'
      | 'escrow'
      | 'recipients_payable'
      | 'payouts_in_transit'
      | 'revenue'
      | 'shared_revenue'
      | 'credit_adjustments'
      | 'provider_fees'
      | 'bank_fees'
      | 'other_expenses'
      | 'other_income'
      | 'suspense'
      | 'opening_balances'
      | 'payment_losses'
      | 'bad_debt';
    account_name: string;
    account_code: string | null;
    debit: number;
    credit: number;
  }[];
  created_at: string;
};

export type LedgerAccount = {
  key:
    | 'cash'
    | 'receivable'
    | 'carried_forward'
    | 'customer_credit'
    | 'refunds_in_transit'
    | 'tax_payable'
    | 'escrow'
    | 'recipients_payable'
    | 'payouts_in_transit'
    | 'revenue'
    | 'shared_revenue'
    | 'credit_adjustments'
    | 'provider_fees'
    | 'bank_fees'
    | 'other_expenses'
    | 'other_income'
    | 'suspense'
    | 'opening_balances'
    | 'payment_losses'
    | 'bad_debt';
  name: string;
  type: 'asset' | 'liability' | 'revenue' | 'expense';
  /** Its number in your accounting software. */
  code: string | null;
};

export type MatchSuggestion = {
  reasons: ('reference' | 'amount' | 'name')[];
  /** The amount and one more thing agree, and no other suggestion is as good. */
  confident: boolean;
  matches: {
    invoice: string;
    /** Set when the money was already recorded by hand. */
    payment: string | null;
    invoice_number: string | null;
    customer_name: string;
    amount: number;
  }[];
};

export type Member = {
  id: string;
  /** The person, who has the same id in each of their organisations. */
  user: string;
  name: string;
  email: string;
  role: 'owner' | 'admin' | 'finance' | 'support' | 'viewer';
  two_step_enabled: boolean;
  metadata: Record<string, string>;
  created_at: string;
};

export type Meter = {
  entitlement: Entitlement;
  /** The 100 entities that have used the most since the last reset. */
  holders: {
    entity: string;
    name: string | null;
    used: number;
  }[];
  /** What the customer can buy to have more. */
  packs: {
    id: string;
    key: string;
    name: string;
    feature: string;
    value: number;
    amount: number;
    currency: string;
    expires_in_days: number | null;
    tax_class: string | null;
    archived_at: string | null;
    created_at: string;
  }[];
  top_up: TopUp | null;
};

export type NegotiableOffer = {
  key: string;
  name: string;
  description: string | null;
  kind: 'base' | 'addon';
  currency: string;
  amount: number;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  /** What can be bought ahead. */
  quantities: {
    feature: string;
    name: string;
    included: string;
    /** Null unless every further unit costs the same. */
    unit_amount: string | null;
  }[];
  /** What a contract can reprice. */
  priced_items: {
    name: string;
    item: PlanItem;
  }[];
};

export type NegotiatedTermsInput = {
  /** In the currency's minor unit. */
  amount?: number;
  /** In the currency's minor unit. */
  setup_fee?: number;
  /** In the currency's minor unit. */
  minimum_commitment?: number;
  /** Each replaces the plan's item for its feature, or is added to them. */
  items?: PlanItemInput[];
};

export type Override = {
  id: string;
  customer: string;
  feature: string;
  enabled: boolean;
  value: number | string | null;
  /** A decimal, or "unlimited". */
  included: string | null;
  expires_at: string | null;
  reason: string | null;
  created_at: string;
};

export type Party = {
  name: string;
  email: string | null;
  address: {
    line1?: string;
    line2?: string;
    city?: string;
    region?: string;
    postal_code?: string;
    country?: string;
  };
  tax_ids: {
    /** What the number is called, such as VAT or GST. */
    type: string;
    value: string;
  }[];
};

export type PayLink = {
  id: string;
  name: string;
  /** Each visit starts a checkout for a new customer. */
  url: string;
  status: 'active' | 'expired' | 'deactivated';
  plan: string | null;
  lines: {
    description: string;
    quantity: string;
    unit_amount: string;
  }[];
  currency: string;
  provider: string | null;
  success_url: string | null;
  completed_checkouts: number;
  expires_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Payment = {
  id: string;
  /** While it is processing, its outcome is not known. */
  status: 'processing' | 'requires_action' | 'authorized' | 'succeeded' | 'failed';
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  invoice: string;
  invoice_number: string | null;
  provider: string;
  provider_reference: string | null;
  payment_method: string | null;
  /** Set on a transfer that its payer announced. */
  transfer_method: 'bank_transfer' | 'interac' | null;
  currency: string;
  amount: number;
  /** What the invoice did not need, and so went to the credit balance. */
  excess: number;
  amount_refunded: number;
  fee: number;
  /** From a provider that sold in its own name: all that it took, its tax and its invoice. */
  merchant_of_record: {
    collected: number;
    tax: number;
    invoice_number: string | null;
  } | null;
  failure_code: string | null;
  failure_message: string | null;
  /** No provider can say whether it was made, so a person must verify or reject it. */
  needs_review: boolean;
  /** Who recorded, verified or rejected it. */
  recorded_by: string | null;
  note: string | null;
  external_reference: {
    type: string;
    id: string;
  } | null;
  metadata: Record<string, string>;
  created_at: string;
  succeeded_at: string | null;
};

export type PaymentMethod = {
  id: string;
  customer: string;
  provider: string;
  brand: string | null;
  last4: string | null;
  expiry_month: number | null;
  expiry_year: number | null;
  default: boolean;
  metadata: Record<string, string>;
  created_at: string;
};

export type PeriodUsage = {
  feature: string;
  name: string;
  /** The sum of the next three and of the waived quantities. For a gauge, its peak. */
  used: number;
  included: number;
  /** By grants. */
  covered: number;
  overage: number;
  waived: {
    reason: 'trial' | 'hard_limit' | 'soft_limit' | 'spend_cap';
    /** Units that had no price. */
    quantity: number | null;
    /** What a spend cap took off the overage. */
    amount: number | null;
  }[];
};

export type Plan = {
  id: string;
  key: string;
  name: string;
  description: string | null;
  product: string | null;
  kind: 'base' | 'addon';
  group: string;
  default: boolean;
  public: boolean;
  /** The version that new subscribers get. */
  version: number;
  currency: string;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  amount: number;
  setup_fee: number;
  minimum_commitment: number;
  items: PlanItem[];
  trial_days: number;
  trial_needs_payment_method: boolean;
  tax_class: string | null;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type PlanItem = {
  feature: string;
  enabled: boolean;
  value?: number | string;
  included: 'unlimited' | string;
  overage: 'block' | 'allow' | 'charge';
  price?: Price;
  /** Other prices for usage whose property has one of these values. The rest pays the item's price. */
  price_by?: {
    property: string;
    prices: Record<string, Price>;
  };
  /** An entity feature, each holder of which gets this allowance. */
  per?: string;
  reset: 'period' | 'day' | 'week' | 'month' | 'year' | 'never';
  rollover?: {
    /** The most that may be held in rolled-over units. */
    max: string;
    /** How long they last. Without it, for ever. */
    periods?: number;
  };
  prorate: boolean;
  mode: 'increment' | 'set';
};

export type PlanItemInput = {
  feature: string;
  enabled?: boolean;
  value?: number | string;
  included?: 'unlimited' | number | string;
  overage?: 'block' | 'allow' | 'charge';
  price?: PriceInput;
  /** Other prices for usage whose property has one of these values. The rest pays the item's price. */
  price_by?: {
    property: string;
    prices: Record<string, PriceInput>;
  };
  /** An entity feature, each holder of which gets this allowance. */
  per?: string;
  reset?: 'period' | 'day' | 'week' | 'month' | 'year' | 'never';
  rollover?: {
    /** The most that may be held in rolled-over units. */
    max: number | string;
    /** How long they last. Without it, for ever. */
    periods?: number;
  };
  prorate?: boolean;
  mode?: 'increment' | 'set';
};

export type PlanMigration = {
  id: string;
  status: 'running' | 'completed';
  plan: string;
  /** Null is every older version. */
  from_version: number | null;
  to_version: number;
  timing: 'now' | 'period_end';
  total: number;
  moved: number;
  skipped: number;
  /** The first 100 that were skipped. */
  skips: {
    subscription: string;
    reason: string;
  }[];
  finished_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type PlanVersion = {
  id: string;
  plan: string;
  version: number;
  current: boolean;
  currency: string;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  amount: number;
  setup_fee: number;
  minimum_commitment: number;
  items: PlanItem[];
  /** Subscriptions on it that have not ended, negotiated prices included. */
  subscribers: number;
  created_at: string;
};

export type Price =
  | {
      model: 'per_unit';
      /** A decimal string, in minor units. */
      unit_amount: string;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'graduated';
      tiers: {
        /** The last unit of the tier. Null for the final tier. */
        up_to: string | null;
        /** A decimal string, in minor units. */
        unit_amount: string;
        /** In the currency's minor unit. */
        flat_amount: number;
      }[];
      charge_first_tier_at_zero?: boolean;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'volume';
      tiers: {
        /** The last unit of the tier. Null for the final tier. */
        up_to: string | null;
        /** A decimal string, in minor units. */
        unit_amount: string;
        /** In the currency's minor unit. */
        flat_amount: number;
      }[];
      charge_first_tier_at_zero?: boolean;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'package';
      size: string;
      /** In the currency's minor unit. */
      amount: number;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'percentage';
      percent: string;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    };

export type PriceInput =
  | {
      model: 'per_unit';
      /** A decimal string, in minor units. */
      unit_amount: string;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'graduated';
      tiers: {
        /** The last unit of the tier. Null for the final tier. */
        up_to: number | string | null;
        /** A decimal string, in minor units. */
        unit_amount?: string;
        /** In the currency's minor unit. */
        flat_amount?: number;
      }[];
      charge_first_tier_at_zero?: boolean;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'volume';
      tiers: {
        /** The last unit of the tier. Null for the final tier. */
        up_to: number | string | null;
        /** A decimal string, in minor units. */
        unit_amount?: string;
        /** In the currency's minor unit. */
        flat_amount?: number;
      }[];
      charge_first_tier_at_zero?: boolean;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'package';
      size: number | string;
      /** In the currency's minor unit. */
      amount: number;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    }
  | {
      model: 'percentage';
      percent: string;
      /** Per period. It applies at a quantity of 0 too. */
      minimum_amount?: number;
      /** Per period. */
      maximum_amount?: number;
    };

export type Product = {
  id: string;
  name: string;
  description: string | null;
  currency: string;
  unit_amount: string;
  tax_class: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type PromotionCode = {
  id: string;
  code: string;
  /** The coupon's key. */
  coupon: string;
  expires_at: string | null;
  max_redemptions: number | null;
  redemptions: number;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Provider = {
  slug: string;
  name: string;
  description: string;
  settings: {
    key: string;
    label: string;
    secret: boolean;
    required: boolean;
    help?: string;
  }[];
  currencies: string[] | null;
  minimum_amounts: Record<string, number>;
  capabilities: {
    checkout: ('redirect' | 'embedded' | 'instructions')[];
    saved_methods: boolean;
    save_only_checkout: boolean;
    off_session: boolean;
    capture: boolean;
    refunds: 'none' | 'full' | 'partial';
    disputes: boolean;
    native_subscriptions: boolean;
    merchant_of_record: boolean;
  };
  idempotency_hours: number | null;
  webhook_events?: string[];
  notes?: string[];
  /** Null unless it is connected. */
  connection: {
    source: 'built_in' | 'settings' | 'environment';
    /** Those that are not secret. */
    settings: Record<string, string>;
    /** The keys of the secret settings that have a value. */
    secrets_set: string[];
    webhook_url: string | null;
    checked_at: string | null;
    /** Null while it is healthy. */
    last_error: string | null;
  } | null;
};

export type ProviderEvent = {
  id: string;
  provider: string;
  provider_event_id: string;
  type: string;
  /** The provider's id for what it is about. */
  subject: string | null;
  status: 'pending' | 'processed' | 'ignored' | 'failed';
  attempts: number;
  message: string | null;
  received_at: string;
  processed_at: string | null;
};

export type Purge = {
  /** Customers whose days in the bin are up. */
  customers_erased: number;
  /** Erased customers whose financial records' years are up. */
  customers_anonymized: number;
  /** Other records whose days in the bin are up. */
  bin_items: number;
  events: number;
  emails: number;
  audit_entries: number;
  /** Whether more customers are due than one purge takes. */
  has_more: boolean;
};

export type QuantityRequest = {
  key: string;
  /** The positions of the lines that take it. */
  lines: number[];
  period_start: string;
  period_end: string;
  /** Null until it is supplied. */
  quantity: string | null;
  supplied_by: string | null;
};

export type Recipient = {
  id: string;
  external_id: string | null;
  name: string;
  email: string | null;
  bank_account: {
    holder: string;
    last4: string;
  } | null;
  balances: {
    currency: string;
    available: number;
    held: number;
  }[];
  metadata: Record<string, string>;
  created_at: string;
};

export type RecordedEvent = {
  id: string;
  type: string;
  /** When it happened, by the environment's clock. */
  timestamp: string;
  /** The object as the API showed it then. */
  data: Record<string, unknown>;
};

export type RecurringInvoice = {
  id: string;
  name: string;
  currency: string;
  lines: RecurringLine[];
  discount:
    | {
        percent: string;
      }
    | {
        /** In the currency's minor unit. */
        amount: number;
      }
    | null;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
  collection: 'automatic' | 'invoice';
  /** Null follows the settings. */
  payment_terms_days: number | null;
  notes: string | null;
  metadata: Record<string, string>;
  created_at: string;
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  status: 'active' | 'paused' | 'ended';
  seller: string | null;
  /** Whether each period is invoiced when it starts or when it closes. */
  timing: 'advance' | 'arrears';
  start_date: string;
  end_date: string | null;
  timezone: string;
  next_invoice_at: string | null;
  /** Since then its invoices are sent instead of charged. */
  charging_paused_at: string | null;
  purchase_order: string | null;
};

export type RecurringLine = {
  description: string;
  quantity: string | null;
  /** Set when the quantity is asked for each period. */
  quantity_key: string | null;
  unit_amount: string;
  taxes:
    | {
        name: string;
        percent: string;
        inclusive: boolean;
      }[]
    | null;
  tax_class: string | null;
};

export type Refund = {
  id: string;
  status: 'processing' | 'succeeded' | 'failed';
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  payment: string;
  credit_note: string | null;
  currency: string;
  amount: number;
  /** The part of the amount that passed what was left of the payment. It is a loss. */
  beyond_payment: number;
  /** Asked for here, made at the provider, or a lost dispute. */
  origin: 'operator' | 'provider' | 'dispute';
  reason: string | null;
  failure_message: string | null;
  /** Its provider cannot say whether it was made, so a person must verify or reject it. */
  needs_review: boolean;
  /** Who verified or rejected it. */
  recorded_by: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type RehearsedInvoice = {
  customer: string;
  customer_name: string;
  customer_external_id: string | null;
  subscription: string | null;
  reason:
    | 'one_off'
    | 'recurring'
    | 'checkout'
    | 'subscription_start'
    | 'subscription_renewal'
    | 'subscription_change'
    | 'subscription_end'
    | 'usage'
    | 'credit_pack'
    | 'import';
  currency: string;
  issued_at: string | null;
  lines: InvoiceLine[];
  subtotal: number;
  discount_total: number;
  /** Inclusive and exclusive tax together. */
  tax: number;
  /** The subtotal, less the discount, plus exclusive tax. */
  total: number;
  credit_applied: number;
  amount_due: number;
  /** Of the subscription's last regular invoice, or else the customer's last of this kind. */
  previous_total: number | null;
  /** Whether it differs from that by more than flag_percent. */
  flagged: boolean;
};

export type RejectedUsageEvent = {
  id: string;
  /** As the event named it. */
  customer: string | null;
  feature: string | null;
  code: string;
  message: string;
  /** The event as JSON, cut to 2,000 characters. */
  payload: string;
  created_at: string;
};

export type Report = {
  report: string;
  name: string;
  definition: string;
  from: string;
  to: string;
  currency: string | null;
  /** All that have figures in the range. */
  currencies: string[];
  columns: {
    key: string;
    label: string;
    type: 'money' | 'count' | 'percent';
  }[];
  rows: {
    /** A month such as 2025-04, or a name. */
    bucket: string;
    figures: Record<string, number | null>;
  }[];
};

export type RequestLog = {
  /** As in the Request-Id header. */
  id: string;
  operation: string;
  method: string;
  path: string;
  status: number;
  duration_ms: number;
  api_key: string | null;
  api_key_name: string;
  error_code: string | null;
  error_message: string | null;
  created_at: string;
};

export type Reservation = {
  id: string;
  customer: string;
  feature: string;
  entity: string | null;
  value: number;
  status: 'held' | 'settled' | 'released' | 'expired';
  expires_at: string;
  metadata: Record<string, string>;
  created_at: string;
};

export type Sandbox = {
  id: string;
  name: string;
  now: string;
  /** False while it follows real time. */
  clock_stopped: boolean;
  metadata: Record<string, string>;
  created_at: string;
};

export type SearchResult = {
  type: 'customer' | 'invoice' | 'plan' | 'subscription' | 'payment';
  /** For a plan, its key. */
  id: string;
  title: string;
  detail: string;
};

export type Seller = {
  id: string;
  /** It invoices every customer who is not assigned to another. */
  default: boolean;
  name: string;
  legal_name: string | null;
  email: string | null;
  website: string | null;
  address: {
    line1?: string;
    line2?: string;
    city?: string;
    region?: string;
    postal_code?: string;
    country?: string;
  };
  tax_ids: {
    /** What the number is called, such as VAT or GST. */
    type: string;
    value: string;
  }[];
  default_taxes: {
    name: string;
    percent: string;
    inclusive: boolean;
  }[];
  bank_details: {
    account_holder?: string;
    bank_name?: string;
    account_number?: string;
    /** Or the sort code, or the transit number. */
    routing_number?: string;
    iban?: string;
    bic?: string;
    interac_email?: string;
  };
  invoice_prefix: string;
  credit_note_prefix: string;
  invoice_footer: string | null;
  brand_color: string;
  has_logo: boolean;
  archived_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type Settlement = {
  id: string;
  recipient: string;
  recipient_name: string;
  batch: string | null;
  status: 'scheduled' | 'processing' | 'completed' | 'failed' | 'canceled';
  currency: string;
  amount: number;
  scheduled_for: string;
  attempts: number;
  transfer_reference: string | null;
  failure_message: string | null;
  completed_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type SettlementBatch = {
  id: string;
  currency: string;
  total: number;
  settlement_count: number;
  /** How many still wait for word from the bank. */
  processing_count: number;
  processing_total: number;
  metadata: Record<string, string>;
  created_at: string;
};

export type SharedAcknowledgement = {
  id: string;
  customer: string;
  link: string;
  created_at: string;
  name: string;
  /** Null for the statement. */
  invoice: string | null;
  invoice_number: string | null;
  /** The invoice's total, or the statement's closing balance at the time. */
  amount: number;
  currency: string | null;
  unread: boolean;
};

export type SharedComment = {
  id: string;
  customer: string;
  link: string;
  created_at: string;
  /** The id of the thread's first comment. */
  thread: string;
  /** A visitor's name is whatever they typed. */
  author: string;
  from_operator: boolean;
  body: string;
  unread: boolean;
};

export type SharedLink = {
  id: string;
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  name: string;
  status: 'active' | 'expired' | 'revoked';
  recipient_kind: 'accountant' | 'procurement' | 'auditor' | 'other';
  notes: string | null;
  locale: string | null;
  shows: ('plan' | 'usage' | 'seats' | 'invoices' | 'payments' | 'statements')[];
  allows: ('paying' | 'commenting' | 'acknowledging' | 'uploading')[];
  /** Comments and acknowledgements that nobody has marked as read. */
  unread_count: number;
  /** Uploads that are neither accepted nor rejected. */
  review_count: number;
  visit_count: number;
  expires_at: string;
  revoked_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type SharedUpload = {
  id: string;
  customer: string;
  link: string;
  created_at: string;
  kind: 'purchase_order' | 'tax_certificate' | 'proof_of_payment' | 'other';
  filename: string;
  /** In bytes. */
  size: number;
  uploaded_by: string;
  status: 'submitted' | 'under_review' | 'accepted' | 'rejected';
  /** The visitor sees this. */
  review_note: string | null;
  reviewed_by: string | null;
};

export type Split = {
  /** The payment's id. */
  id: string;
  customer: string;
  currency: string;
  splits: {
    /** The recipient's external_id, or their id if they have none. */
    recipient: string;
    percent: string;
    /** After commission, fee and refunds. */
    amount: number;
    commission: number;
    fee: number;
    recipient_id: string;
    recipient_name: string;
    held: number;
    amount_refunded: number;
  }[];
  /** What the platform has: the share no rule assigned, commission and fees. */
  remainder: number;
  /** How much of the whole payment is in escrow. */
  held: number;
};

export type Statement = {
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  /** Null for a customer who was never billed. */
  currency: string | null;
  from: string;
  to: string;
  opening_balance: number;
  entries: {
    type: 'invoice' | 'void' | 'payment' | 'credit_note' | 'refund' | 'adjustment';
    /** The id of what caused it. */
    object: string;
    /** Of the invoice or credit note that it concerns. */
    number: string | null;
    at: string;
    /** Positive when it adds to what the customer owes. */
    amount: number;
    balance: number;
  }[];
  /** What the customer owes, less their credit balance. It can be negative. */
  closing_balance: number;
};

export type Step =
  | {
      kind: 'allowance_proration';
      full: string;
      prorated: string;
    }
  | {
      kind: 'included';
      quantity: string;
      included: string;
      billable: string;
    }
  | {
      kind: 'grants';
      quantity: string;
    }
  | {
      kind: 'not_billed';
      quantity: string;
    }
  | {
      kind: 'units';
      quantity: string;
      unit_amount: string;
      amount: string;
    }
  | {
      kind: 'tier';
      above: string;
      up_to: string | null;
      quantity: string;
      unit_amount: string;
      flat_amount: string;
      amount: string;
    }
  | {
      kind: 'packages';
      packages: string;
      size: string;
      unit_amount: string;
      amount: string;
    }
  | {
      kind: 'percentage';
      quantity: string;
      percent: string;
      amount: string;
    }
  | {
      kind: 'minimum';
      amount: string;
    }
  | {
      kind: 'maximum';
      amount: string;
    }
  | {
      kind: 'spend_cap';
      amount: string;
    }
  | {
      kind: 'already_billed';
      amount: string;
    }
  | {
      kind: 'allowance_used';
      quantity: string;
    }
  | {
      kind: 'earlier_units';
      quantity: string;
      amount: string;
    }
  | {
      kind: 'already_credited';
      amount: string;
    }
  | {
      kind: 'lowered_later';
      amount: string;
    }
  | {
      kind: 'unused_time';
      amount: string;
    }
  | {
      kind: 'discount_returned';
      amount: string;
    }
  | {
      kind: 'commitment';
      commitment: string;
      spent: string;
    }
  | {
      kind: 'commitment_offset';
      amount: string;
    }
  | {
      kind: 'proration';
      full_amount: string;
      seconds_left: number;
      seconds_total: number;
      amount: string;
    };

export type StorefrontCard = {
  /** The product, or the plan's name where it has none. */
  name: string;
  kind: 'base' | 'addon';
  group: string;
  /** One for each interval and currency. */
  plans: StorefrontPlan[];
};

export type StorefrontPlan = {
  key: string;
  name: string;
  description: string | null;
  kind: 'base' | 'addon';
  default: boolean;
  currency: string;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  amount: number;
  setup_fee: number;
  minimum_commitment: number;
  trial_days: number;
  trial_needs_payment_method: boolean;
  items: {
    feature: string;
    enabled: boolean;
    value?: number | string;
    included: 'unlimited' | string;
    overage: 'block' | 'allow' | 'charge';
    price?: Price;
    /** Other prices for usage whose property has one of these values. The rest pays the item's price. */
    price_by?: {
      property: string;
      prices: Record<string, Price>;
    };
    /** An entity feature, each holder of which gets this allowance. */
    per?: string;
    reset: 'period' | 'day' | 'week' | 'month' | 'year' | 'never';
    rollover?: {
      /** The most that may be held in rolled-over units. */
      max: string;
      /** How long they last. Without it, for ever. */
      periods?: number;
    };
    prorate: boolean;
    mode: 'increment' | 'set';
    name: string;
    type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
    /** The name of the feature in per. */
    per_name: string | null;
  }[];
};

export type StripeInvoice = {
  stripe_id: string;
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  number: string | null;
  /** As of the last copy. */
  status: string;
  currency: string;
  total: number;
  amount_due: number;
  issued_at: string;
  lines: {
    description: string;
    amount: number;
  }[];
  /** Stripe's page for it, which Stripe lets expire. */
  url: string | null;
};

export type StripeMove = {
  status: 'not_started' | 'copying' | 'copied' | 'failed' | 'finished';
  /** What is being copied. */
  stage:
    | 'prices'
    | 'products'
    | 'coupons'
    | 'promotion_codes'
    | 'customers'
    | 'invoices'
    | 'credit_notes'
    | 'invoice_items'
    | 'credit_grants'
    | 'subscriptions'
    | null;
  /** Why it failed or, while copying, why it is waiting. */
  failure_message: string | null;
  counts: {
    type:
      | 'product'
      | 'price'
      | 'coupon'
      | 'promotion_code'
      | 'customer'
      | 'payment_method'
      | 'invoice'
      | 'credit_note'
      | 'invoice_item'
      | 'credit_grant'
      | 'subscription';
    copied: number;
    left_out: number;
  }[];
};

export type StripeProblem = {
  stripe_id: string;
  type:
    | 'product'
    | 'price'
    | 'coupon'
    | 'promotion_code'
    | 'customer'
    | 'payment_method'
    | 'invoice'
    | 'credit_note'
    | 'invoice_item'
    | 'credit_grant'
    | 'subscription';
  /** True where only a part of it was lost. */
  copied: boolean;
  problem: string;
};

export type StripeSubscription = {
  id: string;
  stripe_id: string;
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  status: 'at_stripe' | 'blocked' | 'taken_over' | 'handed_back';
  problem: string | null;
  currency: string;
  /** The end of the last period that Stripe has billed. */
  period_end: string | null;
  stopped_at_stripe: boolean;
  /** It was set to end before the move, so by default it does not renew here. */
  was_ending: boolean;
  stripe_total: number | null;
  billwright_total: number | null;
  differences: {
    what: string;
    stripe: string;
    billwright: string;
  }[];
  /** Ours, once it is taken over. */
  subscription: string | null;
};

export type Subscription = {
  id: string;
  status: 'incomplete' | 'trialing' | 'active' | 'past_due' | 'suspended' | 'paused' | 'canceled';
  customer: string;
  customer_external_id: string | null;
  customer_name: string;
  group: string;
  currency: string;
  plan: string;
  plan_name: string;
  plan_version: number;
  negotiated: boolean;
  /** A period that bills less is topped up to this. */
  minimum_commitment: number;
  interval: 'day' | 'week' | 'month' | 'year';
  interval_count: number;
  /** The totals bought ahead, as decimal strings. */
  quantities: Record<string, string>;
  addons: {
    plan: string;
    plan_name: string;
    quantity: number;
    trial_end: string | null;
  }[];
  /** Billed in advance each period, before discount and tax. */
  recurring_amount: number;
  /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
  collection: 'automatic' | 'invoice';
  /** Null once its cycles are over. */
  coupon: string | null;
  /** Whole ones, after the current period. */
  coupon_cycles_left: number | null;
  /** In place of cycles, for a coupon that lasts months. */
  coupon_months_left: number | null;
  starts_at: string;
  trial_end: string | null;
  /** How many it has had, trials included. 0 until it takes effect. */
  periods: number;
  current_period_start: string;
  current_period_end: string;
  calendar_billing: boolean;
  scheduled_change: {
    plan: string;
    plan_name: string;
    plan_version: number;
    negotiated: boolean;
    /** A period that bills less is topped up to this. */
    minimum_commitment: number;
    interval: 'day' | 'week' | 'month' | 'year';
    interval_count: number;
    /** The totals bought ahead, as decimal strings. */
    quantities: Record<string, string>;
    addons: {
      plan: string;
      plan_name: string;
      quantity: number;
      trial_end: string | null;
    }[];
    /** Billed in advance each period, before discount and tax. */
    recurring_amount: number;
    effective_at: string;
  } | null;
  /** The invoice that a start or a change is waiting for. */
  pending_invoice: string | null;
  /** Where to pay what it is waiting for, or is behind on. */
  payment_url: string | null;
  past_due_since: string | null;
  paused_at: string | null;
  pause_keeps_access: boolean | null;
  cancel_at_period_end: boolean;
  cancel_reason: string | null;
  /** When cancelling was asked for. */
  canceled_at: string | null;
  ended_at: string | null;
  payment_terms_days: number | null;
  purchase_order: string | null;
  provider: string | null;
  /** Its payment provider runs it, and Billwright mirrors it. */
  native: boolean;
  /** Set when the provider runs it, and we mirror it. */
  provider_reference: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type TaxAmount = {
  name: string;
  percent: string;
  inclusive: boolean;
  taxable_amount: number;
  amount: number;
};

export type TaxRate = {
  id: string;
  name: string;
  percent: string;
  inclusive: boolean;
  country: string;
  region: string | null;
  tax_class: string | null;
  seller: string | null;
  start_date: string | null;
  end_date: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

export type TimelineEntry = {
  /** The event's id. */
  id: string;
  type: string;
  /** For people, in English. The wording may change. */
  sentence: string;
  /** The id of what it happened to. */
  object: string | null;
  actor_name: string;
  created_at: string;
};

export type Todo = {
  key: string;
  urgency: 'high' | 'medium' | 'low';
  count: number;
  title: string;
  /** The dashboard page that deals with it. */
  path: string;
};

export type TopUp = {
  id: string;
  customer: string;
  feature: string;
  pack: string;
  threshold: number;
  min_hours_between: number;
  last_bought_at: string | null;
};

export type UsageEvent = {
  id: string;
  customer: string;
  customer_name: string;
  feature: string;
  entity: string | null;
  /** A set moved its counter to the value. A void took an event back. */
  kind: 'use' | 'set' | 'void';
  value: number;
  /** How far it moved its counter. */
  counted: number;
  /** How much of that grants paid for. */
  covered: number;
  properties: Record<string, string | number | boolean>;
  cost: string | null;
  reason: string | null;
  timestamp: string;
  voided_at: string | null;
  created_at: string;
};

export type UsageNotice = {
  feature: string;
  allowed: boolean;
  reason:
    | 'included'
    | 'overage_allowed'
    | 'limit_reached'
    | 'spend_cap_reached'
    | 'feature_missing'
    | 'past_due'
    | 'paused'
    | 'canceled';
  /** Null when unlimited. It leaves grants out. */
  limit: number | null;
  used: number;
  /** Null when unlimited. It counts grants and reservations. */
  remaining: number | null;
  /** The value of a value feature. */
  value: number | string | null;
  percent_used: number | null;
  /** The keys of the plans that grant it. */
  granted_by: string[];
  resets_at: string | null;
  /** On a refusal, the cheapest public plan that would allow it. */
  suggested_plan: string | null;
  /** Fit to show to a user, in the customer's language. */
  message: string;
  customer: string;
  /** The feature's name. */
  name: string;
  type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
  entity: string | null;
  overage: 'block' | 'allow' | 'charge';
  /** 80, 90 or 100. Null on a refusal. */
  threshold: number | null;
};

export type WebhookDelivery = {
  id: string;
  endpoint: string;
  event: string;
  event_type: string;
  status: 'pending' | 'succeeded' | 'failed';
  next_attempt_at: string | null;
  /** Oldest first. */
  attempts: {
    id: string;
    response_status: number | null;
    /** Its first 2,000 bytes. */
    response_body: string | null;
    /** Why there was no answer. */
    error: string | null;
    duration_ms: number;
    created_at: string;
  }[];
  created_at: string;
};

export type WebhookEndpoint = {
  id: string;
  url: string;
  description: string | null;
  events: string[];
  status: 'enabled' | 'disabled';
  disabled_reason: 'manual' | 'failing' | 'gone' | null;
  failing_since: string | null;
  timeout_seconds: number;
  max_attempts: number;
  previous_secret_expires_at: string | null;
  metadata: Record<string, string>;
  created_at: string;
};

/** The data of each type of event. */
export interface EventData {
  /** A bank line was matched, posted, rejected or unmatched. */
  'bank_line.updated': BankLine;
  /** A bank statement was imported. */
  'bank_statement.imported': BankStatement;
  /** An imported bank statement was removed. */
  'bank_statement.removed': BankStatement;
  /** A checkout closed unpaid. */
  'checkout_session.expired': CheckoutSession;
  /** A checkout closed after its last attempt had failed. */
  'checkout_session.failed': CheckoutSession;
  /** A checkout was paid or authorised, began its trial, or saved its payment method. */
  'checkout_session.succeeded': CheckoutSession;
  /** A contact was added to a customer. */
  'contact.created': Contact;
  /** A contact was moved to the bin. */
  'contact.deleted': Contact;
  /** A contact was restored from the bin. */
  'contact.restored': Contact;
  /** A contact was changed. */
  'contact.updated': Contact;
  /** A coupon was withdrawn. */
  'coupon.archived': Coupon;
  /** A coupon was created. */
  'coupon.created': Coupon;
  /** A coupon was changed or restored. */
  'coupon.updated': Coupon;
  /** A credit note was issued. */
  'credit_note.issued': CreditNote;
  /** A credit pack was taken off sale. */
  'credit_pack.archived': CreditPack;
  /** A credit pack was created. */
  'credit_pack.created': CreditPack;
  /** A credit pack was changed or restored. */
  'credit_pack.updated': CreditPack;
  /** A customer was created. */
  'customer.created': Customer;
  /** A customer was moved to the bin. */
  'customer.deleted': Customer;
  /** A customer's personal data was erased. */
  'customer.erased': Customer;
  /** A customer's billing work failed, and was set aside to be tried again. */
  'customer.parked': Customer;
  /** A customer was restored from the bin. */
  'customer.restored': Customer;
  /** A customer's details changed. */
  'customer.updated': Customer;
  /** A dispute was lost, and booked as a refund. */
  'dispute.lost': Dispute;
  /** A payer disputed a payment with their bank. */
  'dispute.opened': Dispute;
  /** A dispute was decided for you. */
  'dispute.won': Dispute;
  /** A seat or another entity was added or restored. */
  'entity.added': Entity;
  /** An entity was removed. It counts until the period ends. */
  'entity.removed': Entity;
  /** An entity's details were changed. */
  'entity.updated': Entity;
  /** A feature was archived. */
  'feature.archived': Feature;
  /** A feature was created. */
  'feature.created': Feature;
  /** A feature was changed or restored. */
  'feature.updated': Feature;
  /** Units were granted, bought or rolled over. */
  'grant.created': Grant;
  /** A grant expired with units unspent. */
  'grant.expired': Grant;
  /** All or part of a payment went into escrow. */
  'hold.created': Hold;
  /** All or part of a hold was released. */
  'hold.released': Hold;
  /** An import completed, failed or was canceled. Dry runs raise no event. */
  'import.finished': Import;
  /** An invoice's charge needs the customer to authenticate. */
  'invoice.action_required': Invoice;
  /** A submitted draft was approved. */
  'invoice.approved': Invoice;
  /** A draft was created. */
  'invoice.created': Invoice;
  /** A draft was moved to the bin. */
  'invoice.deleted': Invoice;
  /** An invoice was numbered and issued. */
  'invoice.finalized': Invoice;
  /** Nothing more is due on an invoice. */
  'invoice.paid': Invoice;
  /** An invoice's charge failed, or there was no payment method to charge. */
  'invoice.payment_failed': Invoice;
  /** A recurring invoice's draft needs a quantity for a period that has closed. Repeated until it is supplied. */
  'invoice.quantity_requested': {
    id: string;
    /** Null on a draft. */
    number: string | null;
    status: 'draft' | 'open' | 'paid' | 'void' | 'uncollectible';
    overdue: boolean;
    partly_paid: boolean;
    reason:
      | 'one_off'
      | 'recurring'
      | 'checkout'
      | 'subscription_start'
      | 'subscription_renewal'
      | 'subscription_change'
      | 'subscription_end'
      | 'usage'
      | 'credit_pack'
      | 'import';
    customer: string;
    customer_external_id: string | null;
    customer_name: string;
    subscription: string | null;
    recurring_invoice: string | null;
    seller: string;
    /** Frozen when the invoice is issued. */
    seller_details: Party | null;
    /** Frozen when the invoice is issued. */
    buyer_details: Party | null;
    currency: string;
    lines: InvoiceLine[];
    subtotal: number;
    discount_total: number;
    /** Tax by rate. */
    taxes: TaxAmount[];
    /** Inclusive and exclusive tax together. */
    tax: number;
    /** The subtotal, less the discount, plus exclusive tax. */
    total: number;
    discount:
      | {
          percent: string;
        }
      | {
          /** In the currency's minor unit. */
          amount: number;
        }
      | null;
    discount_name: string | null;
    tax_rounding: 'invoice' | 'line';
    tax_note: 'exempt' | 'reverse_charge' | null;
    /** Taken over from earlier invoices that were too small to charge. */
    carried_in: number;
    /** Too small to charge, and passed to the next invoice. */
    carried_out: number;
    credit_applied: number;
    amount_paid: number;
    /** The total of its credit notes, refunds included. */
    amount_credited: number;
    amount_refunded: number;
    amount_due: number;
    /** As amount_due; with instalments, those that are overdue, or else the next. */
    amount_due_now: number;
    instalments: Instalment[];
    /** A draft above the approval threshold. */
    needs_approval: boolean;
    /** The ids of the members and keys that may not approve it. */
    authors: string[];
    approval: Approval | null;
    awaiting_quantity: boolean;
    quantity_requests: QuantityRequest[];
    /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
    collection: 'automatic' | 'invoice';
    payment_terms_days: number;
    /** The next charge or reminder. */
    next_collection_at: string | null;
    /** The hosted page, to view, pay and download it. */
    payment_url: string | null;
    /** What the payer quotes on a transfer. */
    transfer_reference: string | null;
    /** For an Interac e-Transfer, on an invoice in CAD. */
    security_answer: string | null;
    /** Who sold it in their own name. Theirs is the buyer's invoice, and this one only a record. */
    merchant_of_record: {
      name: string;
      invoice_number: string | null;
    } | null;
    purchase_order: string | null;
    notes: string | null;
    external_reference: {
      type: string;
      id: string;
    } | null;
    metadata: Record<string, string>;
    created_at: string;
    issued_at: string | null;
    due_at: string | null;
    /** When it becomes void if it is still unpaid. */
    expires_at: string | null;
    paid_at: string | null;
    voided_at: string | null;
    quantity_key: string;
    period_start: string;
    period_end: string;
  };
  /** A requested quantity was supplied. */
  'invoice.quantity_supplied': Invoice;
  /** A submitted draft was sent back. */
  'invoice.rejected': Invoice;
  /** An invoice reached its due date unpaid, or a later reminder fell due. */
  'invoice.reminded': Invoice;
  /** An invoice was split into instalments, or one of them was waived or cancelled. */
  'invoice.rescheduled': Invoice;
  /** A draft was restored from the bin. */
  'invoice.restored': Invoice;
  /** Someone asked for an invoice to be e-mailed. */
  'invoice.sent': Invoice;
  /** A draft was submitted for approval. */
  'invoice.submitted': Invoice;
  /** A draft was edited. */
  'invoice.updated': Invoice;
  /** An invoice was voided, or expired. */
  'invoice.voided': Invoice;
  /** An invoice was written off. */
  'invoice.written_off': Invoice;
  /** A customer's override was set, changed or ended. */
  'override.updated': Override;
  /** Money was reserved, and waits to be captured. */
  'payment.authorized': Payment;
  /** An attempt to be paid failed. */
  'payment.failed': Payment;
  /** A payment was taken back out of the books, because its match with a bank line was undone. */
  'payment.reversed': Payment;
  /** A person must verify or reject a payment: a transfer, or one that its provider cannot account for. */
  'payment.review_requested': Payment;
  /** Money was received. */
  'payment.succeeded': Payment;
  /** A default card expires at the end of this month. */
  'payment_method.expiry_warned': PaymentMethod;
  /** A payment method was removed. */
  'payment_method.removed': PaymentMethod;
  /** A payment method was saved. */
  'payment_method.saved': PaymentMethod;
  /** A plan was closed to new subscribers. */
  'plan.archived': Plan;
  /** A plan was created. */
  'plan.created': Plan;
  /** A plan was changed or restored. A change of price or items raises its version. */
  'plan.updated': Plan;
  /** A plan's subscribers were moved to a newer version. */
  'plan_migration.completed': PlanMigration;
  /** A product was saved. */
  'product.created': Product;
  /** A saved product was deleted. */
  'product.deleted': Product;
  /** A saved product was changed. */
  'product.updated': Product;
  /** A promotion code was withdrawn. */
  'promotion_code.archived': PromotionCode;
  /** A promotion code was created. */
  'promotion_code.created': PromotionCode;
  /** A promotion code was restored. */
  'promotion_code.updated': PromotionCode;
  /** A recipient was created, by hand or by a split that named a new one. */
  'recipient.created': Recipient;
  /** A recipient's details or bank account changed. */
  'recipient.updated': Recipient;
  /** Its automatic charging stopped after repeated failures. */
  'recurring_invoice.charging_paused': RecurringInvoice;
  /** Its automatic charging was switched back on. */
  'recurring_invoice.charging_resumed': RecurringInvoice;
  /** A recurring invoice was set up. */
  'recurring_invoice.created': RecurringInvoice;
  /** It reached its end date, or was ended. */
  'recurring_invoice.ended': RecurringInvoice;
  /** It was paused. */
  'recurring_invoice.paused': RecurringInvoice;
  /** It was resumed. */
  'recurring_invoice.resumed': RecurringInvoice;
  /** Its lines or terms were edited. */
  'recurring_invoice.updated': RecurringInvoice;
  /** A refund made at the provider paid back more than was left of its payment. */
  'refund.exceeded_payment': Refund;
  /** A refund did not go through. */
  'refund.failed': Refund;
  /** A person must verify or reject a refund that its provider cannot account for. */
  'refund.review_requested': Refund;
  /** Money was paid back. */
  'refund.succeeded': Refund;
  /** A seller was added. */
  'seller.created': Seller;
  /** A seller was changed, archived, restored or made the default. */
  'seller.updated': Seller;
  /** A settlement was canceled. */
  'settlement.canceled': Settlement;
  /** A recipient was paid. */
  'settlement.completed': Settlement;
  /** A transfer failed, and its amount is back in the recipient's balance. */
  'settlement.failed': Settlement;
  /** A settlement went into a batch for the bank. */
  'settlement.processed': Settlement;
  /** A settlement was scheduled, or a failed one was scheduled again. */
  'settlement.scheduled': Settlement;
  /** A shared link's visitor acknowledged an invoice or the statement. */
  'shared_acknowledgement.received': SharedAcknowledgement;
  /** A shared link's visitor commented. */
  'shared_comment.received': SharedComment;
  /** A shared link was made. */
  'shared_link.created': SharedLink;
  /** A shared link was revoked. */
  'shared_link.revoked': SharedLink;
  /** A shared link's visitor uploaded a document. */
  'shared_upload.received': SharedUpload;
  /** An upload's status changed. */
  'shared_upload.reviewed': SharedUpload;
  /** A payment was split among recipients. */
  'split.created': Split;
  /** The split of a payment was undone. */
  'split.undone': Split;
  /** It was set to end with its period. */
  'subscription.cancel_scheduled': Subscription;
  /** It ended. */
  'subscription.canceled': Subscription;
  /** A change was set for the period's end. */
  'subscription.change_scheduled': Subscription;
  /** Its plan, quantities or add-ons changed. */
  'subscription.changed': Subscription;
  /** A subscription was created. It may still await payment. */
  'subscription.created': Subscription;
  /** A charge failed, or a due date passed. */
  'subscription.fell_past_due': Subscription;
  /** It was paused. */
  'subscription.paused': Subscription;
  /** A scheduled cancellation was undone. */
  'subscription.reactivated': Subscription;
  /** What it was behind on has been settled. */
  'subscription.recovered': Subscription;
  /** A long period renews soon. */
  'subscription.renewal_reminded': Subscription;
  /** A new period began. */
  'subscription.renewed': Subscription;
  /** It was resumed. */
  'subscription.resumed': Subscription;
  /** A subscription took effect, on trial or active. */
  'subscription.started': Subscription;
  /** The last retry or reminder passed without payment. */
  'subscription.suspended': Subscription;
  /** Its trial ended and billing began. */
  'subscription.trial_ended': Subscription;
  /** Its trial ends soon. */
  'subscription.trial_reminded': Subscription;
  /** Its trial, coupon, schedule or billing details were edited. */
  'subscription.updated': Subscription;
  /** A tax rate was added. */
  'tax_rate.created': TaxRate;
  /** A tax rate was deleted. */
  'tax_rate.deleted': TaxRate;
  /** A tax rate was changed. */
  'tax_rate.updated': TaxRate;
  /** An operator voided an event or set a counter. */
  'usage.corrected': UsageEvent;
  /** A request was refused. It is raised at most once an hour for a customer, feature and reason. */
  'usage.refused': UsageNotice;
  /** Usage crossed 80%, 90% or 100% of a limit. Each is raised once in a period. */
  'usage.threshold_reached': UsageNotice;
  /** An endpoint was disabled, because it kept failing or answered 410 Gone. */
  'webhook_endpoint.disabled': WebhookEndpoint;
  /** A test was sent. Only the endpoint under test gets it. */
  'webhook_endpoint.pinged': WebhookEndpoint;
}
