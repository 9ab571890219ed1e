// Written by `npm run generate`. Do not edit.
import type { ListPromise } from '../list.js';
import type { RequestOptions } from '../options.js';
import type {
  ApiKey,
  AuditEntry,
  CatalogDifference,
  Cause,
  Contact,
  Coupon,
  CreditNote,
  Customer,
  Email,
  EmailBody,
  FailedJob,
  Feature,
  FileLayout,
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
  Member,
  Payment,
  Plan,
  PlanItem,
  PlanItemInput,
  PlanVersion,
  PriceInput,
  Product,
  PromotionCode,
  Recipient,
  RecordedEvent,
  RecurringInvoice,
  Refund,
  RequestLog,
  Sandbox,
  SearchResult,
  Seller,
  Settlement,
  SettlementBatch,
  Split,
  Statement,
  Step,
  StorefrontCard,
  TaxAmount,
  TaxRate,
  TimelineEntry,
  Todo,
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
          rate: unknown;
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
        /** Charged once, on the first invoice. */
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
          /** Charged once, on the first invoice. */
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
          /** Charged once, on the first invoice. */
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
    /** Move a sandbox's clock forward, running all billing work on the way. */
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
        /** The selling entity that invoices them, if not the default. */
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
        /** The selling entity that invoices them, if not the default. */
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
        /** The selling entity that invoices them, if not the default. */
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
    /** Try a parked customer's billing work again now. */
    retryBilling(
      params: {
        /** A customer's id or external_id. */
        customer: string;
      },
      options?: RequestOptions,
    ): Promise<Customer>;
  };
  emails: {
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
        since?: string;
        until?: string;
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
        issued_from?: string;
        issued_before?: string;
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
  payments: {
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
        invoice?: string;
        status?: 'processing' | 'requires_action' | 'authorized' | 'succeeded' | 'failed';
        provider?: string;
        needs_review?: boolean | string;
        external_type?: string;
        external_id?: string;
        /** Part of the provider's reference or of the note. */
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
    /** Pay back all or part of a payment, with a credit note. Can move money. */
    refund(
      params: {
        id: string;
        /** In minor units. Without it, all that is left. */
        amount?: number;
        reason?: string;
        /** The money went back some other way: only record it. */
        by_hand?: boolean;
        /** Your own labels, as a map of strings. */
        metadata?: Record<string, string>;
      },
      options?: RequestOptions,
    ): Promise<Refund>;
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
        /** Charged once, on the first invoice. */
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
        /** Charged once, on the first invoice. */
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
        /** Charged once, on the first invoice. */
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
      },
      options?: RequestOptions,
    ): ListPromise<Refund>;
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
    /** Add a selling entity. */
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
    /** List selling entities. */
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
    /** Get a selling entity. */
    get(
      params: {
        /** A selling entity's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Change a selling entity's details or brand. */
    update(
      params: {
        /** A selling entity's id, or "default". */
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
    /** Archive a selling entity. */
    archive(
      params: {
        /** A selling entity's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Get a selling entity's logo. */
    getLogo(
      params: {
        /** A selling entity's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<{
      /** A data: URL. */
      logo: string | null;
    }>;
    /** Make a selling entity the default. */
    makeDefault(
      params: {
        /** A selling entity's id, or "default". */
        id: string;
      },
      options?: RequestOptions,
    ): Promise<Seller>;
    /** Restore an archived selling entity. */
    restore(
      params: {
        /** A selling entity's id, or "default". */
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
    /** Get the invoices settings. */
    getInvoices(
      params?: Record<string, never>,
      options?: RequestOptions,
    ): Promise<{
      /** Days from issue until payment is due. */
      payment_terms_days: number;
      /** Whether tax is rounded once per rate, or on each line. */
      tax_rounding: 'invoice' | 'line';
      /** A draft whose total is above the amount for its currency must be approved. */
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
        /** A draft whose total is above the amount for its currency must be approved. */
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
      /** A draft whose total is above the amount for its currency must be approved. */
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
        /** Applies only to sales by this selling entity. */
        seller?: string | null;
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
        /** Applies only to sales by this selling entity. */
        seller?: string | null;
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
    /** Delete a webhook endpoint and its deliveries. */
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
        since: string;
        until?: string;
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
