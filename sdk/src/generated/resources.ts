// Written by `npm run generate`. Do not edit.
import type { ListPromise } from '../list.js';
import type { RequestOptions } from '../options.js';
import type {
  ApiKey,
  AuditEntry,
  BankLine,
  BankStatement,
  BinItem,
  CatalogDifference,
  Cause,
  Charge,
  CheckoutQuote,
  CheckoutSession,
  Contact,
  Coupon,
  CreditNote,
  CreditPack,
  Customer,
  Decision,
  Demo,
  Dispute,
  Email,
  EmailBody,
  Entitlement,
  Entity,
  ExchangeRate,
  Explanation,
  FailedJob,
  Feature,
  FileLayout,
  Grant,
  GrantEntry,
  Hold,
  Import,
  ImportError,
  ImportResult,
  Invitation,
  Invoice,
  InvoiceLine,
  InvoiceTemplate,
  JournalEntry,
  LedgerAccount,
  MatchSuggestion,
  Member,
  Meter,
  NegotiableOffer,
  NegotiatedTermsInput,
  Override,
  PayLink,
  Payment,
  PaymentMethod,
  PeriodUsage,
  Plan,
  PlanItem,
  PlanItemInput,
  PlanMigration,
  PlanVersion,
  PriceInput,
  Product,
  PromotionCode,
  Provider,
  ProviderEvent,
  Purge,
  Recipient,
  RecordedEvent,
  RecurringInvoice,
  Refund,
  RehearsedInvoice,
  RejectedUsageEvent,
  Report,
  RequestLog,
  Reservation,
  Sandbox,
  SearchResult,
  Seller,
  Settlement,
  SettlementBatch,
  SharedAcknowledgement,
  SharedComment,
  SharedLink,
  SharedUpload,
  Split,
  Statement,
  Step,
  StorefrontCard,
  StripeInvoice,
  StripeMove,
  StripeProblem,
  StripeSubscription,
  Subscription,
  TaxAmount,
  TaxRate,
  TimelineEntry,
  Todo,
  TopUp,
  UsageEvent,
  WebhookDelivery,
  WebhookEndpoint,
} from './objects.js';

export interface Resources {
  apiKeys: {
    /** Create an API key. */
    create(
      params: {
        name: string;
        kind?: 'secret' | 'publishable';
        /** Restricts a secret key. Without it, the key may do all that its maker may. */
        permissions?: (
          | 'catalog:read'
          | 'catalog:write'
          | 'customers:read'
          | 'customers:write'
          | 'subscriptions:read'
          | 'subscriptions:write'
          | 'usage:read'
          | 'usage:write'
          | 'invoices:read'
          | 'invoices:write'
          | 'payments:read'
          | 'payments:write'
          | 'books:read'
          | 'books:write'
          | 'developers:read'
          | 'developers:write'
          | 'settings:read'
          | 'settings:write'
          | 'team:read'
          | 'team:write'
          | 'invoices:approve'
          | 'reports:read'
          | 'audit:read'
          | 'sandboxes:write'
          | 'organization:write'
          | 'environment:read'
          | 'account:write'
          | 'storefront:read'
          | 'storefront:write'
        )[];
        /** By real time, whatever a sandbox's clock says. */
        expires_at?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** The key itself, given this once. */
      token: string;
    }>;
    /** List API keys. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        revoked?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<ApiKey>;
    /** Rename an API key. */
    update(
      params: {
        id: string;
        name?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<ApiKey>;
    /** Revoke an API key. */
    revoke(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<ApiKey>;
  };
  auditEntries: {
    /** List who did what. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of an actor's name, an operation, an object's name or id, or a request id. */
        search?: string;
        area?:
          | 'accounts'
          | 'team'
          | 'keys'
          | 'customers'
          | 'subscriptions'
          | 'invoices'
          | 'payments'
          | 'catalog'
          | 'settings';
        operation?: string;
        actor_type?: 'member' | 'api_key' | 'contact' | 'visitor' | 'system';
        /** The id of a user, key or contact. */
        actor?: string;
        /** A customer's id. */
        customer?: string;
        from?: string;
        to?: string;
      },
      options?: RequestOptions,
    ): ListPromise<AuditEntry>;
  };
  bankLines: {
    /** List bank lines, with suggested matches. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name or a reference. */
        search?: string;
        status?: 'unmatched' | 'matched' | 'posted' | 'rejected';
        statement?: string;
        sort?: 'booked_on' | 'amount';
      },
      options?: RequestOptions,
    ): ListPromise<{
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
      /** The best first. */
      suggestions: MatchSuggestion[];
    }>;
    /** Get a bank line, with suggested matches. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** The best first. */
      suggestions: MatchSuggestion[];
    }>;
    /** Post what is left of a bank line to a ledger account. Can move money. */
    post(
      params: {
        id: string;
        account: 'bank_fees' | 'provider_fees' | 'other_expenses' | 'other_income' | 'suspense';
        note?: string;
      },
      options?: RequestOptions,
    ): Promise<BankLine>;
    /** Set aside what is left of a bank line, as nothing to do with billing. */
    reject(
      params: {
        id: string;
        note?: string;
      },
      options?: RequestOptions,
    ): Promise<BankLine>;
    /** Undo a bank line's matches, posting or rejection. Can move money. */
    unmatch(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<BankLine>;
    /** Match bank lines to invoices, all or none. Can move money. */
    match(
      params: {
        matches: {
          line: string;
          invoice?: string;
          /** In place of invoice: a payment that was already recorded by hand. */
          payment?: string;
          /** By default, the lesser of what the line has left and what is due. */
          amount?: number;
        }[];
        /** Send what is above the amount due to the credit balance. */
        confirm_overpayment?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      lines: BankLine[];
    }>;
  };
  bankStatements: {
    /** Import a bank statement: CSV, xlsx, OFX or CAMT.053. */
    import(
      params: {
        filename?: string;
        /** The IBAN or number, for a file that does not give it. */
        bank_account?: string;
        dry_run?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** The new statement. Null for a dry run, and for a statement with no lines. */
      id: string | null;
      added: number;
      duplicates: number;
      /** The first 100 lines, as understood. */
      rows: {
        bank_account: string | null;
        bank_id: string | null;
        booked_on: string;
        currency: string;
        /** Money in is positive. */
        amount: number;
        counterparty: string | null;
        reference: string | null;
      }[];
      errors: ImportError[];
      notes: string[];
    }>;
    /** List imported bank statements. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<BankStatement>;
    /** See a statement's columns, and the field that each would fill. */
    inspect(
      params: {
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Null for OFX and CAMT.053, which have no columns. */
      layout: FileLayout | null;
    }>;
    /** Remove a statement that was imported by mistake. Can move money. */
    remove(
      params: {
        id: string;
        /** Reverse whatever its lines were matched or posted to. */
        unmatch?: boolean | string;
      },
      options?: RequestOptions,
    ): Promise<BankStatement>;
  };
  billingRuns: {
    /** List the invoices that billing would issue by a time if every payment succeeds, and change nothing. */
    rehearse(
      params: {
        until: string;
        customer?: string;
        flag_percent?: number;
        /** Only the flagged ones. */
        flagged?: boolean | string;
        /** A page ends once it has about this many, since one customer's are never split. */
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** By customer, and then by time. */
      data: RehearsedInvoice[];
      has_more: boolean;
      next_cursor: string | null;
      /** The customers whom the run would park. */
      failures: {
        customer: string;
        message: string;
      }[];
    }>;
  };
  bin: {
    /** List what has been deleted and can be restored. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        kind?:
          | 'customer'
          | 'contact'
          | 'draft_invoice'
          | 'invoice_template'
          | 'product'
          | 'tax_rate'
          | 'webhook_endpoint';
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<BinItem>;
    /** Restore a deleted record. */
    restore(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<BinItem>;
  };
  books: {
    /** Re-derive invoices, counters, balances and the ledger, and report any difference. */
    verify(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      ok: boolean;
      problems: string[];
    }>;
  };
  catalog: {
    /** Get every feature and plan that is not archived, as one document. */
    pull(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      features: {
        /** What your code calls it. It never changes. */
        key: string;
        name: string;
        description?: string | null;
        type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
        /** How a metered feature adds up. The default is sum. */
        aggregation?: 'sum' | 'count' | 'max' | 'last' | 'unique_count';
        /** The property whose values unique_count counts. */
        property?: string;
        /** What a customer has when no plan of theirs grants it. */
        default?: boolean | number | string | null;
        /** Using one unit of this feature spends `rate` units of that one, such as a pool of credits. */
        draws_from?: {
          feature: string;
          rate: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      }[];
      plans: {
        /** What your code calls it. It never changes. */
        key: string;
        name: string;
        description?: string | null;
        /** Plans that share it show as one card. */
        product?: string | null;
        /** The default is base. It never changes. */
        kind?: 'base' | 'addon';
        /** A customer has one subscription in each group. The default is main. */
        group?: string;
        /** Covers every customer who has no subscription. */
        default?: boolean;
        /** Whether customers may choose it themselves. The default is true. */
        public?: boolean;
        currency: string;
        interval: 'day' | 'week' | 'month' | 'year';
        interval_count?: number;
        /** The fixed fee for each period, in minor units. */
        amount: number;
        /** Charged once, with the first paid time. */
        setup_fee?: number;
        /** A period that costs less is topped up to this. */
        minimum_commitment?: number;
        trial_days?: number;
        trial_needs_payment_method?: boolean;
        /** Selects the tax rates of that class, such as reduced. */
        tax_class?: string | null;
        items?: PlanItem[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      }[];
    }>;
    /** List what pushing a document would change. */
    diff(
      params: {
        features: {
          /** What your code calls it. It never changes. */
          key: string;
          name: string;
          description?: string | null;
          type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
          /** How a metered feature adds up. The default is sum. */
          aggregation?: 'sum' | 'count' | 'max' | 'last' | 'unique_count';
          /** The property whose values unique_count counts. */
          property?: string;
          /** What a customer has when no plan of theirs grants it. */
          default?: boolean | number | string | null;
          /** Using one unit of this feature spends `rate` units of that one, such as a pool of credits. */
          draws_from?: {
            feature: string;
            rate: number | string;
          } | null;
          /** Your own labels, as a map of strings. */
          metadata?: Record<string, string>;
        }[];
        plans: {
          /** What your code calls it. It never changes. */
          key: string;
          name: string;
          description?: string | null;
          /** Plans that share it show as one card. */
          product?: string | null;
          /** The default is base. It never changes. */
          kind?: 'base' | 'addon';
          /** A customer has one subscription in each group. The default is main. */
          group?: string;
          /** Covers every customer who has no subscription. */
          default?: boolean;
          /** Whether customers may choose it themselves. The default is true. */
          public?: boolean;
          currency: string;
          interval: 'day' | 'week' | 'month' | 'year';
          interval_count?: number;
          /** The fixed fee for each period, in minor units. */
          amount: number;
          /** Charged once, with the first paid time. */
          setup_fee?: number;
          /** A period that costs less is topped up to this. */
          minimum_commitment?: number;
          trial_days?: number;
          trial_needs_payment_method?: boolean;
          /** Selects the tax rates of that class, such as reduced. */
          tax_class?: string | null;
          items?: PlanItemInput[];
          /** Your own labels, as a map of strings. */
          metadata?: Record<string, string>;
        }[];
        /** Archive the features and plans that the document leaves out. */
        archive_missing?: boolean;
      },
      options?: RequestOptions,
    ): Promise<CatalogDifference>;
    /** Make the features and plans match a document, all or nothing. */
    push(
      params: {
        features: {
          /** What your code calls it. It never changes. */
          key: string;
          name: string;
          description?: string | null;
          type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
          /** How a metered feature adds up. The default is sum. */
          aggregation?: 'sum' | 'count' | 'max' | 'last' | 'unique_count';
          /** The property whose values unique_count counts. */
          property?: string;
          /** What a customer has when no plan of theirs grants it. */
          default?: boolean | number | string | null;
          /** Using one unit of this feature spends `rate` units of that one, such as a pool of credits. */
          draws_from?: {
            feature: string;
            rate: number | string;
          } | null;
          /** Your own labels, as a map of strings. */
          metadata?: Record<string, string>;
        }[];
        plans: {
          /** What your code calls it. It never changes. */
          key: string;
          name: string;
          description?: string | null;
          /** Plans that share it show as one card. */
          product?: string | null;
          /** The default is base. It never changes. */
          kind?: 'base' | 'addon';
          /** A customer has one subscription in each group. The default is main. */
          group?: string;
          /** Covers every customer who has no subscription. */
          default?: boolean;
          /** Whether customers may choose it themselves. The default is true. */
          public?: boolean;
          currency: string;
          interval: 'day' | 'week' | 'month' | 'year';
          interval_count?: number;
          /** The fixed fee for each period, in minor units. */
          amount: number;
          /** Charged once, with the first paid time. */
          setup_fee?: number;
          /** A period that costs less is topped up to this. */
          minimum_commitment?: number;
          trial_days?: number;
          trial_needs_payment_method?: boolean;
          /** Selects the tax rates of that class, such as reduced. */
          tax_class?: string | null;
          items?: PlanItemInput[];
          /** Your own labels, as a map of strings. */
          metadata?: Record<string, string>;
        }[];
        /** Archive the features and plans that the document leaves out. */
        archive_missing?: boolean;
      },
      options?: RequestOptions,
    ): Promise<CatalogDifference>;
  };
  checklist: {
    /** See which steps towards a first payment are done. */
    get(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** The default seller has an address. */
      company: boolean;
      plan: boolean;
      /** A provider is connected or bank details are given. Always true in a sandbox. */
      provider: boolean;
      customer: boolean;
      /** There is a subscription or an issued invoice. */
      billed: boolean;
      paid: boolean;
    }>;
  };
  checkoutSecret: {
    /** Get the secret that signs the return address of checkouts. */
    get(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      secret: string;
    }>;
    /** Replace the secret that signs return addresses, at once. */
    rotate(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      secret: string;
    }>;
  };
  checkoutSessions: {
    /** Create a checkout for a plan, an invoice or an amount, or to save a payment method. */
    create(
      params?: {
        /** Without one, the page asks for the buyer's details and creates it. */
        customer?: string;
        plan?: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        coupon?: string;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** In place of the plan's own trial. */
        trial_days?: number;
        /** Let the provider run the subscription, which Billwright then mirrors. */
        native?: boolean;
        /** Let the buyer change the quantities. */
        adjustable_quantities?: boolean;
        /** Offer a field for a code. True unless there is a coupon. */
        allow_promotion_codes?: boolean;
        /** In minor units, before tax. It needs a description. */
        amount?: number;
        description?: string;
        /** In place of amount and description. */
        lines?: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          tax_class?: string | null;
        }[];
        /** Of an amount or lines. */
        currency?: string;
        invoice?: string;
        /** Only save a payment method for the customer. */
        save_method?: true;
        /** Where the buyer goes once it has succeeded, with signed parameters. */
        success_url?: string;
        /** Where the page's back link leads. */
        cancel_url?: string;
        /** In place of the routing rules. */
        provider?: string;
        /** In place of the provider's usual one. */
        style?: 'redirect' | 'embedded' | 'instructions';
        /** False only authorises the payment, for you to capture later. */
        capture?: boolean;
        /** In seconds. */
        expires_in?: number;
        /** Also copied to the subscription or invoice that it creates. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<CheckoutSession>;
    /** List checkout sessions. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        pay_link?: string;
        status?: 'open' | 'succeeded' | 'failed' | 'expired';
      },
      options?: RequestOptions,
    ): ListPromise<CheckoutSession>;
    /** Check a checkout and price it, without creating it. */
    validate(
      params?: {
        /** Without one, the page asks for the buyer's details and creates it. */
        customer?: string;
        plan?: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        coupon?: string;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** In place of the plan's own trial. */
        trial_days?: number;
        /** Let the provider run the subscription, which Billwright then mirrors. */
        native?: boolean;
        /** Let the buyer change the quantities. */
        adjustable_quantities?: boolean;
        /** Offer a field for a code. True unless there is a coupon. */
        allow_promotion_codes?: boolean;
        /** In minor units, before tax. It needs a description. */
        amount?: number;
        description?: string;
        /** In place of amount and description. */
        lines?: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          tax_class?: string | null;
        }[];
        /** Of an amount or lines. */
        currency?: string;
        invoice?: string;
        /** Only save a payment method for the customer. */
        save_method?: true;
        /** Where the buyer goes once it has succeeded, with signed parameters. */
        success_url?: string;
        /** Where the page's back link leads. */
        cancel_url?: string;
        /** In place of the routing rules. */
        provider?: string;
        /** In place of the provider's usual one. */
        style?: 'redirect' | 'embedded' | 'instructions';
        /** False only authorises the payment, for you to capture later. */
        capture?: boolean;
        /** In seconds. */
        expires_in?: number;
        /** Also copied to the subscription or invoice that it creates. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Where the routing rules would send it. */
      provider: string | null;
      /** Without a customer, before any tax that depends on the buyer's address. */
      quote: CheckoutQuote;
    }>;
    /** Get a checkout session. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<CheckoutSession>;
    /** Close an open checkout now, undoing its unpaid order. */
    expire(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<CheckoutSession>;
  };
  clock: {
    /** Get the environment's time, and when the next renewal is due. */
    get(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      now: string;
      /** False while it follows real time. */
      frozen: boolean;
      next_renewal_at: string | null;
    }>;
    /** Move a sandbox's clock forward, running all billing work on the way. Can move money. */
    advance(
      params: {
        to: string;
      },
      options?: RequestOptions,
    ): Promise<{
      now: string;
    }>;
  };
  contacts: {
    /** Add a contact to a customer. */
    create(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        email: string;
        name?: string | null;
        /** An owner changes and pays; a viewer only reads. */
        role?: 'owner' | 'viewer';
        /** Whether billing e-mail is copied to them. */
        receives_email?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Contact>;
    /** List a customer's contacts. */
    list(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<Contact>;
    /** Remove a contact, and their access to the portal. */
    delete(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Contact>;
    /** Change a contact. */
    update(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        id: string;
        name?: string | null;
        /** An owner changes and pays; a viewer only reads. */
        role?: 'owner' | 'viewer';
        /** Whether billing e-mail is copied to them. */
        receives_email?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Contact>;
  };
  coupons: {
    /** Create a coupon. */
    create(
      params: {
        key: string;
        /** Shown on invoices. The default is the key. */
        name?: string;
        percent?: string;
        /** In the currency's minor unit. */
        amount?: number;
        /** Goes with amount. */
        currency?: string;
        duration: 'once' | 'repeating' | 'forever';
        /** How many billing cycles a repeating coupon lasts. */
        cycles?: number;
        /** In place of cycles: how many months it lasts, on any interval. */
        months?: number;
        /** The plans that it is limited to. */
        plans?: string[] | null;
        starts_at?: string | null;
        /** The end of redeeming it. Those who have it keep it. */
        expires_at?: string | null;
        max_redemptions?: number | null;
        first_purchase_only?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Coupon>;
    /** List coupons. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name or key. */
        search?: string;
        /** List the archived ones instead. */
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Coupon>;
    /** Get a coupon. */
    get(
      params: {
        /** A coupon's key. */
        coupon: string;
      },
      options?: RequestOptions,
    ): Promise<Coupon>;
    /** Change a coupon's name, or who may still redeem it. */
    update(
      params: {
        /** A coupon's key. */
        coupon: string;
        /** Shown on invoices. The default is the key. */
        name?: string;
        starts_at?: string | null;
        /** The end of redeeming it. Those who have it keep it. */
        expires_at?: string | null;
        max_redemptions?: number | null;
        first_purchase_only?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Coupon>;
    /** Withdraw a coupon. Subscriptions that have it keep it. */
    archive(
      params: {
        /** A coupon's key. */
        coupon: string;
      },
      options?: RequestOptions,
    ): Promise<Coupon>;
    /** Restore an archived coupon. */
    restore(
      params: {
        /** A coupon's key. */
        coupon: string;
      },
      options?: RequestOptions,
    ): Promise<Coupon>;
  };
  creditNotes: {
    /** Credit all or part of an invoice: first what is due, then the credit balance. Can move money. */
    create(
      params: {
        invoice: string;
        /** Tax included, and spread over the lines. */
        amount?: number;
        /** In place of amount: line positions, with amounts after discount and before exclusive tax. */
        lines?: {
          line: number;
          /** In the currency's minor unit. */
          amount: number;
        }[];
        reason: 'billing_error' | 'duplicate' | 'goodwill' | 'waived' | 'other';
        memo?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<CreditNote>;
    /** List credit notes. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        invoice?: string;
        /** Part of a number. */
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<CreditNote>;
    /** See what a credit note would come to, with its tax. */
    preview(
      params: {
        invoice: string;
        /** Tax included, and spread over the lines. */
        amount?: number;
        /** In place of amount: line positions, with amounts after discount and before exclusive tax. */
        lines?: {
          line: number;
          /** In the currency's minor unit. */
          amount: number;
        }[];
      },
      options?: RequestOptions,
    ): Promise<{
      currency: string;
      subtotal: number;
      taxes: TaxAmount[];
      tax: number;
      total: number;
      /** The part that lowered what is due on its invoice. */
      against_due: number;
      /** The part that went to the customer's credit balance. */
      to_balance: number;
      /** What is left to credit of each line, before this credit note. */
      uncredited_lines: {
        line: number;
        amount: number;
      }[];
    }>;
    /** Get a credit note. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<CreditNote>;
    /** Download a credit note as a PDF. */
    getPdf(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
  };
  creditPacks: {
    /** ListedPlan a number of units for a price. */
    create(
      params: {
        key: string;
        feature: string;
        currency: string;
        name: string;
        /** The units that it grants. */
        value: number | string;
        /** In the currency's minor unit. */
        amount: number;
        /** Without it, the units never expire. */
        expires_in_days?: number | null;
        tax_class?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<CreditPack>;
    /** List credit packs. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        feature?: string;
        currency?: string;
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<CreditPack>;
    /** Change a credit pack. What has been bought stays as it was. */
    update(
      params: {
        pack: string;
        name?: string;
        /** The units that it grants. */
        value?: number | string;
        /** In the currency's minor unit. */
        amount?: number;
        /** Without it, the units never expire. */
        expires_in_days?: number | null;
        tax_class?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<CreditPack>;
    /** Stop selling a credit pack. */
    archive(
      params: {
        pack: string;
      },
      options?: RequestOptions,
    ): Promise<CreditPack>;
    /** Work out what buying a credit pack would cost. */
    previewPurchase(
      params: {
        pack: string;
        customer: string;
        quantity?: number;
      },
      options?: RequestOptions,
    ): Promise<{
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
    }>;
    /** Buy a credit pack with the saved method. Its units come once the invoice is paid. Can move money. */
    purchase(
      params: {
        pack: string;
        customer: string;
        quantity?: number;
        /** The preview's total. If it is no longer that, nothing is bought. */
        expected_total?: number;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Put an archived credit pack back on sale. */
    restore(
      params: {
        pack: string;
      },
      options?: RequestOptions,
    ): Promise<CreditPack>;
  };
  customers: {
    /** Create a customer. */
    create(
      params: {
        name: string;
        email: string;
        phone?: string | null;
        locale?: string;
        address?: {
          line1?: string;
          line2?: string;
          city?: string;
          region?: string;
          postal_code?: string;
          country?: string;
        };
        tax_ids?: {
          /** What the number is called, such as VAT or GST. */
          type: string;
          value: string;
        }[];
        external_id?: string | null;
        timezone?: string;
        /** Overrides the tax rules. */
        taxes?:
          | {
              name: string;
              percent: string;
              inclusive?: boolean;
            }[]
          | null;
        tax_exempt?: boolean;
        /** Bounds a period's overage charges. */
        spend_cap?: number | null;
        /** The seller that invoices them, if not the default. */
        seller?: string | null;
        /** The payment provider for their checkouts, if not the usual one. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** List customers. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name, e-mail address or external_id. */
        search?: string;
        currency?: string;
        parked?: boolean | string;
        sort?: 'name' | 'email' | 'credit_balance';
      },
      options?: RequestOptions,
    ): ListPromise<Customer>;
    /** Move a customer to the bin. */
    delete(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Get a customer. */
    get(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Change a customer. */
    update(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        name?: string;
        email?: string;
        phone?: string | null;
        locale?: string;
        address?: {
          line1?: string;
          line2?: string;
          city?: string;
          region?: string;
          postal_code?: string;
          country?: string;
        };
        tax_ids?: {
          /** What the number is called, such as VAT or GST. */
          type: string;
          value: string;
        }[];
        external_id?: string | null;
        timezone?: string;
        /** Overrides the tax rules. */
        taxes?:
          | {
              name: string;
              percent: string;
              inclusive?: boolean;
            }[]
          | null;
        tax_exempt?: boolean;
        /** Bounds a period's overage charges. */
        spend_cap?: number | null;
        /** The seller that invoices them, if not the default. */
        seller?: string | null;
        /** The payment provider for their checkouts, if not the usual one. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Create or update a customer by your own id. */
    upsert(
      params: {
        /** Your own id for this customer. */
        customer: string;
        name: string;
        email: string;
        phone?: string | null;
        locale?: string;
        address?: {
          line1?: string;
          line2?: string;
          city?: string;
          region?: string;
          postal_code?: string;
          country?: string;
        };
        tax_ids?: {
          /** What the number is called, such as VAT or GST. */
          type: string;
          value: string;
        }[];
        timezone?: string;
        /** Overrides the tax rules. */
        taxes?:
          | {
              name: string;
              percent: string;
              inclusive?: boolean;
            }[]
          | null;
        tax_exempt?: boolean;
        /** Bounds a period's overage charges. */
        spend_cap?: number | null;
        /** The seller that invoices them, if not the default. */
        seller?: string | null;
        /** The payment provider for their checkouts, if not the usual one. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Add to or take from a customer's credit balance. Can move money. */
    adjustBalance(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        /** In minor units. A negative amount takes credit away. */
        amount: number;
        /** Needed if the customer has never been billed. */
        currency?: string;
        reason: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Erase a customer's personal data, for good. */
    erase(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
    /** Download all of a customer's data as JSON. */
    export(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
    /** Try a parked customer's billing work again now. Can move money. */
    retryBilling(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
  };
  demo: {
    /** Fill an empty sandbox with a year of a fictional company, starting at its clock. */
    fill(params?: Record<string, never>, options?: RequestOptions): Promise<Demo>;
    /** Get how far the demo has got. */
    get(params?: Record<string, never>, options?: RequestOptions): Promise<Demo>;
  };
  disputes: {
    /** List disputes. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        payment?: string;
        status?: 'open' | 'won' | 'lost';
      },
      options?: RequestOptions,
    ): ListPromise<Dispute>;
  };
  emails: {
    /** See a customer e-mail in your brand, with sample data. */
    preview(
      params: {
        kind:
          | 'invoice_issued'
          | 'payment_instructions'
          | 'payment_link'
          | 'receipt'
          | 'payment_failed'
          | 'action_required'
          | 'overdue_reminder'
          | 'refund'
          | 'trial_ending'
          | 'renewal_coming'
          | 'plan_changed'
          | 'canceled'
          | 'suspended'
          | 'card_expiring'
          | 'usage_warning';
        locale?: string;
        seller?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      html: string;
      text: string;
      subject: string;
    }>;
    /** List the e-mails in the outbox. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of the address or the subject. */
        search?: string;
        /** A customer's id. */
        customer?: string;
        kind?: string;
        status?: 'held' | 'queued' | 'sent' | 'failed';
      },
      options?: RequestOptions,
    ): ListPromise<Email>;
    /** Get an e-mail, with its body. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Null when it holds a sign-in link and the caller lacks customers:write. */
      body: EmailBody | null;
    }>;
    /** Send an e-mail that is held, waiting or failed, now. */
    retry(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Email>;
  };
  entities: {
    /** Add a seat or another entity, or restore one that is pending removal. */
    create(
      params: {
        customer: string;
        feature: string;
        /** Your own id for it. */
        id: string;
        name?: string;
        email?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Entity>;
    /** List a customer's entities that are active or pending removal. */
    list(
      params: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer: string;
        feature?: string;
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<Entity>;
    /** Remove an entity at the end of the period. */
    delete(
      params: {
        customer: string;
        feature: string;
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Entity>;
    /** Change an entity's details. */
    update(
      params: {
        customer: string;
        feature: string;
        id: string;
        name?: string | null;
        email?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Entity>;
  };
  entitlements: {
    /** Get all that a customer may use, each with the decision for one unit. */
    list(
      params: {
        /** Its id or its external_id. */
        customer: string;
        /** Whose figures to show for allowances that each entity has of its own. */
        entity?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      customer: string;
      as_of: string;
      data: Entitlement[];
      /** A decision's message for each reason, in the customer's language. {name} is the feature's. */
      messages: Record<string, string>;
    }>;
  };
  eventTypes: {
    /** List the types of event. */
    list(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): ListPromise<{
      type: string;
      description: string;
    }>;
  };
  events: {
    /** List past events. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Such as invoice.paid or invoice.*. */
        type?: string;
        customer?: string;
        /** The id of what the event is about. */
        object?: string;
        from?: string;
        to?: string;
      },
      options?: RequestOptions,
    ): ListPromise<RecordedEvent>;
    /** Get an event. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecordedEvent>;
  };
  exchangeRates: {
    /** List exchange rates, the latest first. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<ExchangeRate>;
    /** Say what a currency is worth in a reporting currency, from a date on. */
    set(
      params: {
        currency: string;
        /** The reporting currency. */
        base: string;
        date: string;
        /** Major units of base for one of currency. */
        rate: string;
      },
      options?: RequestOptions,
    ): Promise<ExchangeRate>;
    /** Delete an exchange rate. */
    delete(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<ExchangeRate>;
  };
  failedJobs: {
    /** List background jobs whose last attempt failed. */
    list(
      params?: {
        limit?: number;
        cursor?: string;
        include_total?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<FailedJob>;
    /** Give up on a failed job for good. */
    discard(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<FailedJob>;
    /** Run a failed job again now, with all its attempts restored. */
    retry(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<FailedJob>;
  };
  features: {
    /** Create a feature. */
    create(
      params: {
        /** What your code calls it. It never changes. */
        key: string;
        name: string;
        description?: string | null;
        type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
        /** How a metered feature adds up. The default is sum. */
        aggregation?: 'sum' | 'count' | 'max' | 'last' | 'unique_count';
        /** The property whose values unique_count counts. */
        property?: string;
        /** What a customer has when no plan of theirs grants it. */
        default?: boolean | number | string | null;
        /** Using one unit of this feature spends `rate` units of that one, such as a pool of credits. */
        draws_from?: {
          feature: string;
          rate: number | string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Feature>;
    /** List features. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name or key. */
        search?: string;
        type?: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
        /** List the archived ones instead. */
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Feature>;
    /** Get a feature. */
    get(
      params: {
        /** A feature's key. */
        feature: string;
      },
      options?: RequestOptions,
    ): Promise<Feature>;
    /** Change a feature. */
    update(
      params: {
        /** A feature's key. */
        feature: string;
        name?: string;
        description?: string | null;
        /** What a customer has when no plan of theirs grants it. */
        default?: boolean | number | string | null;
        /** Using one unit of this feature spends `rate` units of that one, such as a pool of credits. */
        draws_from?: {
          feature: string;
          rate: number | string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Feature>;
    /** Archive a feature that no plan on sale uses. */
    archive(
      params: {
        /** A feature's key. */
        feature: string;
      },
      options?: RequestOptions,
    ): Promise<Feature>;
    /** Restore an archived feature. */
    restore(
      params: {
        /** A feature's key. */
        feature: string;
      },
      options?: RequestOptions,
    ): Promise<Feature>;
  };
  grants: {
    /** Raise or lower a customer's granted units, with a reason. */
    adjust(
      params: {
        customer: string;
        feature: string;
        /** Negative to take units away. */
        value: number | string;
        /** Why, for the record. */
        reason: string;
      },
      options?: RequestOptions,
    ): Promise<{
      customer: string;
      feature: string;
      balance: number;
    }>;
    /** List each change to a customer's granted units, with the balance before and after. */
    listEntries(
      params: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer: string;
        feature?: string;
      },
      options?: RequestOptions,
    ): ListPromise<GrantEntry>;
    /** Give a customer units that outlive the period. */
    create(
      params: {
        customer: string;
        feature: string;
        value: number | string;
        expires_at?: string;
        reason?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Grant>;
    /** List a customer's grants. */
    list(
      params: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer: string;
        feature?: string;
        /** Only those with units left. */
        unspent?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Grant>;
  };
  holds: {
    /** Hold all or part of a payment in escrow. Can move money. */
    create(
      params: {
        payment: string;
        /** All that is left, if absent. */
        amount?: number;
        reason: string;
        /** When whatever is still held is released by itself. */
        release_at?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Hold>;
    /** List holds. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer?: string;
        payment?: string;
        /** Whether anything is still held. */
        open?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Hold>;
    /** Get a hold. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Hold>;
    /** Release all or part of a hold. Can move money. */
    release(
      params: {
        id: string;
        /** All that is held, if absent. */
        amount?: number;
      },
      options?: RequestOptions,
    ): Promise<Hold>;
  };
  imports: {
    /** List imports. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        kind?: 'customers' | 'subscriptions' | 'invoices' | 'balances' | 'usage';
        dry_run?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Import>;
    /** Import credit balances from CSV or xlsx. Can move money. */
    balances(
      params: {
        filename?: string;
        /** Reports what would happen, and saves none of it. */
        dry_run?: boolean | string;
        /** Answers at once, as a long import always does. */
        background?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<ImportResult>;
    /** Import customers from CSV or xlsx. */
    customers(
      params: {
        filename?: string;
        /** Reports what would happen, and saves none of it. */
        dry_run?: boolean | string;
        /** Answers at once, as a long import always does. */
        background?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<ImportResult>;
    /** See a file's columns, and the field that each would fill. */
    inspect(
      params: {
        kind: 'customers' | 'subscriptions' | 'invoices' | 'balances' | 'usage';
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<FileLayout>;
    /** Import open invoices from CSV or xlsx. Can move money. */
    invoices(
      params: {
        filename?: string;
        /** Reports what would happen, and saves none of it. */
        dry_run?: boolean | string;
        /** Answers at once, as a long import always does. */
        background?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<ImportResult>;
    /** Import running subscriptions from CSV or xlsx. Can move money. */
    subscriptions(
      params: {
        filename?: string;
        /** Reports what would happen, and saves none of it. */
        dry_run?: boolean | string;
        /** Answers at once, as a long import always does. */
        background?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<ImportResult>;
    /** Import usage from CSV or xlsx. */
    usage(
      params: {
        filename?: string;
        /** Reports what would happen, and saves none of it. */
        dry_run?: boolean | string;
        /** Answers at once, as a long import always does. */
        background?: boolean | string;
        /** JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out. */
        mapping?: Record<string, string>;
        /** The sheet of a workbook. */
        sheet?: string;
        /** Such as windows-1250, for text that is not Unicode. */
        encoding?: string;
        /** How to read 03/04/2025. */
        date_order?: 'dmy' | 'mdy' | 'ymd';
        /** How to read 1,234. */
        decimal_mark?: '.' | ',';
        /** For dates that name no offset. UTC by default. */
        timezone?: string;
        /** For rows that name no currency. */
        currency?: string;
        file: Uint8Array | string;
      },
      options?: RequestOptions,
    ): Promise<ImportResult>;
    /** Get an import and its progress. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Import>;
    /** Stop an import, keeping the rows saved so far. */
    cancel(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Import>;
    /** List the rows that an import refused. */
    listErrors(
      params: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        id: string;
      },
      options?: RequestOptions,
    ): ListPromise<ImportError>;
  };
  invitations: {
    /** Invite someone to the team. */
    create(
      params: {
        /** Inviting an address again replaces its earlier link. */
        email: string;
        role: 'owner' | 'admin' | 'finance' | 'support' | 'viewer';
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
      id: string;
      email: string;
      role: 'owner' | 'admin' | 'finance' | 'support' | 'viewer';
      status: 'pending' | 'expired';
      invited_by: string;
      expires_at: string;
      metadata: Record<string, string>;
      created_at: string;
      /** Given once, for you to pass on, when there is no mail server to send it. */
      url: string | null;
    }>;
    /** List invitations that have not been accepted. */
    list(params?: Record<string, never>, options?: RequestOptions): ListPromise<Invitation>;
    /** Revoke an invitation. */
    revoke(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invitation>;
  };
  invoiceTemplates: {
    /** Create a template for recurring invoices. */
    create(
      params: {
        name: string;
        currency: string;
        lines: {
          description: string;
          quantity?: number | string | null;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** In place of quantity: asks for it under this key when each period closes. */
          quantity_key?: string | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        interval: 'day' | 'week' | 'month' | 'year';
        /** 1 unless given. */
        interval_count?: number;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        notes?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<InvoiceTemplate>;
    /** List the templates for recurring invoices. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name. */
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<InvoiceTemplate>;
    /** Delete a template. */
    delete(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<InvoiceTemplate>;
    /** Get a template. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<InvoiceTemplate>;
    /** Edit a template. Recurring invoices that were made from it stay as they are. */
    update(
      params: {
        id: string;
        name?: string;
        currency?: string;
        lines?: {
          description: string;
          quantity?: number | string | null;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** In place of quantity: asks for it under this key when each period closes. */
          quantity_key?: string | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        interval?: 'day' | 'week' | 'month' | 'year';
        /** 1 unless given. */
        interval_count?: number;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        notes?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<InvoiceTemplate>;
  };
  invoices: {
    /** Create a draft invoice. */
    create(
      params: {
        currency: string;
        lines: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** The service period. */
          period?: {
            start: string;
            end: string;
          } | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        tax_rounding?: 'invoice' | 'line';
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        seller?: string;
        /** Days from issue until payment is due. */
        payment_terms_days?: number;
        /** When it becomes void if it is still unpaid. */
        expires_at?: string | null;
        purchase_order?: string | null;
        notes?: string | null;
        external_reference?: {
          type: string;
          id: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** List invoices. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        /** Only these invoices, with commas between them. */
        ids?: string;
        subscription?: string;
        recurring_invoice?: string;
        status?:
          | 'draft'
          | 'open'
          | 'paid'
          | 'void'
          | 'uncollectible'
          | 'overdue'
          | 'partly_paid'
          | 'refunded'
          | 'awaiting_approval'
          | 'rejected'
          | 'awaiting_quantity';
        currency?: string;
        /** Both ends are included. */
        issued_from?: string;
        issued_to?: string;
        external_type?: string;
        external_id?: string;
        /** Part of a number, purchase order or outside id. */
        search?: string;
        sort?: 'total' | 'amount_due' | 'due_at';
      },
      options?: RequestOptions,
    ): ListPromise<Invoice>;
    /** Work out the totals of a draft without saving it. */
    preview(
      params: {
        currency: string;
        lines: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** The service period. */
          period?: {
            start: string;
            end: string;
          } | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        tax_rounding?: 'invoice' | 'line';
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        seller?: string;
        /** Days from issue until payment is due. */
        payment_terms_days?: number;
        /** When it becomes void if it is still unpaid. */
        expires_at?: string | null;
        purchase_order?: string | null;
        notes?: string | null;
        external_reference?: {
          type: string;
          id: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
    }>;
    /** Delete a draft invoice. */
    delete(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Get an invoice. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Edit a draft invoice. */
    update(
      params: {
        id: string;
        currency?: string;
        lines?: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** The service period. */
          period?: {
            start: string;
            end: string;
          } | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        tax_rounding?: 'invoice' | 'line';
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        seller?: string;
        /** Days from issue until payment is due. */
        payment_terms_days?: number;
        /** When it becomes void if it is still unpaid. */
        expires_at?: string | null;
        purchase_order?: string | null;
        notes?: string | null;
        external_reference?: {
          type: string;
          id: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Approve someone else's submitted draft, which issues it. Can move money. */
    approve(
      params: {
        id: string;
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Charge an open invoice to the customer's saved payment method now. Can move money. */
    charge(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** See how much of an invoice other documents have credited, which voiding or refunding it would give twice. */
    getCreditedElsewhere(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      number: string | null;
      currency: string;
      /** With tax. Unused time that was set against an upgrade, for example. */
      amount: number;
    }>;
    /** Number, freeze and issue a draft. Can move money. */
    finalize(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Split what is due on an invoice into dated instalments. */
    split(
      params: {
        id: string;
        instalments: {
          /** In the currency's minor unit. */
          amount: number;
          due_date: string;
        }[];
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Cancel an instalment, moving its amount to the last unpaid one. */
    cancelInstalment(
      params: {
        id: string;
        number: number;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Forgive what is unpaid of an instalment, with a credit note. Can move money. */
    waiveInstalment(
      params: {
        id: string;
        number: number;
        memo?: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Explain an invoice line in plain words and arithmetic, down to its usage events or seats. */
    explainLine(
      params: {
        id: string;
        position: number;
        /** By default, the customer's. */
        locale?: string;
        /** For older usage events. */
        cursor?: string;
      },
      options?: RequestOptions,
    ): Promise<Explanation>;
    /** Download an invoice as a PDF. */
    getPdf(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
    /** Supply the quantities that a recurring invoice's draft asked for. The last one issues it. Can move money. */
    supplyQuantities(
      params: {
        id: string;
        /** By key. */
        quantities: Record<string, number | string>;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Send someone else's submitted draft back, with a reason. */
    reject(
      params: {
        id: string;
        reason: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** E-mail an issued invoice to the customer, with its PDF. */
    send(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Submit a draft for approval. */
    submit(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Void an unpaid invoice. Can move money. */
    void(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
    /** Stop chasing an invoice, and book it as bad debt. Can move money. */
    writeOff(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Invoice>;
  };
  ledger: {
    /** List the ledger's accounts. */
    listAccounts(params?: Record<string, never>, options?: RequestOptions): ListPromise<LedgerAccount>;
    /** Set the code that an account has in your accounting software. */
    updateAccount(
      params: {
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
        code: string | null;
      },
      options?: RequestOptions,
    ): Promise<LedgerAccount>;
    /** List journal entries. */
    listEntries(
      params?: {
        /** The first day, in UTC. */
        from?: string;
        /** The last day, in UTC. */
        to?: string;
        account?:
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
        currency?: string;
        customer?: string;
        /** The id of an invoice, payment or other cause. */
        cause?: string;
        /** Part of a description. */
        search?: string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<JournalEntry>;
    /** Get a journal entry. */
    getEntry(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<JournalEntry>;
    /** Download the journal as CSV, with your account codes. */
    exportJournal(
      params?: {
        /** The first day, in UTC. */
        from?: string;
        /** The last day, in UTC. */
        to?: string;
        account?:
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
        currency?: string;
        customer?: string;
        /** The id of an invoice, payment or other cause. */
        cause?: string;
        /** Part of a description. */
        search?: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
    /** Get every account's movements and balance, by currency. */
    trialBalance(
      params?: {
        /** The first day, in UTC. */
        from?: string;
        /** The last day, in UTC. */
        to?: string;
        currency?: string;
      },
      options?: RequestOptions,
    ): ListPromise<{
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
      currency: string;
      /** The balance before the first day. A debit balance is positive. */
      opening: number;
      debit: number;
      credit: number;
      closing: number;
    }>;
  };
  members: {
    /** List the members of the team. */
    list(params?: Record<string, never>, options?: RequestOptions): ListPromise<Member>;
    /** Remove a member. */
    remove(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Member>;
    /** Change a member's role. */
    update(
      params: {
        id: string;
        role?: 'owner' | 'admin' | 'finance' | 'support' | 'viewer';
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Member>;
  };
  overrides: {
    /** List a customer's overrides that are in force. */
    list(
      params: {
        customer: string;
      },
      options?: RequestOptions,
    ): ListPromise<Override>;
    /** End an override now. */
    delete(
      params: {
        customer: string;
        feature: string;
      },
      options?: RequestOptions,
    ): Promise<Override>;
    /** Give one customer other terms for a feature than their plans do. */
    set(
      params: {
        customer: string;
        feature: string;
        /** False takes the feature away. */
        enabled?: boolean;
        value?: number | string;
        included?: 'unlimited' | number | string;
        expires_at?: string | null;
        reason?: string | null;
      },
      options?: RequestOptions,
    ): Promise<Override>;
  };
  payLinks: {
    /** Create an address at which anyone can buy a plan or pay an amount. */
    create(
      params: {
        /** For your own list. */
        name: string;
        plan?: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        coupon?: string;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** In place of the plan's own trial. */
        trial_days?: number;
        /** Let the provider run the subscription, which Billwright then mirrors. */
        native?: boolean;
        /** Let the buyer change the quantities. */
        adjustable_quantities?: boolean;
        /** Offer a field for a code. True unless there is a coupon. */
        allow_promotion_codes?: boolean;
        /** In minor units, before tax. It needs a description. */
        amount?: number;
        description?: string;
        /** In place of amount and description. */
        lines?: {
          description: string;
          quantity: number | string;
          /** A decimal string, in minor units. */
          unit_amount: string;
          tax_class?: string | null;
        }[];
        /** Of an amount or lines. */
        currency?: string;
        provider?: string;
        /** Where the buyer goes once it has succeeded, with signed parameters. */
        success_url?: string;
        expires_at?: string;
        /** Copied to each of its checkouts. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<PayLink>;
    /** List pay links. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<PayLink>;
    /** Get a pay link. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<PayLink>;
    /** Stop a pay link from starting checkouts. */
    deactivate(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<PayLink>;
  };
  paymentMethods: {
    /** Save a payment method as the default, and retry what has failed. Can move money. */
    create(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        provider: string;
        /** The provider's token for it. Never a card number. */
        token: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<PaymentMethod>;
    /** List a customer's payment methods. */
    list(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<PaymentMethod>;
    /** Remove a payment method. */
    delete(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        id: string;
      },
      options?: RequestOptions,
    ): Promise<PaymentMethod>;
    /** Make a payment method the default, and retry what has failed. Can move money. */
    makeDefault(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        id: string;
      },
      options?: RequestOptions,
    ): Promise<PaymentMethod>;
  };
  payments: {
    /** Record money received outside Billwright. Can move money. */
    create(
      params: {
        invoice: string;
        provider: 'manual';
        /** In the currency's minor unit. */
        amount: number;
        /** Send what is above the amount due to the credit balance. */
        confirm_overpayment?: boolean;
        note?: string;
        /** The record that this belongs to in another system. */
        external_reference?: {
          type: string;
          id: string;
        };
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** List payments, one for each attempt. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        /** Only these payments, with commas between them. */
        ids?: string;
        invoice?: string;
        status?: 'processing' | 'requires_action' | 'authorized' | 'succeeded' | 'failed';
        provider?: string;
        needs_review?: boolean | string;
        external_type?: string;
        external_id?: string;
        /** Part of the provider's reference, the note or the outside id. */
        search?: string;
        sort?: 'amount';
      },
      options?: RequestOptions,
    ): ListPromise<Payment>;
    /** Get a payment. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Change a payment's outside reference or metadata. */
    update(
      params: {
        id: string;
        external_reference?: {
          type: string;
          id: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Release an authorised payment without taking it. Can move money. */
    cancel(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Take all or part of an authorised payment. Can move money. */
    capture(
      params: {
        id: string;
        /** Without it, all. The rest is released. */
        amount?: number;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Work out a split without making it. */
    previewSplit(
      params: {
        id: string;
        rules: {
          /** An id or external_id. A new external_id creates the recipient. */
          recipient: string;
          percent: string;
        }[];
        /** What the platform keeps of each recipient's share. */
        commission_percent?: string;
        /** Who bears the provider's fee: the platform alone, or every share in proportion. */
        fee_bearer?: 'platform' | 'shared';
      },
      options?: RequestOptions,
    ): Promise<{
      splits: {
        /** The recipient's external_id, or their id if they have none. */
        recipient: string;
        percent: string;
        /** After commission, fee and refunds. */
        amount: number;
        commission: number;
        fee: number;
      }[];
      remainder: number;
    }>;
    /** Read a payment, its refunds and its disputes from its provider now. */
    refresh(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Pay back all or part of a payment, with a credit note or from the credit balance. Can move money. */
    refund(
      params: {
        id: string;
        /** In minor units. Without it, all that is left. */
        amount?: number;
        reason?: string;
        /** The money went back some other way: only record it. */
        by_hand?: boolean;
        /** Pay back credit that this payment bought. It leaves the balance, with no new credit note. */
        from_balance?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Refund>;
    /** Get how much of the credit balance a payment bought and can pay back. */
    getRefundableCredit(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      currency: string;
      /** The most that a refund with from_balance can be. */
      amount: number;
    }>;
    /** Say that the money of a payment that needs review never arrived. Can move money. */
    reject(
      params: {
        id: string;
        /** The customer may see it. */
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
    /** Get who a payment belongs to. */
    getSplit(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Split>;
    /** Split a payment among recipients. Can move money. */
    split(
      params: {
        id: string;
        rules: {
          /** An id or external_id. A new external_id creates the recipient. */
          recipient: string;
          percent: string;
        }[];
        /** What the platform keeps of each recipient's share. */
        commission_percent?: string;
        /** Who bears the provider's fee: the platform alone, or every share in proportion. */
        fee_bearer?: 'platform' | 'shared';
      },
      options?: RequestOptions,
    ): Promise<Split>;
    /** Undo a split that has not been paid out. Can move money. */
    undoSplit(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Split>;
    /** Confirm that the money of a payment that needs review has arrived. Can move money. */
    verify(
      params: {
        id: string;
        /** What arrived, if not what was expected. Any excess is credited. */
        amount?: number;
        /** The provider's id for it, which a refund will need. */
        provider_reference?: string;
        note?: string;
      },
      options?: RequestOptions,
    ): Promise<Payment>;
  };
  planMigrations: {
    /** Move a plan's subscribers to its current version, in the background. Can move money. */
    create(
      params: {
        plan: string;
        /** At each subscriber's next renewal, or now and prorated. */
        timing?: 'now' | 'period_end';
        /** Only this version. */
        from_version?: number;
        /** The version that was previewed. If the plan has moved on, nothing starts. */
        to_version?: number;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<PlanMigration>;
    /** List the moves of subscribers to newer versions. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        plan?: string;
      },
      options?: RequestOptions,
    ): ListPromise<PlanMigration>;
    /** List the subscribers of a plan's older versions, and what each would pay on the current one. */
    preview(
      params: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        plan: string;
        /** At each subscriber's next renewal, or now and prorated. */
        timing?: 'now' | 'period_end';
        /** Only this version. */
        from_version?: number;
      },
      options?: RequestOptions,
    ): ListPromise<{
      /** The subscription's. */
      id: string;
      customer: string;
      customer_external_id: string | null;
      customer_name: string;
      currency: string;
      before: {
        recurring_amount: number;
        interval: 'day' | 'week' | 'month' | 'year';
        interval_count: number;
      };
      /** Null if it would be skipped. */
      after: {
        recurring_amount: number;
        interval: 'day' | 'week' | 'month' | 'year';
        interval_count: number;
        effective_at: string;
        /** Negative for a credit. */
        total_now: number;
      } | null;
      skip_reason: string | null;
    }>;
    /** Get the progress of a move to a newer version. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<PlanMigration>;
  };
  plans: {
    /** Create a plan. */
    create(
      params: {
        /** What your code calls it. It never changes. */
        key: string;
        name: string;
        description?: string | null;
        /** Plans that share it show as one card. */
        product?: string | null;
        /** The default is base. It never changes. */
        kind?: 'base' | 'addon';
        /** A customer has one subscription in each group. The default is main. */
        group?: string;
        /** Covers every customer who has no subscription. */
        default?: boolean;
        /** Whether customers may choose it themselves. The default is true. */
        public?: boolean;
        currency: string;
        interval: 'day' | 'week' | 'month' | 'year';
        interval_count?: number;
        /** The fixed fee for each period, in minor units. */
        amount: number;
        /** Charged once, with the first paid time. */
        setup_fee?: number;
        /** A period that costs less is topped up to this. */
        minimum_commitment?: number;
        trial_days?: number;
        trial_needs_payment_method?: boolean;
        /** Selects the tax rates of that class, such as reduced. */
        tax_class?: string | null;
        items?: PlanItemInput[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** List plans. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name, key or product. */
        search?: string;
        kind?: 'base' | 'addon';
        group?: string;
        product?: string;
        currency?: string;
        public?: boolean | string;
        /** List the archived ones instead. */
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Plan>;
    /** Get a plan. */
    get(
      params: {
        /** A plan's key or id. */
        plan: string;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** Change a plan. A new price or items make a new version, and subscribers keep theirs. */
    update(
      params: {
        /** A plan's key. */
        plan: string;
        name?: string;
        description?: string | null;
        /** Plans that share it show as one card. */
        product?: string | null;
        /** Covers every customer who has no subscription. */
        default?: boolean;
        /** Whether customers may choose it themselves. The default is true. */
        public?: boolean;
        currency?: string;
        interval?: 'day' | 'week' | 'month' | 'year';
        interval_count?: number;
        /** The fixed fee for each period, in minor units. */
        amount?: number;
        /** Charged once, with the first paid time. */
        setup_fee?: number;
        /** A period that costs less is topped up to this. */
        minimum_commitment?: number;
        trial_days?: number;
        trial_needs_payment_method?: boolean;
        /** Selects the tax rates of that class, such as reduced. */
        tax_class?: string | null;
        items?: PlanItemInput[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** Close a plan to new subscribers. */
    archive(
      params: {
        /** A plan's key. */
        plan: string;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** Copy a plan under a new key, with any changes. */
    duplicate(
      params: {
        /** A plan's key. */
        plan: string;
        name?: string;
        description?: string | null;
        /** Plans that share it show as one card. */
        product?: string | null;
        /** Covers every customer who has no subscription. */
        default?: boolean;
        /** Whether customers may choose it themselves. The default is true. */
        public?: boolean;
        currency?: string;
        interval?: 'day' | 'week' | 'month' | 'year';
        interval_count?: number;
        /** The fixed fee for each period, in minor units. */
        amount?: number;
        /** Charged once, with the first paid time. */
        setup_fee?: number;
        /** A period that costs less is topped up to this. */
        minimum_commitment?: number;
        trial_days?: number;
        trial_needs_payment_method?: boolean;
        /** Selects the tax rates of that class, such as reduced. */
        tax_class?: string | null;
        items?: PlanItemInput[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        key: string;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** Put an archived plan back on sale. */
    restore(
      params: {
        /** A plan's key. */
        plan: string;
      },
      options?: RequestOptions,
    ): Promise<Plan>;
    /** List a plan's versions. */
    listVersions(
      params: {
        /** A plan's key. */
        plan: string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<PlanVersion>;
  };
  portalLinks: {
    /** Make a short-lived link that signs a customer in to their portal. */
    create(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        /** A contact's id, to enter in their role. Without one, as an owner. */
        contact?: string;
        /** In seconds. */
        expires_in?: number;
        /** Where the portal links back to. */
        return_url?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      customer: string;
      url: string;
      expires_at: string;
    }>;
    /** E-mail a portal link to a customer or one of their contacts. */
    send(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        /** A contact's id, to enter in their role. Without one, as an owner. */
        contact?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      customer: string;
      sent_to: string;
    }>;
  };
  prices: {
    /** Work out what a quantity costs at a price. */
    calculate(
      params: {
        price: PriceInput;
        quantity: number | string;
        included?: 'unlimited' | number | string;
      },
      options?: RequestOptions,
    ): Promise<{
      amount: number;
      steps: Step[];
    }>;
    /** Show who would have paid more or less for past usage under a draft price. */
    replay(
      params: {
        feature: string;
        currency: string;
        price: PriceInput;
        /** In place of the allowance that each customer had. */
        included?: number | string;
        /** Periods that ended since then. By default, 90 days ago. */
        from?: string;
        to?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      currency: string;
      billed: number;
      would_pay: number;
      difference: number;
      customers_paying_more: number;
      customers_paying_less: number;
      customers_unchanged: number;
      /** The 100 largest differences. All amounts are before discounts and tax, and the draft ignores spend caps. */
      data: {
        customer: string;
        customer_name: string;
        billed: number;
        would_pay: number;
        difference: number;
      }[];
    }>;
  };
  products: {
    /** Save a product for invoice lines. */
    create(
      params: {
        name: string;
        description?: string | null;
        currency: string;
        /** A decimal string, in minor units. */
        unit_amount: string;
        tax_class?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Product>;
    /** List saved products. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name or description. */
        search?: string;
        currency?: string;
        sort?: 'name';
      },
      options?: RequestOptions,
    ): ListPromise<Product>;
    /** Delete a saved product. Invoices keep their lines. */
    delete(
      params: {
        product: string;
      },
      options?: RequestOptions,
    ): Promise<Product>;
    /** Get a saved product. */
    get(
      params: {
        product: string;
      },
      options?: RequestOptions,
    ): Promise<Product>;
    /** Change a saved product. */
    update(
      params: {
        product: string;
        name?: string;
        description?: string | null;
        currency?: string;
        /** A decimal string, in minor units. */
        unit_amount?: string;
        tax_class?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Product>;
  };
  promotionCodes: {
    /** Create a code that customers can type to get a coupon. */
    create(
      params: {
        coupon: string;
        /** What customers type, in any case. */
        code: string;
        expires_at?: string | null;
        max_redemptions?: number | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<PromotionCode>;
    /** List promotion codes. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        coupon?: string;
        /** Part of a code. */
        search?: string;
        /** List the archived ones instead. */
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<PromotionCode>;
    /** Withdraw a promotion code. */
    archive(
      params: {
        /** The code, in any case. */
        code: string;
      },
      options?: RequestOptions,
    ): Promise<PromotionCode>;
    /** Restore an archived promotion code. */
    restore(
      params: {
        /** The code, in any case. */
        code: string;
      },
      options?: RequestOptions,
    ): Promise<PromotionCode>;
  };
  providerEvents: {
    /** List the webhooks received from payment providers. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        provider?: string;
        status?: 'pending' | 'processed' | 'ignored' | 'failed';
        /** Part of its type, or of the provider's id for it or its subject. */
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<ProviderEvent>;
    /** Get a provider's webhook, with its body. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** JSON, as text. */
      payload: string;
    }>;
    /** Process a provider's webhook again, which is always safe. */
    replay(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<ProviderEvent>;
  };
  providers: {
    /** List the payment providers on offer, with their connections. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<Provider>;
    /** Get a provider, its connection and what depends on it. */
    get(
      params: {
        provider: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      dependents: {
        /** Saved methods, which could no longer be charged. */
        payment_methods: number;
        /** Live subscriptions that renew on one of those, or that name the provider. */
        subscriptions: number;
        /** Payments whose outcome could no longer be learnt. */
        pending_payments: number;
        open_checkouts: number;
      };
    }>;
    /** Check now that a provider answers and accepts its credentials. */
    check(
      params: {
        provider: string;
      },
      options?: RequestOptions,
    ): Promise<Provider>;
    /** Check a provider's credentials and store them, encrypted. */
    connect(
      params: {
        provider: string;
        /** One that is left out stays as it is. An empty one is cleared. */
        settings: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Whether this call registered the webhook address. */
      webhook_registered: boolean;
    }>;
    /** Forget a provider's credentials. */
    disconnect(
      params: {
        provider: string;
        /** Even though something depends on it. */
        force?: boolean;
      },
      options?: RequestOptions,
    ): Promise<Provider>;
  };
  recipients: {
    /** Create a recipient. */
    create(
      params: {
        external_id?: string | null;
        name: string;
        email?: string | null;
        bank_account?: {
          holder: string;
          /** An IBAN or a local account number. */
          number: string;
          /** A BIC, routing number or sort code. */
          bank_code?: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Recipient>;
    /** List recipients. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<Recipient>;
    /** Get a recipient, with their balances. */
    get(
      params: {
        /** An id or external_id. */
        recipient: string;
      },
      options?: RequestOptions,
    ): Promise<Recipient>;
    /** Change a recipient. */
    update(
      params: {
        /** An id or external_id. */
        recipient: string;
        external_id?: string | null;
        name?: string;
        email?: string | null;
        bank_account?: {
          holder: string;
          /** An IBAN or a local account number. */
          number: string;
          /** A BIC, routing number or sort code. */
          bank_code?: string;
        } | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Recipient>;
    /** List the changes to a recipient's balances. */
    listMovements(
      params: {
        /** An id or external_id. */
        recipient: string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<{
      id: string;
      type: 'split' | 'split_undone' | 'hold' | 'release' | 'refund' | 'settlement' | 'settlement_failed';
      cause: Cause;
      currency: string;
      available: number;
      held: number;
      created_at: string;
    }>;
  };
  recurringInvoices: {
    /** Invoice a customer on a schedule, from a template or from lines of its own. Can move money. */
    create(
      params: {
        name?: string;
        currency?: string;
        lines?: {
          description: string;
          quantity?: number | string | null;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** In place of quantity: asks for it under this key when each period closes. */
          quantity_key?: string | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        interval?: 'day' | 'week' | 'month' | 'year';
        /** 1 unless given. */
        interval_count?: number;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        notes?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** No period that starts after this day is invoiced. */
        end_date?: string | null;
        purchase_order?: string | null;
        seller?: string | null;
        /** A customer's id or external_id. */
        customer: string;
        /** Copied for every field that is not given. */
        template?: string;
        /** The first period's first day, in the customer's time zone. Today unless given. */
        start_date?: string;
        /** arrears if a quantity varies, otherwise advance, unless given. */
        timing?: 'advance' | 'arrears';
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** List recurring invoices. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        status?: 'active' | 'paused' | 'ended' | 'charging_paused';
        /** Part of a name. */
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<RecurringInvoice>;
    /** Get a recurring invoice. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** Change the invoices that are still to come. */
    update(
      params: {
        id: string;
        name?: string;
        lines?: {
          description: string;
          quantity?: number | string | null;
          /** A decimal string, in minor units. */
          unit_amount: string;
          /** In place of the tax rules. */
          taxes?:
            | {
                name: string;
                percent: string;
                inclusive?: boolean;
              }[]
            | null;
          tax_class?: string | null;
          /** In place of quantity: asks for it under this key when each period closes. */
          quantity_key?: string | null;
        }[];
        discount?:
          | {
              percent: string;
            }
          | {
              /** In the currency's minor unit. */
              amount: number;
            }
          | null;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        notes?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** No period that starts after this day is invoiced. */
        end_date?: string | null;
        purchase_order?: string | null;
        seller?: string | null;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** Make no more invoices. Those already made stay as they are. */
    end(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** Stop making invoices until it is resumed. */
    pause(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** Go on with the schedule, skipping the invoices that fell due while it was paused. */
    resume(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
    /** Charge the saved payment method again, from the next invoice on. */
    resumeCharging(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<RecurringInvoice>;
  };
  refunds: {
    /** List refunds. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        payment?: string;
        needs_review?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Refund>;
    /** Say that the money of a refund that needs review never went back. Can move money. */
    reject(
      params: {
        id: string;
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<Refund>;
    /** Confirm that the money of a refund that needs review went back. Can move money. */
    verify(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Refund>;
  };
  reports: {
    /** Get revenue by month from the ledger: invoices less credit notes and voids, without tax. */
    billedRevenue(
      params?: {
        months?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Every month, oldest first, for each currency that had revenue in any of them. */
      data: {
        currency: string;
        /** In UTC, as 2025-04. */
        month: string;
        revenue: number;
      }[];
    }>;
    /** Count subscriptions, and add up what customers owe. */
    overview(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Active or past due. */
      paying_subscriptions: number;
      trials: number;
      receivables: {
        currency: string;
        amount_due: number;
        amount_overdue: number;
      }[];
    }>;
    /** Get recurring revenue as of now, without trials, usage or tax. */
    revenue(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      data: {
        currency: string;
        /** Fixed recurring amounts per month, net of recurring discounts. */
        mrr: number;
        /** The same per year. A yearly plan counts at its price, not at 12 rounded months. */
        arr: number;
      }[];
    }>;
    /** Get a report, with its definition. */
    get(
      params: {
        report:
          | 'mrr'
          | 'churn'
          | 'retention'
          | 'cohorts'
          | 'trials'
          | 'plans'
          | 'usage'
          | 'recovered'
          | 'receivables'
          | 'tax'
          | 'recognition';
        /** In UTC. By default, the start of the month eleven months before to. */
        from?: string;
        /** The last day. By default, today. */
        to?: string;
        /** By default, the one with the largest figures. */
        currency?: string;
        /** Include every currency, converted to this one by your rates at each row's end. */
        converted?: boolean | string;
      },
      options?: RequestOptions,
    ): Promise<Report>;
    /** Download a report as CSV, with money in major units. */
    export(
      params: {
        report:
          | 'mrr'
          | 'churn'
          | 'retention'
          | 'cohorts'
          | 'trials'
          | 'plans'
          | 'usage'
          | 'recovered'
          | 'receivables'
          | 'tax'
          | 'recognition';
        /** In UTC. By default, the start of the month eleven months before to. */
        from?: string;
        /** The last day. By default, today. */
        to?: string;
        /** By default, the one with the largest figures. */
        currency?: string;
        /** Include every currency, converted to this one by your rates at each row's end. */
        converted?: boolean | string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
    /** List the rows behind one figure of a report, the largest first. */
    listRows(
      params: {
        report:
          | 'mrr'
          | 'churn'
          | 'retention'
          | 'cohorts'
          | 'trials'
          | 'plans'
          | 'usage'
          | 'recovered'
          | 'receivables'
          | 'tax'
          | 'recognition';
        /** In UTC. By default, the start of the month eleven months before to. */
        from?: string;
        /** The last day. By default, today. */
        to?: string;
        /** By default, the one with the largest figures. */
        currency?: string;
        /** Include every currency, converted to this one by your rates at each row's end. */
        converted?: boolean | string;
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        bucket: string;
        /** A column's key. A percentage gives the rows of its numerator. */
        figure: string;
      },
      options?: RequestOptions,
    ): ListPromise<{
      customer: string | null;
      customer_name: string | null;
      /** The id of the invoice, subscription or other object that it comes from. */
      object: string;
      label: string | null;
      at: string;
      currency: string;
      amount: number;
    }>;
  };
  requestLogs: {
    /** List the API requests of the last seven days. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A request id, or part of a path, a key's name or an error code. */
        search?: string;
        outcome?: 'succeeded' | 'failed';
      },
      options?: RequestOptions,
    ): ListPromise<RequestLog>;
  };
  reservations: {
    /** Reserved units for work whose cost is known only afterwards. */
    create(
      params: {
        /** Its id or its external_id. */
        customer: string;
        feature: string;
        /** The id of the seat or other entity that uses it. */
        entity?: string;
        value: number | string;
        /** In seconds. */
        expires_in?: number;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** The reservation's id. Null when it is refused. */
      id: string | null;
      expires_at: string | null;
    }>;
    /** List reservations. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer?: string;
        feature?: string;
        status?: 'held' | 'settled' | 'released' | 'expired';
      },
      options?: RequestOptions,
    ): ListPromise<Reservation>;
    /** Free reserved units without using any. */
    release(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Reservation>;
    /** Record what reserved work really used, and free the rest. */
    settle(
      params: {
        id: string;
        /** It has happened, so it counts even if it is more than was held, or the hold has expired. */
        value: number | string;
        properties?: Record<string, string | number | boolean>;
        /** What it cost you, in minor units of the customer's currency. */
        cost?: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      id: string;
      duplicate: boolean;
    }>;
  };
  retention: {
    /** Count what a purge would remove, changing nothing. */
    previewPurge(params?: Record<string, never>, options?: RequestOptions): Promise<Purge>;
    /** Remove, for good, all that is past its retention period. */
    purge(params?: Record<string, never>, options?: RequestOptions): Promise<Purge>;
  };
  sandboxes: {
    /** Create an empty sandbox. */
    create(
      params?: {
        name?: string;
        /** Where its clock stands still. Without it, it follows real time. */
        now?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
      id: string;
      name: string;
      now: string;
      /** False while it follows real time. */
      clock_stopped: boolean;
      metadata: Record<string, string>;
      created_at: string;
      /** Given this once. It has the restrictions and expiry of the key that asked. */
      secret_key: string;
    }>;
    /** List sandboxes. */
    list(params?: Record<string, never>, options?: RequestOptions): ListPromise<Sandbox>;
    /** Rename a sandbox. */
    update(
      params: {
        id: string;
        name?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Sandbox>;
  };
  search: {
    /** Find customers, invoices and plans by name or number, and subscriptions and payments by id. */
    find(
      params: {
        query: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** The newest five of each type that the caller may read. */
      data: SearchResult[];
    }>;
  };
  sellers: {
    /** Add a seller. */
    create(
      params: {
        /** The brand name that customers see. */
        name: string;
        /** Printed on invoices, where it differs from the brand name. */
        legal_name?: string | null;
        email?: string | null;
        website?: string | null;
        address?: {
          line1?: string;
          line2?: string;
          city?: string;
          region?: string;
          postal_code?: string;
          country?: string;
        };
        tax_ids?: {
          /** What the number is called, such as VAT or GST. */
          type: string;
          value: string;
        }[];
        /** Charged where no tax rule applies. */
        default_taxes?: {
          name: string;
          percent: string;
          inclusive?: boolean;
        }[];
        bank_details?: {
          account_holder?: string;
          bank_name?: string;
          account_number?: string;
          /** Or the sort code, or the transit number. */
          routing_number?: string;
          iban?: string;
          bic?: string;
          interac_email?: string;
        };
        invoice_prefix: unknown & unknown;
        credit_note_prefix: unknown & unknown;
        invoice_footer?: string | null;
        brand_color?: string;
        logo?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** List sellers. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        archived?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<Seller>;
    /** Get a seller. */
    get(
      params: {
        /** A seller's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Change a seller's details or brand. */
    update(
      params: {
        /** A seller's id, or "default". */
        id: string;
        /** The brand name that customers see. */
        name?: string;
        /** Printed on invoices, where it differs from the brand name. */
        legal_name?: string | null;
        email?: string | null;
        website?: string | null;
        address?: {
          line1?: string;
          line2?: string;
          city?: string;
          region?: string;
          postal_code?: string;
          country?: string;
        };
        tax_ids?: {
          /** What the number is called, such as VAT or GST. */
          type: string;
          value: string;
        }[];
        /** Charged where no tax rule applies. */
        default_taxes?: {
          name: string;
          percent: string;
          inclusive?: boolean;
        }[];
        bank_details?: {
          account_holder?: string;
          bank_name?: string;
          account_number?: string;
          /** Or the sort code, or the transit number. */
          routing_number?: string;
          iban?: string;
          bic?: string;
          interac_email?: string;
        };
        invoice_prefix?: unknown & unknown;
        credit_note_prefix?: unknown & unknown;
        invoice_footer?: string | null;
        brand_color?: string;
        logo?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Archive a seller. */
    archive(
      params: {
        /** A seller's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Get a seller's logo. */
    getLogo(
      params: {
        /** A seller's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** A data: URL. */
      logo: string | null;
    }>;
    /** Make a seller the default. */
    makeDefault(
      params: {
        /** A seller's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Restore an archived seller. */
    restore(
      params: {
        /** A seller's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
  };
  server: {
    /** Check that the server is ready. */
    health(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      status: 'ok';
    }>;
    /** Get the OpenAPI document. */
    openapi(params?: Record<string, never>, options?: RequestOptions): Promise<Record<string, unknown>>;
  };
  settings: {
    /** Get the dunning settings. */
    getDunning(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Days after the first failure, or the due date, on which to retry or remind. The last one suspends. */
      retry_days: number[];
      /** How long a past-due subscription keeps its access. */
      grace_days: number;
    }>;
    /** Change the dunning settings. */
    updateDunning(
      params?: {
        /** Days after the first failure, or the due date, on which to retry or remind. The last one suspends. */
        retry_days?: number[];
        /** How long a past-due subscription keeps its access. */
        grace_days?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Days after the first failure, or the due date, on which to retry or remind. The last one suspends. */
      retry_days: number[];
      /** How long a past-due subscription keeps its access. */
      grace_days: number;
    }>;
    /** Get the email settings. */
    getEmail(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Whether it is sent. */
      invoice_issued: boolean;
      /** Whether it is sent. */
      payment_instructions: boolean;
      /** Whether it is sent. */
      payment_link: boolean;
      /** Whether it is sent. */
      receipt: boolean;
      /** Whether it is sent. */
      payment_failed: boolean;
      /** Whether it is sent. */
      action_required: boolean;
      /** Whether it is sent. */
      overdue_reminder: boolean;
      /** Whether it is sent. */
      refund: boolean;
      /** Whether it is sent. */
      trial_ending: boolean;
      /** Whether it is sent. */
      renewal_coming: boolean;
      /** Whether it is sent. */
      plan_changed: boolean;
      /** Whether it is sent. */
      canceled: boolean;
      /** Whether it is sent. */
      suspended: boolean;
      /** Whether it is sent. */
      card_expiring: boolean;
      /** Whether it is sent. */
      usage_warning: boolean;
    }>;
    /** Change the email settings. */
    updateEmail(
      params?: {
        /** Whether it is sent. */
        invoice_issued?: boolean;
        /** Whether it is sent. */
        payment_instructions?: boolean;
        /** Whether it is sent. */
        payment_link?: boolean;
        /** Whether it is sent. */
        receipt?: boolean;
        /** Whether it is sent. */
        payment_failed?: boolean;
        /** Whether it is sent. */
        action_required?: boolean;
        /** Whether it is sent. */
        overdue_reminder?: boolean;
        /** Whether it is sent. */
        refund?: boolean;
        /** Whether it is sent. */
        trial_ending?: boolean;
        /** Whether it is sent. */
        renewal_coming?: boolean;
        /** Whether it is sent. */
        plan_changed?: boolean;
        /** Whether it is sent. */
        canceled?: boolean;
        /** Whether it is sent. */
        suspended?: boolean;
        /** Whether it is sent. */
        card_expiring?: boolean;
        /** Whether it is sent. */
        usage_warning?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Whether it is sent. */
      invoice_issued: boolean;
      /** Whether it is sent. */
      payment_instructions: boolean;
      /** Whether it is sent. */
      payment_link: boolean;
      /** Whether it is sent. */
      receipt: boolean;
      /** Whether it is sent. */
      payment_failed: boolean;
      /** Whether it is sent. */
      action_required: boolean;
      /** Whether it is sent. */
      overdue_reminder: boolean;
      /** Whether it is sent. */
      refund: boolean;
      /** Whether it is sent. */
      trial_ending: boolean;
      /** Whether it is sent. */
      renewal_coming: boolean;
      /** Whether it is sent. */
      plan_changed: boolean;
      /** Whether it is sent. */
      canceled: boolean;
      /** Whether it is sent. */
      suspended: boolean;
      /** Whether it is sent. */
      card_expiring: boolean;
      /** Whether it is sent. */
      usage_warning: boolean;
    }>;
    /** Get the invoices settings. */
    getInvoices(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Days from issue until payment is due. */
      payment_terms_days: number;
      /** Whether tax is rounded once per rate, or on each line. */
      tax_rounding: 'invoice' | 'line';
      /** A draft whose total is above the amount for its currency must be approved. Only an owner can raise or remove one. */
      approval_thresholds: {
        currency: string;
        /** In the currency's minor unit. */
        amount: number;
      }[];
      /** How often an unanswered quantity request is repeated. */
      quantity_reminder_days: number;
      /** The failed charges in a row after which a recurring invoice's automatic charging pauses. */
      pause_charging_after_failures: number;
    }>;
    /** Change the invoices settings. */
    updateInvoices(
      params?: {
        /** Days from issue until payment is due. */
        payment_terms_days?: number;
        /** Whether tax is rounded once per rate, or on each line. */
        tax_rounding?: 'invoice' | 'line';
        /** A draft whose total is above the amount for its currency must be approved. Only an owner can raise or remove one. */
        approval_thresholds?: {
          currency: string;
          /** In the currency's minor unit. */
          amount: number;
        }[];
        /** How often an unanswered quantity request is repeated. */
        quantity_reminder_days?: number;
        /** The failed charges in a row after which a recurring invoice's automatic charging pauses. */
        pause_charging_after_failures?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Days from issue until payment is due. */
      payment_terms_days: number;
      /** Whether tax is rounded once per rate, or on each line. */
      tax_rounding: 'invoice' | 'line';
      /** A draft whose total is above the amount for its currency must be approved. Only an owner can raise or remove one. */
      approval_thresholds: {
        currency: string;
        /** In the currency's minor unit. */
        amount: number;
      }[];
      /** How often an unanswered quantity request is repeated. */
      quantity_reminder_days: number;
      /** The failed charges in a row after which a recurring invoice's automatic charging pauses. */
      pause_charging_after_failures: number;
    }>;
    /** Get the marketplace settings. */
    getMarketplace(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Shows recipients, holds, splits and settlements in the dashboard. */
      enabled: boolean;
      /** What the platform keeps of each recipient's share. */
      commission_percent: string;
      /** Who bears the provider's fee: the platform alone, or every share in proportion. */
      fee_bearer: 'platform' | 'shared';
    }>;
    /** Change the marketplace settings. */
    updateMarketplace(
      params?: {
        /** Shows recipients, holds, splits and settlements in the dashboard. */
        enabled?: boolean;
        /** What the platform keeps of each recipient's share. */
        commission_percent?: string;
        /** Who bears the provider's fee: the platform alone, or every share in proportion. */
        fee_bearer?: 'platform' | 'shared';
      },
      options?: RequestOptions,
    ): Promise<{
      /** Shows recipients, holds, splits and settlements in the dashboard. */
      enabled: boolean;
      /** What the platform keeps of each recipient's share. */
      commission_percent: string;
      /** Who bears the provider's fee: the platform alone, or every share in proportion. */
      fee_bearer: 'platform' | 'shared';
    }>;
    /** Get the retention settings. */
    getRetention(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** How long a deleted record can be restored. */
      bin_days: number;
      /** How long events and e-mails are kept. Null keeps them. */
      history_days: number | null;
      /** How many whole calendar years financial records and the audit log are kept. */
      financial_years: number;
      /** Purges every hour, without being asked. */
      purge_automatically: boolean;
    }>;
    /** Change the retention settings. */
    updateRetention(
      params?: {
        /** How long a deleted record can be restored. */
        bin_days?: number;
        /** How long events and e-mails are kept. Null keeps them. */
        history_days?: number | null;
        /** How many whole calendar years financial records and the audit log are kept. */
        financial_years?: number;
        /** Purges every hour, without being asked. */
        purge_automatically?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      /** How long a deleted record can be restored. */
      bin_days: number;
      /** How long events and e-mails are kept. Null keeps them. */
      history_days: number | null;
      /** How many whole calendar years financial records and the audit log are kept. */
      financial_years: number;
      /** Purges every hour, without being asked. */
      purge_automatically: boolean;
    }>;
    /** Get the routing settings. */
    getRouting(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Null is the first that was connected. */
      default_provider: string | null;
      by_currency: {
        currency: string;
        provider: string;
      }[];
    }>;
    /** Change the routing settings. */
    updateRouting(
      params?: {
        /** Null is the first that was connected. */
        default_provider?: string | null;
        by_currency?: {
          currency: string;
          provider: string;
        }[];
      },
      options?: RequestOptions,
    ): Promise<{
      /** Null is the first that was connected. */
      default_provider: string | null;
      by_currency: {
        currency: string;
        provider: string;
      }[];
    }>;
    /** Get the subscriptions settings. */
    getSubscriptions(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** New subscriptions renew on the 1st, after a prorated first period. */
      calendar_billing: boolean;
      /** When a change that is no upgrade applies. */
      downgrade_timing: 'period_end' | 'now';
      /** Refuse downgrades this close to a renewal. 0 never does. */
      downgrade_lockout_days: number;
      customers_can_pause: boolean;
      /** They add and remove named holders in the portal. */
      customers_can_assign_seats: boolean;
      /** Remind this long before a trial ends. 0 never does. */
      trial_reminder_days: number;
      /** Remind this long before a period of over a month renews. 0 never does. */
      renewal_reminder_days: number;
    }>;
    /** Change the subscriptions settings. */
    updateSubscriptions(
      params?: {
        /** New subscriptions renew on the 1st, after a prorated first period. */
        calendar_billing?: boolean;
        /** When a change that is no upgrade applies. */
        downgrade_timing?: 'period_end' | 'now';
        /** Refuse downgrades this close to a renewal. 0 never does. */
        downgrade_lockout_days?: number;
        customers_can_pause?: boolean;
        /** They add and remove named holders in the portal. */
        customers_can_assign_seats?: boolean;
        /** Remind this long before a trial ends. 0 never does. */
        trial_reminder_days?: number;
        /** Remind this long before a period of over a month renews. 0 never does. */
        renewal_reminder_days?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      /** New subscriptions renew on the 1st, after a prorated first period. */
      calendar_billing: boolean;
      /** When a change that is no upgrade applies. */
      downgrade_timing: 'period_end' | 'now';
      /** Refuse downgrades this close to a renewal. 0 never does. */
      downgrade_lockout_days: number;
      customers_can_pause: boolean;
      /** They add and remove named holders in the portal. */
      customers_can_assign_seats: boolean;
      /** Remind this long before a trial ends. 0 never does. */
      trial_reminder_days: number;
      /** Remind this long before a period of over a month renews. 0 never does. */
      renewal_reminder_days: number;
    }>;
    /** Get the tax settings. */
    getTax(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Charge no tax to a customer with a VAT number in an EU country other than the seller's. */
      eu_reverse_charge: boolean;
    }>;
    /** Change the tax settings. */
    updateTax(
      params?: {
        /** Charge no tax to a customer with a VAT number in an EU country other than the seller's. */
        eu_reverse_charge?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Charge no tax to a customer with a VAT number in an EU country other than the seller's. */
      eu_reverse_charge: boolean;
    }>;
    /** Get the usage settings. */
    getUsage(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** By currency: invoice a subscription's unbilled usage as soon as it reaches this amount. */
      early_invoice_amounts: Record<string, number>;
      /** A pack that is refunded, credited or lost in a dispute loses that share of its unspent units. */
      take_back_pack_units: boolean;
    }>;
    /** Change the usage settings. */
    updateUsage(
      params?: {
        /** By currency: invoice a subscription's unbilled usage as soon as it reaches this amount. */
        early_invoice_amounts?: Record<string, number>;
        /** A pack that is refunded, credited or lost in a dispute loses that share of its unspent units. */
        take_back_pack_units?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      /** By currency: invoice a subscription's unbilled usage as soon as it reaches this amount. */
      early_invoice_amounts: Record<string, number>;
      /** A pack that is refunded, credited or lost in a dispute loses that share of its unspent units. */
      take_back_pack_units: boolean;
    }>;
  };
  settlementBatches: {
    /** Process the settlements that are due. Can move money. */
    create(
      params: {
        currency: string;
        /** Also pays every available balance that nobody scheduled. */
        include_balances?: boolean;
        /** The preview's total. Any other is refused. */
        expected_total?: number;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<SettlementBatch>;
    /** List settlement batches. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<SettlementBatch>;
    /** See what a batch would pay and skip, changing nothing. */
    preview(
      params: {
        currency: string;
        /** Also pays every available balance that nobody scheduled. */
        include_balances?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      currency: string;
      total: number;
      payouts: {
        recipient: string;
        recipient_name: string;
        settlement: string | null;
        amount: number;
      }[];
      skipped: {
        recipient: string;
        recipient_name: string;
        settlement: string | null;
        amount: number;
        reason: 'no_bank_account' | 'balance_too_low' | 'batch_full';
      }[];
    }>;
    /** Get a settlement batch. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<SettlementBatch>;
    /** Record that the bank made every unfinished transfer of a batch. Can move money. */
    complete(
      params: {
        id: string;
        transfer_reference: string;
      },
      options?: RequestOptions,
    ): Promise<SettlementBatch>;
    /** Download a batch's unfinished transfers as CSV, for the bank. */
    getFile(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
  };
  settlements: {
    /** Schedule a payout to a recipient. Can move money. */
    create(
      params: {
        recipient: string;
        currency: string;
        /** All that is available, if absent. */
        amount?: number;
        /** No batch takes it before then. */
        scheduled_for?: string;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
    /** List settlements. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        recipient?: string;
        batch?: string;
        status?: 'scheduled' | 'processing' | 'completed' | 'failed' | 'canceled';
      },
      options?: RequestOptions,
    ): ListPromise<Settlement>;
    /** Get a settlement. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
    /** Cancel a scheduled or failed settlement. */
    cancel(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
    /** Record that the bank made a transfer. Can move money. */
    complete(
      params: {
        id: string;
        transfer_reference: string;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
    /** Record that a transfer failed or came back. Can move money. */
    fail(
      params: {
        id: string;
        reason: string;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
    /** Schedule a failed settlement for the next batch. Can move money. */
    retry(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Settlement>;
  };
  sharedLinks: {
    /** Make a link to part of a customer's account. */
    create(
      params: {
        /** The visitor sees this. */
        name: string;
        recipient_kind: 'accountant' | 'procurement' | 'auditor' | 'other';
        /** For your team only. */
        notes?: string | null;
        /** The customer's, unless given. */
        locale?: string | null;
        /** Counted from now, by the real clock. */
        expires_in_days: number;
        shows: ('plan' | 'usage' | 'seats' | 'invoices' | 'payments' | 'statements')[];
        allows?: ('paying' | 'commenting' | 'acknowledging' | 'uploading')[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Given only this once. */
      url: string;
    }>;
    /** List shared links, with their unread counts. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer?: string;
        search?: string;
        /** Whether anything is unread or waits for review. */
        needs_attention?: boolean | string;
      },
      options?: RequestOptions,
    ): ListPromise<SharedLink>;
    /** Get a shared link. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<SharedLink>;
    /** Change what a link shows and allows, or extend it. */
    update(
      params: {
        id: string;
        /** The visitor sees this. */
        name?: string;
        recipient_kind?: 'accountant' | 'procurement' | 'auditor' | 'other';
        /** For your team only. */
        notes?: string | null;
        /** The customer's, unless given. */
        locale?: string | null;
        /** Counted from now, by the real clock. */
        expires_in_days?: number;
        shows?: ('plan' | 'usage' | 'seats' | 'invoices' | 'payments' | 'statements')[];
        allows?: ('paying' | 'commenting' | 'acknowledging' | 'uploading')[];
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<SharedLink>;
    /** Get a link's comments, acknowledgements and uploads, oldest first. */
    getActivity(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      comments: SharedComment[];
      acknowledgements: SharedAcknowledgement[];
      uploads: SharedUpload[];
    }>;
    /** Write to a link's visitors. */
    comment(
      params: {
        id: string;
        body: string;
        /** The thread to answer, which this marks as read. */
        thread?: string;
      },
      options?: RequestOptions,
    ): Promise<SharedComment>;
    /** Mark a link's comments and acknowledgements as read. */
    markRead(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<SharedLink>;
    /** Stop a link from working, at once and for good. */
    revoke(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<SharedLink>;
    /** Count a link's visits on each of the last 30 days, in UTC. */
    listVisits(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): ListPromise<{
      day: string;
      visits: number;
    }>;
  };
  sharedUploads: {
    /** Download an upload. */
    download(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
    /** Accept or reject an upload, or say that it is under review. */
    review(
      params: {
        id: string;
        status: 'under_review' | 'accepted' | 'rejected';
        /** The visitor sees this. */
        note?: string | null;
      },
      options?: RequestOptions,
    ): Promise<SharedUpload>;
  };
  statements: {
    /** Get a customer's account statement. */
    get(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        /** A year before the end, unless given. */
        from?: string;
        /** Not part of the period. Without it, the statement runs up to now. */
        to?: string;
      },
      options?: RequestOptions,
    ): Promise<Statement>;
    /** Download a customer's account statement as a PDF. */
    getPdf(
      params: {
        /** A customer's id or external_id. */
        customer: string;
        /** A year before the end, unless given. */
        from?: string;
        /** Not part of the period. Without it, the statement runs up to now. */
        to?: string;
      },
      options?: RequestOptions,
    ): Promise<Blob>;
  };
  storefront: {
    /** Get the addresses of the hosted pricing page. */
    get(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      pricing_url: string;
      /** For a frame in your own site. */
      embed_url: string;
    }>;
    /** Start a checkout of a public plan for a new customer, with a publishable key. */
    startCheckout(
      params: {
        plan: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** Where the buyer goes once it has succeeded, with signed parameters. */
        success_url?: string;
        /** Where the page's back link leads. */
        cancel_url?: string;
        /** It comes from a browser, so trust none of it. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
      id: string;
      url: string;
    }>;
    /** List the public plans as the cards of a pricing page, cheapest first. */
    listPlans(
      params?: {
        currency?: string;
        kind?: 'base' | 'addon';
        group?: string;
      },
      options?: RequestOptions,
    ): ListPromise<StorefrontCard>;
  };
  stripeMove: {
    /** See how far the move from Stripe has come. */
    get(params?: Record<string, never>, options?: RequestOptions): Promise<StripeMove>;
    /** Copy from Stripe, carry on after a failure, or copy what is new. */
    start(
      params?: {
        /** A restricted key that can only read. Needed the first time. */
        api_key?: string;
      },
      options?: RequestOptions,
    ): Promise<StripeMove>;
    /** End the move and forget the key. What was copied stays. */
    finish(params?: Record<string, never>, options?: RequestOptions): Promise<StripeMove>;
    /** List the invoices that Stripe issued. */
    listInvoices(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        /** Part of a number. */
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<StripeInvoice>;
    /** List what could not be brought over from Stripe, in whole or in part. */
    listProblems(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        type?:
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
      },
      options?: RequestOptions,
    ): ListPromise<StripeProblem>;
    /** List Stripe's subscriptions, with how each next invoice differs from ours. */
    listSubscriptions(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        status?: 'at_stripe' | 'blocked' | 'taken_over' | 'handed_back';
      },
      options?: RequestOptions,
    ): ListPromise<StripeSubscription>;
    /** Compare a subscription's next invoice with Stripe's again. */
    compare(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<StripeSubscription>;
    /** Bill a subscription here from the end of the period that Stripe has billed. Can move money. */
    takeOver(
      params: {
        id: string;
        accept_differences?: boolean;
        /** By default it renews, unless it was already ending when first copied. */
        renew?: boolean;
      },
      options?: RequestOptions,
    ): Promise<StripeSubscription>;
  };
  subscriptions: {
    /** Subscribe a customer to a plan. Can move money. */
    create(
      params: {
        plan: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        /** Prices for this customer alone, in place of the plan's. */
        negotiated?: NegotiatedTermsInput;
        coupon?: string;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        purchase_order?: string | null;
        /** The payment provider for its checkouts, ahead of the customer's. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** In place of the plan's own trial. */
        trial_days?: number;
        /** A later start. Until then it is incomplete. */
        starts_at?: string;
        /** Renew on the 1st, after a prorated first period. */
        calendar_billing?: boolean;
        /** Start it even though the customer is behind on an invoice. */
        allow_unpaid?: boolean;
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** List subscriptions. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        /** live is any but canceled. */
        status?:
          'incomplete' | 'trialing' | 'active' | 'past_due' | 'suspended' | 'paused' | 'canceled' | 'live';
        plan?: string;
        /** Part of the customer's name, e-mail address or external_id. */
        search?: string;
        sort?: 'current_period_end';
      },
      options?: RequestOptions,
    ): ListPromise<Subscription>;
    /** List the plans and add-ons that a customer can take, or that a subscription can change to. */
    listOffers(
      params?: {
        /** A customer's id or external_id. */
        customer?: string;
        subscription?: string;
      },
      options?: RequestOptions,
    ): ListPromise<NegotiableOffer>;
    /** See what a new subscription would bill. */
    preview(
      params: {
        plan: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        /** Prices for this customer alone, in place of the plan's. */
        negotiated?: NegotiatedTermsInput;
        coupon?: string;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        purchase_order?: string | null;
        /** The payment provider for its checkouts, ahead of the customer's. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** In place of the plan's own trial. */
        trial_days?: number;
        /** A later start. Until then it is incomplete. */
        starts_at?: string;
        /** Renew on the 1st, after a prorated first period. */
        calendar_billing?: boolean;
        /** Start it even though the customer is behind on an invoice. */
        allow_unpaid?: boolean;
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      trial_end: string | null;
      /** Its trial starts only with a saved payment method. */
      needs_payment_method: boolean;
      /** What is billed in advance at the next renewal. */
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
      };
    }>;
    /** Get a subscription. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Change a subscription's coupon, or how it is collected. */
    update(
      params: {
        id: string;
        /** Whether the saved payment method is charged, or the customer pays the invoice by its due date. */
        collection?: 'automatic' | 'invoice';
        payment_terms_days?: number | null;
        purchase_order?: string | null;
        /** The payment provider for its checkouts, ahead of the customer's. */
        provider?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        /** Null removes it. */
        coupon?: string | null;
        /** A code that the customer typed, in place of coupon. */
        promotion_code?: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Get the address at which a customer changes how they pay the provider that runs their subscription. */
    createBillingLink(
      params: {
        id: string;
        return_url: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** It signs the customer in there, and soon expires. */
      url: string;
    }>;
    /** Cancel a subscription, at its period's end or now. Can move money. */
    cancel(
      params: {
        id: string;
        timing?: 'now' | 'period_end';
        /** When cancelling now, credit the unused time. */
        prorate?: boolean;
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Change a subscription's plan, quantities or add-ons. Can move money. */
    change(
      params: {
        id: string;
        plan?: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        /** Prices for this customer alone, in place of the plan's. */
        negotiated?: NegotiatedTermsInput;
        /** The preview's as_of, to prorate from that same second. */
        as_of?: string;
        /** The preview's total. If it is no longer that, nothing changes. */
        expected_total?: number;
        /** By default an upgrade applies now, and anything else at the period's end. */
        timing?: 'now' | 'period_end';
        /** Move to the current version of the plan and its add-ons. */
        latest_version?: boolean;
        /** Start a full new period now, crediting the unused time. */
        restart_period?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      /** While it has a pending_invoice, the change still awaits payment. */
      subscription: Subscription;
      invoice: string | null;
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
      timing: 'now' | 'period_end';
      /** The instant that it is prorated from. */
      as_of: string;
      /** What is billed in advance at the next renewal. */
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
      };
    }>;
    /** See what one period costs, what it has been billed, and what was waived. */
    listCharges(
      params: {
        id: string;
        /** Counted from 1, trials included. By default the latest. */
        period?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      period: number;
      /** How many the subscription has had. */
      periods: number;
      period_start: string;
      period_end: string;
      /** An open period is rated as if it had no more usage, and ran to its end. */
      closed: boolean;
      currency: string;
      charges: Charge[];
      usage: PeriodUsage[];
    }>;
    /** End a trial now and start billing. Can move money. */
    endTrial(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Give a trial more days. */
    extendTrial(
      params: {
        id: string;
        days: number;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Stop a subscription's renewals until it is resumed. */
    pause(
      params: {
        id: string;
        /** A payment holiday, whose usage is billed on resuming. */
        keep_access?: boolean;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** See what cancelling would bill or credit at once. */
    previewCancel(
      params: {
        id: string;
        timing?: 'now' | 'period_end';
        /** When cancelling now, credit the unused time. */
        prorate?: boolean;
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
    }>;
    /** See what a change would bill. */
    previewChange(
      params: {
        id: string;
        plan?: string;
        /** Totals to buy ahead, by feature key. */
        quantities?: Record<string, number | string>;
        /** The whole list: any that is left out is removed. */
        addons?: {
          plan: string;
          quantity?: number;
        }[];
        /** Prices for this customer alone, in place of the plan's. */
        negotiated?: NegotiatedTermsInput;
        /** The preview's as_of, to prorate from that same second. */
        as_of?: string;
        /** The preview's total. If it is no longer that, nothing changes. */
        expected_total?: number;
        /** By default an upgrade applies now, and anything else at the period's end. */
        timing?: 'now' | 'period_end';
        /** Move to the current version of the plan and its add-ons. */
        latest_version?: boolean;
        /** Start a full new period now, crediting the unused time. */
        restart_period?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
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
      timing: 'now' | 'period_end';
      /** The instant that it is prorated from. */
      as_of: string;
      /** What is billed in advance at the next renewal. */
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
      };
    }>;
    /** See what ending a trial now would bill. */
    previewEndTrial(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
    }>;
    /** See what resuming would bill at once. */
    previewResume(
      params: {
        id: string;
        extend_period?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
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
    }>;
    /** Undo a cancellation that has not taken effect. */
    reactivate(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Start a full new period now, crediting the unused time. Can move money. */
    renew(
      params: {
        id: string;
        /** The preview's as_of, to prorate from that same second. */
        as_of?: string;
        /** The preview's total. If it is no longer that, nothing changes. */
        expected_total?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      /** While it has a pending_invoice, the change still awaits payment. */
      subscription: Subscription;
      invoice: string | null;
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
      timing: 'now' | 'period_end';
      /** The instant that it is prorated from. */
      as_of: string;
      /** What is billed in advance at the next renewal. */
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
      };
    }>;
    /** Resume a paused subscription. Can move money. */
    resume(
      params: {
        id: string;
        /** Move the renewal later by the length of the pause. */
        extend_period?: boolean;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Read a subscription again from the provider that runs it. */
    sync(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Subscription>;
    /** Get the invoice that the period's end will bring, with the usage so far. */
    upcomingInvoice(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** Null if none is coming. */
      invoice: {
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
        at: string;
      } | null;
    }>;
  };
  systemHealth: {
    /** See whether the environment's background work is keeping up. */
    get(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Worker processes that are alive, in the whole installation. */
      workers: number;
      /** How long the oldest billing work has been due. Parked customers aside. */
      billing_lag_seconds: number;
      /** Events not yet handed to e-mail and webhooks. */
      outbox_events: number;
      /** Jobs that are due or running. */
      jobs_waiting: number;
      /** Jobs that have used all their attempts. */
      jobs_failed: number;
      /** Customers whose billing work failed and waits for a retry. */
      parked_customers: number;
      /** Charges with no outcome after a minute, or that need a review. */
      payments_unknown: number;
    }>;
  };
  taxClasses: {
    /** List the tax classes that have a rate. */
    list(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): ListPromise<{
      key: string;
    }>;
  };
  taxRates: {
    /** Add a tax rate. */
    create(
      params: {
        /** What the invoice calls it, such as VAT. */
        name: string;
        percent: string;
        /** Whether prices already contain it. */
        inclusive?: boolean;
        /** Of the customer's address. */
        country: string;
        /** A region's rates replace its country's. */
        region?: string | null;
        /** Applies only to plans and lines of this class. */
        tax_class?: string | null;
        /** Applies only to sales by this seller. */
        seller?: string | null;
        /** The first day of issue that it applies to, in the customer's time zone. */
        start_date?: string | null;
        /** The last such day. */
        end_date?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<TaxRate>;
    /** List tax rates. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** Part of a name, region or class. */
        search?: string;
        country?: string;
        sort?: 'country';
      },
      options?: RequestOptions,
    ): ListPromise<TaxRate>;
    /** Delete a tax rate. Issued invoices keep it. */
    delete(
      params: {
        tax_rate: string;
      },
      options?: RequestOptions,
    ): Promise<TaxRate>;
    /** Get a tax rate. */
    get(
      params: {
        tax_rate: string;
      },
      options?: RequestOptions,
    ): Promise<TaxRate>;
    /** Change a tax rate for invoices from now on. */
    update(
      params: {
        tax_rate: string;
        /** What the invoice calls it, such as VAT. */
        name?: string;
        percent?: string;
        /** Whether prices already contain it. */
        inclusive?: boolean;
        /** Of the customer's address. */
        country?: string;
        /** A region's rates replace its country's. */
        region?: string | null;
        /** Applies only to plans and lines of this class. */
        tax_class?: string | null;
        /** Applies only to sales by this seller. */
        seller?: string | null;
        /** The first day of issue that it applies to, in the customer's time zone. */
        start_date?: string | null;
        /** The last such day. */
        end_date?: string | null;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<TaxRate>;
  };
  timeline: {
    /** List what happened to a customer or to one object, in plain sentences. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        /** A customer's id or external_id. */
        customer?: string;
        /** The id of a subscription, invoice or payment. */
        object?: string;
      },
      options?: RequestOptions,
    ): ListPromise<TimelineEntry>;
  };
  todos: {
    /** List what is waiting for a person, most urgent first. */
    list(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      data: Todo[];
    }>;
  };
  topUps: {
    /** List a customer's automatic top-ups. */
    list(
      params: {
        customer: string;
      },
      options?: RequestOptions,
    ): ListPromise<TopUp>;
    /** Stop topping up automatically. */
    delete(
      params: {
        customer: string;
        feature: string;
      },
      options?: RequestOptions,
    ): Promise<TopUp>;
    /** Buy a pack automatically whenever usage leaves less than a threshold. Can move money. */
    set(
      params: {
        customer: string;
        feature: string;
        pack: string;
        threshold: number | string;
        /** At most one pack is bought in this time. */
        min_hours_between?: number;
      },
      options?: RequestOptions,
    ): Promise<TopUp>;
  };
  usage: {
    /** Ask whether a customer may use a feature. */
    check(
      params: {
        /** Its id or its external_id. */
        customer: string;
        feature: string;
        /** The id of the seat or other entity that uses it. */
        entity?: string;
        value?: number | string;
      },
      options?: RequestOptions,
    ): Promise<Decision>;
    /** Check several features of one customer at once. */
    checkMany(
      params: {
        /** Its id or its external_id. */
        customer: string;
        checks: {
          feature: string;
          /** The id of the seat or other entity that uses it. */
          entity?: string;
          value?: number | string;
        }[];
      },
      options?: RequestOptions,
    ): Promise<{
      /** Whether every one of them is. */
      allowed: boolean;
      /** In the order of the checks. */
      data: Decision[];
    }>;
    /** Set or reset what a customer has used in the current period, on the record. */
    setCounter(
      params: {
        /** Its id or its external_id. */
        customer: string;
        feature: string;
        /** The id of the seat or other entity that uses it. */
        entity?: string;
        /** 0 resets it. */
        value: number | string;
        /** Why, for the record. */
        reason: string;
      },
      options?: RequestOptions,
    ): Promise<Decision>;
    /** Get a customer's usage against limits, by entity too, with the packs that they can buy. */
    listMeters(
      params: {
        /** Its id or its external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): ListPromise<Meter>;
    /** Record usage if it is allowed. */
    track(
      params: {
        /** Its id or its external_id. */
        customer: string;
        feature: string;
        /** The id of the seat or other entity that uses it. */
        entity?: string;
        properties?: Record<string, string | number | boolean>;
        /** What it cost you, in minor units of the customer's currency. */
        cost?: string;
        /** Only a gauge takes a negative one. */
        value?: number | string;
        /** With set, a gauge moves to the value instead of by it. */
        mode?: 'add' | 'set';
        /** An id counts once for a customer and feature, however often it is sent. */
        id?: string;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Its id had already been counted. */
      duplicate: boolean;
    }>;
    /** Total a feature's usage by time, customer, entity or property. By default it covers 30 days. */
    summarize(
      params: {
        customer?: string;
        feature: string;
        entity?: string;
        from?: string;
        /** Not itself included. */
        to?: string;
        property?: string;
        /** Only events whose property has this value. */
        property_value?: string;
        /** Without it, the whole range is one row. */
        interval?: 'hour' | 'day' | 'week' | 'month';
        timezone?: string;
        group_by?: 'customer' | 'entity' | 'property';
        limit?: number;
      },
      options?: RequestOptions,
    ): Promise<{
      from: string;
      to: string;
      /** By time, and then the largest first. Voided events are left out. */
      data: {
        start: string;
        group: string | null;
        /** The customer's name, when grouped by customer. */
        group_name: string | null;
        value: number;
        events: number;
      }[];
      has_more: boolean;
    }>;
    /** Compare what each feature's usage was invoiced with what its events cost you. */
    getMargin(
      params?: {
        customer?: string;
        from?: string;
        /** Not itself included. */
        to?: string;
      },
      options?: RequestOptions,
    ): Promise<{
      data: {
        /** Usage that draws on a balance counts under that balance. */
        feature: string;
        currency: string;
        /** Usage and packs on invoices issued in the range, after discounts and without tax. */
        revenue: number;
        /** Of the events in the range, rounded once. */
        cost: number;
        margin: number;
      }[];
    }>;
  };
  usageEvents: {
    /** Record usage that has already happened, whatever the limits. */
    create(
      params: {
        events: {
          /** Its id or its external_id. */
          customer: string;
          feature: string;
          /** The id of the seat or other entity that uses it. */
          entity?: string;
          properties?: Record<string, string | number | boolean>;
          /** What it cost you, in minor units of the customer's currency. */
          cost?: string;
          /** Only a gauge takes a negative one. */
          value?: number | string;
          /** With set, a gauge moves to the value instead of by it. */
          mode?: 'add' | 'set';
          /** An id counts once for a customer and feature, however often it is sent. */
          id?: string;
          /** At most 90 days ago, and 5 minutes ahead. */
          timestamp?: string;
        }[];
      },
      options?: RequestOptions,
    ): Promise<{
      accepted: number;
      duplicates: number;
      rejected: {
        index: number;
        code: string;
        message: string;
      }[];
    }>;
    /** List usage events by their timestamps. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        customer?: string;
        feature?: string;
        entity?: string;
        from?: string;
        /** Not itself included. */
        to?: string;
        property?: string;
        /** Only events whose property has this value. */
        property_value?: string;
        id?: string;
      },
      options?: RequestOptions,
    ): ListPromise<UsageEvent>;
    /** List the events that were rejected in the last 30 days, with their reasons. */
    listRejected(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        code?: string;
        search?: string;
      },
      options?: RequestOptions,
    ): ListPromise<RejectedUsageEvent>;
    /** Take an event back. If it was invoiced, the next invoice corrects that. */
    void(
      params: {
        /** Its id or its external_id. */
        customer: string;
        feature: string;
        id: string;
        /** Why, for the record. */
        reason?: string;
      },
      options?: RequestOptions,
    ): Promise<UsageEvent>;
  };
  webhookDeliveries: {
    /** List webhook deliveries, each with its attempts. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
        endpoint?: string;
        event?: string;
        status?: 'pending' | 'succeeded' | 'failed';
      },
      options?: RequestOptions,
    ): ListPromise<WebhookDelivery>;
    /** Get a webhook delivery. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<WebhookDelivery>;
    /** Send a delivery again, under the same id. */
    replay(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<WebhookDelivery>;
  };
  webhookEndpoints: {
    /** Create a webhook endpoint. */
    create(
      params: {
        url: string;
        /** Types such as invoice.paid, invoice.* or *. */
        events: string[];
        description?: string | null;
        /** 15 at first. */
        timeout_seconds?: number;
        /** 11 at first, which lasts three days. */
        max_attempts?: number;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Signs the deliveries. It is shown this once. */
      secret: string;
    }>;
    /** List webhook endpoints. */
    list(
      params?: {
        limit?: number;
        /** The previous page's next_cursor. */
        cursor?: string;
        include_total?: boolean | string;
        order?: 'asc' | 'desc';
      },
      options?: RequestOptions,
    ): ListPromise<WebhookEndpoint>;
    /** Move a webhook endpoint to the bin, and delete its deliveries. */
    delete(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<WebhookEndpoint>;
    /** Get a webhook endpoint. */
    get(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<WebhookEndpoint>;
    /** Change, disable or enable a webhook endpoint. */
    update(
      params: {
        id: string;
        url?: string;
        /** Types such as invoice.paid, invoice.* or *. */
        events?: string[];
        description?: string | null;
        /** 15 at first. */
        timeout_seconds?: number;
        /** 11 at first, which lasts three days. */
        max_attempts?: number;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
        status?: 'enabled' | 'disabled';
      },
      options?: RequestOptions,
    ): Promise<WebhookEndpoint>;
    /** Send a test event now, and answer with what came of it. */
    ping(
      params: {
        id: string;
      },
      options?: RequestOptions,
    ): Promise<WebhookDelivery>;
    /** Send an endpoint the events of a span of time. */
    replay(
      params: {
        id: string;
        /** By the events' timestamps. Both ends are included. */
        from: string;
        to?: string;
        /** Also send those that it has accepted. */
        include_delivered?: boolean;
      },
      options?: RequestOptions,
    ): Promise<{
      queued: number;
    }>;
    /** Replace an endpoint's signing secret. */
    rotateSecret(
      params: {
        id: string;
        /** How long the old secret signs as well. */
        overlap_hours?: number;
      },
      options?: RequestOptions,
    ): Promise<{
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
      /** Signs the deliveries. It is shown this once. */
      secret: string;
    }>;
  };
}
