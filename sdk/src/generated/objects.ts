// Written by `npm run generate`. Do not edit.

export type ApiError = {
  code:
    | 'invalid_request'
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
  refunded: number;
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
  failure: string | null;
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
  failure: string | null;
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
    | 'bad_debt';
  name: string;
  type: 'asset' | 'liability' | 'revenue' | 'expense';
  /** Its number in your accounting software. */
  code: string | null;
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
  included: 'unlimited' | unknown;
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
    max: unknown;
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
        up_to: unknown | null;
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
        up_to: unknown | null;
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
      size: unknown;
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
  payment: string;
  credit_note: string | null;
  currency: string;
  amount: number;
  /** Asked for here, made at the provider, or a lost dispute. */
  origin: 'operator' | 'provider' | 'dispute';
  reason: string | null;
  failure_message: string | null;
  metadata: Record<string, string>;
  created_at: string;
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
  failure_reason: string | null;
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
    refunded: number;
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
      kind: 'commitment';
      commitment: string;
      spent: string;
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
    included: 'unlimited' | unknown;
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
      max: unknown;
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
  /** A coupon was withdrawn. */
  'coupon.archived': Coupon;
  /** A coupon was created. */
  'coupon.created': Coupon;
  /** A coupon was changed or restored. */
  'coupon.updated': Coupon;
  /** A credit note was issued. */
  'credit_note.issued': CreditNote;
  /** A customer was created. */
  'customer.created': Customer;
  /** A customer's billing work failed, and was set aside to be tried again. */
  'customer.parked': Customer;
  /** A customer's details changed. */
  'customer.updated': Customer;
  /** A feature was archived. */
  'feature.archived': Feature;
  /** A feature was created. */
  'feature.created': Feature;
  /** A feature was changed or restored. */
  'feature.updated': Feature;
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
  /** Someone asked for an invoice to be e-mailed. */
  'invoice.sent': Invoice;
  /** A draft was submitted for approval. */
  'invoice.submitted': Invoice;
  /** An invoice was voided, or expired. */
  'invoice.voided': Invoice;
  /** An invoice was written off. */
  'invoice.written_off': Invoice;
  /** An attempt to be paid failed. */
  'payment.failed': Payment;
  /** A person must verify or reject a payment: a transfer, or one that its provider cannot find. */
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
  /** A refund did not go through. */
  'refund.failed': Refund;
  /** Money was paid back. */
  'refund.succeeded': Refund;
  /** A selling entity was added. */
  'seller.created': Seller;
  /** A selling entity was changed, archived, restored or made the default. */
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
  /** A payment was split among recipients. */
  'split.created': Split;
  /** The split of a payment was undone. */
  'split.undone': Split;
  /** A tax rate was added. */
  'tax_rate.created': TaxRate;
  /** A tax rate was deleted. */
  'tax_rate.deleted': TaxRate;
  /** A tax rate was changed. */
  'tax_rate.updated': TaxRate;
  /** An endpoint was disabled, because it kept failing or answered 410 Gone. */
  'webhook_endpoint.disabled': WebhookEndpoint;
  /** A test was sent. Only the endpoint under test gets it. */
  'webhook_endpoint.pinged': WebhookEndpoint;
}
