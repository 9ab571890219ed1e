CREATE TABLE "api_keys" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"kind" text NOT NULL,
	"token_hash" text NOT NULL,
	"preview" text NOT NULL,
	"permissions" jsonb,
	"expires_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone,
	"last_used_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "api_keys_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "api_keys_token_hash" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "coupons" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"key" text NOT NULL,
	"name" text NOT NULL,
	"percent" numeric,
	"amount" bigint,
	"currency" text,
	"duration" text NOT NULL,
	"cycles" integer,
	"plans" jsonb,
	"starts_at" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone,
	"max_redemptions" integer,
	"redemptions" integer DEFAULT 0 NOT NULL,
	"first_purchase_only" boolean DEFAULT false NOT NULL,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "coupons_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "features" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"key" text NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"type" text NOT NULL,
	"aggregation" text,
	"property" text,
	"fallback" jsonb,
	"draws_from" jsonb,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "features_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "plan_versions" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"plan_id" text NOT NULL,
	"version" integer NOT NULL,
	"negotiated_for" text,
	"currency" text NOT NULL,
	"interval" text NOT NULL,
	"interval_count" integer NOT NULL,
	"amount" bigint NOT NULL,
	"setup_fee" bigint DEFAULT 0 NOT NULL,
	"minimum_commitment" bigint DEFAULT 0 NOT NULL,
	"items" jsonb NOT NULL,
	CONSTRAINT "plan_versions_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "plans" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"key" text NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"product" text,
	"kind" text NOT NULL,
	"group" text DEFAULT 'main' NOT NULL,
	"is_default" boolean DEFAULT false NOT NULL,
	"is_public" boolean DEFAULT true NOT NULL,
	"trial_days" integer DEFAULT 0 NOT NULL,
	"trial_needs_payment_method" boolean DEFAULT false NOT NULL,
	"tax_class" text,
	"version" integer NOT NULL,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "plans_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "promotion_codes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"coupon_id" text NOT NULL,
	"code" text NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"max_redemptions" integer,
	"redemptions" integer DEFAULT 0 NOT NULL,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "promotion_codes_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "contacts" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"name" text,
	"email" text NOT NULL,
	"role" text NOT NULL,
	"receives_email" boolean DEFAULT true NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "contacts_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "customers" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"external_id" text,
	"name" text NOT NULL,
	"email" text NOT NULL,
	"phone" text,
	"timezone" text DEFAULT 'UTC' NOT NULL,
	"locale" text DEFAULT 'en' NOT NULL,
	"address" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"tax_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"taxes" jsonb,
	"tax_exempt" boolean DEFAULT false NOT NULL,
	"currency" text,
	"credit_balance" bigint DEFAULT 0 NOT NULL,
	"carried_balance" bigint DEFAULT 0 NOT NULL,
	"spend_cap" bigint,
	"seller_id" text,
	"provider" text,
	"parked_until" timestamp (3) with time zone,
	"parked_reason" text,
	"deleted_at" timestamp (3) with time zone,
	"erased_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "customers_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "balances_not_negative" CHECK (credit_balance >= 0 and carried_balance >= 0)
);
--> statement-breakpoint
CREATE TABLE "entities" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"external_id" text NOT NULL,
	"name" text,
	"email" text,
	"status" text NOT NULL,
	"removes_at" timestamp (3) with time zone,
	"billed" boolean DEFAULT false NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "entities_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "environments" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"name" text NOT NULL,
	"mode" text NOT NULL,
	"clock" timestamp (3) with time zone,
	"settings" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"revision" integer DEFAULT 0 NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "live_has_no_clock" CHECK (mode = 'sandbox' or clock is null)
);
--> statement-breakpoint
CREATE TABLE "organizations" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "credit_notes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"seller_id" text NOT NULL,
	"number" text NOT NULL,
	"sequence" bigint NOT NULL,
	"reason" text NOT NULL,
	"memo" text,
	"currency" text NOT NULL,
	"lines" jsonb NOT NULL,
	"taxes" jsonb NOT NULL,
	"subtotal" bigint NOT NULL,
	"tax" bigint NOT NULL,
	"total" bigint NOT NULL,
	"against_due" bigint NOT NULL,
	"to_balance" bigint NOT NULL,
	"refunded" bigint NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "credit_notes_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "credit_adds_up" CHECK (total = against_due + to_balance + refunded)
);
--> statement-breakpoint
CREATE TABLE "invoice_lines" (
	"environment_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"position" integer NOT NULL,
	"type" text NOT NULL,
	"description" text NOT NULL,
	"quantity" numeric NOT NULL,
	"unit_amount" numeric,
	"amount" bigint NOT NULL,
	"discountable" boolean NOT NULL,
	"discount" bigint NOT NULL,
	"tax_override" jsonb,
	"tax_class" text,
	"taxes" jsonb NOT NULL,
	"period_start" timestamp (3) with time zone,
	"period_end" timestamp (3) with time zone,
	"plan_key" text,
	"plan_version_id" text,
	"feature" text,
	"steps" jsonb NOT NULL,
	CONSTRAINT "invoice_lines_environment_id_invoice_id_position_pk" PRIMARY KEY("environment_id","invoice_id","position")
);
--> statement-breakpoint
CREATE TABLE "invoices" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"seller_id" text NOT NULL,
	"subscription_id" text,
	"reason" text NOT NULL,
	"status" text NOT NULL,
	"number" text,
	"sequence" bigint,
	"currency" text NOT NULL,
	"seller" jsonb,
	"buyer" jsonb,
	"discount" jsonb,
	"discount_name" text,
	"tax_rounding" text NOT NULL,
	"taxes" jsonb NOT NULL,
	"tax_note" text,
	"subtotal" bigint NOT NULL,
	"discount_total" bigint NOT NULL,
	"tax" bigint NOT NULL,
	"total" bigint NOT NULL,
	"carried_in" bigint DEFAULT 0 NOT NULL,
	"carried_out" bigint DEFAULT 0 NOT NULL,
	"credit_applied" bigint DEFAULT 0 NOT NULL,
	"amount_paid" bigint DEFAULT 0 NOT NULL,
	"amount_credited" bigint DEFAULT 0 NOT NULL,
	"credited_against_due" bigint DEFAULT 0 NOT NULL,
	"amount_refunded" bigint DEFAULT 0 NOT NULL,
	"amount_due" bigint NOT NULL,
	"collection" text NOT NULL,
	"provisional" boolean DEFAULT false NOT NULL,
	"payment_terms_days" integer NOT NULL,
	"next_collection_at" timestamp (3) with time zone,
	"delinquent_since" timestamp (3) with time zone,
	"dunning_ended_at" timestamp (3) with time zone,
	"issued_at" timestamp (3) with time zone,
	"due_at" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone,
	"paid_at" timestamp (3) with time zone,
	"voided_at" timestamp (3) with time zone,
	"written_off_at" timestamp (3) with time zone,
	"purchase_order" text,
	"notes" text,
	"link_token" text,
	"external_type" text,
	"external_id" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "invoices_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "invoices_link_token" UNIQUE("link_token"),
	CONSTRAINT "due_not_negative" CHECK (amount_due >= 0),
	CONSTRAINT "credits_within_total" CHECK (amount_credited <= total),
	CONSTRAINT "due_adds_up" CHECK (status = 'void' or amount_due = total + carried_in - carried_out - credit_applied - amount_paid - credited_against_due)
);
--> statement-breakpoint
CREATE TABLE "journal_entries" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text,
	"cause_id" text NOT NULL,
	"description" text NOT NULL,
	"currency" text NOT NULL,
	CONSTRAINT "journal_entries_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "journal_lines" (
	"environment_id" text NOT NULL,
	"entry_id" text NOT NULL,
	"position" integer NOT NULL,
	"account" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"customer_id" text,
	"posted_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "journal_lines_environment_id_entry_id_position_pk" PRIMARY KEY("environment_id","entry_id","position")
);
--> statement-breakpoint
CREATE TABLE "audit_entries" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"operation" text NOT NULL,
	"actor_type" text NOT NULL,
	"actor_id" text,
	"actor_name" text NOT NULL,
	"via_agent" boolean DEFAULT false NOT NULL,
	"object_id" text,
	"customer_id" text,
	"input" jsonb NOT NULL,
	"request_id" text NOT NULL,
	CONSTRAINT "audit_entries_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "events" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"type" text NOT NULL,
	"customer_id" text,
	"object_id" text,
	"actor_name" text NOT NULL,
	"data" jsonb NOT NULL,
	"quiet" boolean DEFAULT false NOT NULL,
	"dispatched_at" timestamp (3) with time zone,
	CONSTRAINT "events_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "idempotency_keys" (
	"environment_id" text NOT NULL,
	"key" text NOT NULL,
	"fingerprint" text NOT NULL,
	"answer" text,
	"steps" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"leased_until" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "idempotency_keys_environment_id_key_pk" PRIMARY KEY("environment_id","key")
);
--> statement-breakpoint
CREATE TABLE "payment_methods" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"provider" text NOT NULL,
	"token" text NOT NULL,
	"customer_reference" text,
	"details" jsonb,
	"brand" text,
	"last4" text,
	"expiry_month" integer,
	"expiry_year" integer,
	"is_default" boolean NOT NULL,
	"expiry_warning_at" timestamp (3) with time zone,
	"removed_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "payment_methods_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "payments" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"provider" text NOT NULL,
	"provider_reference" text,
	"payment_method_id" text,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"excess" bigint DEFAULT 0 NOT NULL,
	"amount_refunded" bigint DEFAULT 0 NOT NULL,
	"fee" bigint DEFAULT 0 NOT NULL,
	"failure_code" text,
	"failure_message" text,
	"started_at" timestamp (3) with time zone NOT NULL,
	"next_check_at" timestamp (3) with time zone,
	"needs_review" boolean DEFAULT false NOT NULL,
	"succeeded_at" timestamp (3) with time zone,
	"recorded_by" text,
	"note" text,
	"external_type" text,
	"external_id" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "payments_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "refunds_within_payment" CHECK (amount_refunded between 0 and amount)
);
--> statement-breakpoint
CREATE TABLE "provider_connections" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"provider" text NOT NULL,
	"settings" text NOT NULL,
	"checked_at" timestamp (3) with time zone,
	"last_error" text,
	CONSTRAINT "provider_connections_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "provider_customers" (
	"environment_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"provider" text NOT NULL,
	"reference" text NOT NULL,
	CONSTRAINT "provider_customers_environment_id_customer_id_provider_pk" PRIMARY KEY("environment_id","customer_id","provider")
);
--> statement-breakpoint
CREATE TABLE "refunds" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"credit_note_id" text,
	"provider_reference" text,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"from_balance" bigint DEFAULT 0 NOT NULL,
	"reason" text,
	"failure_message" text,
	"next_check_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "refunds_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "sandbox_provider_objects" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"parent_id" text,
	"state" jsonb NOT NULL,
	CONSTRAINT "sandbox_provider_objects_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "number_series" (
	"environment_id" text NOT NULL,
	"seller_id" text NOT NULL,
	"kind" text NOT NULL,
	"last_number" bigint NOT NULL,
	CONSTRAINT "number_series_environment_id_seller_id_kind_pk" PRIMARY KEY("environment_id","seller_id","kind")
);
--> statement-breakpoint
CREATE TABLE "sellers" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"is_default" boolean DEFAULT false NOT NULL,
	"name" text NOT NULL,
	"legal_name" text,
	"email" text,
	"website" text,
	"address" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"tax_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"default_taxes" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"bank_details" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"invoice_prefix" text DEFAULT 'INV-' NOT NULL,
	"credit_note_prefix" text DEFAULT 'CN-' NOT NULL,
	"invoice_footer" text,
	"brand_color" text DEFAULT '#4f46e5' NOT NULL,
	"logo" text,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "sellers_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "subscription_periods" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"number" integer NOT NULL,
	"starts_at" timestamp (3) with time zone NOT NULL,
	"ends_at" timestamp (3) with time zone NOT NULL,
	"trial" boolean NOT NULL,
	CONSTRAINT "subscription_periods_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "subscriptions" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"group" text NOT NULL,
	"status" text NOT NULL,
	"collection" text NOT NULL,
	"currency" text NOT NULL,
	"plan_version_id" text NOT NULL,
	"quantities" jsonb NOT NULL,
	"addons" jsonb NOT NULL,
	"starts_at" timestamp (3) with time zone NOT NULL,
	"trial_end" timestamp (3) with time zone,
	"calendar_billing" boolean DEFAULT false NOT NULL,
	"timezone" text NOT NULL,
	"anchor" timestamp (3) with time zone NOT NULL,
	"intervals_from_anchor" integer NOT NULL,
	"period_number" integer NOT NULL,
	"current_period_start" timestamp (3) with time zone NOT NULL,
	"current_period_end" timestamp (3) with time zone NOT NULL,
	"billing" jsonb NOT NULL,
	"next_action_at" timestamp (3) with time zone,
	"reminder_at" timestamp (3) with time zone,
	"scheduled_change" jsonb,
	"pending_invoice_id" text,
	"pending_transition" jsonb,
	"coupon_id" text,
	"promotion_code_id" text,
	"coupon_cycles_left" integer,
	"coupon_used_this_cycle" boolean DEFAULT false NOT NULL,
	"past_due_since" timestamp (3) with time zone,
	"paused_at" timestamp (3) with time zone,
	"pause_keeps_access" boolean DEFAULT true NOT NULL,
	"cancel_at_period_end" boolean DEFAULT false NOT NULL,
	"cancel_reason" text,
	"canceled_at" timestamp (3) with time zone,
	"ended_at" timestamp (3) with time zone,
	"payment_terms_days" integer,
	"purchase_order" text,
	"provider" text,
	"provider_reference" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "subscriptions_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "coupons" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "features" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_versions" ADD CONSTRAINT "plan_id_fk" FOREIGN KEY ("environment_id","plan_id") REFERENCES "public"."plans"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_versions" ADD CONSTRAINT "negotiated_for_fk" FOREIGN KEY ("environment_id","negotiated_for") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plans" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "promotion_codes" ADD CONSTRAINT "coupon_id_fk" FOREIGN KEY ("environment_id","coupon_id") REFERENCES "public"."coupons"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "contacts" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entities" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "environments" ADD CONSTRAINT "environments_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoice_lines" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_entries" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_entries" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_lines" ADD CONSTRAINT "entry_id_fk" FOREIGN KEY ("environment_id","entry_id") REFERENCES "public"."journal_entries"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "audit_entries" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "idempotency_keys" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_methods" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payment_method_id_fk" FOREIGN KEY ("environment_id","payment_method_id") REFERENCES "public"."payment_methods"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_connections" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_customers" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "credit_note_id_fk" FOREIGN KEY ("environment_id","credit_note_id") REFERENCES "public"."credit_notes"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sandbox_provider_objects" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "number_series" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sellers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscription_periods" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "plan_version_id_fk" FOREIGN KEY ("environment_id","plan_version_id") REFERENCES "public"."plan_versions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "coupon_id_fk" FOREIGN KEY ("environment_id","coupon_id") REFERENCES "public"."coupons"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "promotion_code_id_fk" FOREIGN KEY ("environment_id","promotion_code_id") REFERENCES "public"."promotion_codes"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "coupons_key" ON "coupons" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "features_key" ON "features" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "plan_versions_number" ON "plan_versions" USING btree ("environment_id","plan_id","version") WHERE negotiated_for is null;--> statement-breakpoint
CREATE UNIQUE INDEX "plans_key" ON "plans" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "plans_one_default" ON "plans" USING btree ("environment_id") WHERE is_default;--> statement-breakpoint
CREATE UNIQUE INDEX "promotion_codes_code" ON "promotion_codes" USING btree ("environment_id","code");--> statement-breakpoint
CREATE UNIQUE INDEX "contacts_email" ON "contacts" USING btree ("environment_id","customer_id",lower(email));--> statement-breakpoint
CREATE UNIQUE INDEX "customers_external_id" ON "customers" USING btree ("environment_id","external_id");--> statement-breakpoint
CREATE INDEX "customers_parked" ON "customers" USING btree ("environment_id") WHERE parked_until is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "entities_held" ON "entities" USING btree ("environment_id","customer_id","feature","external_id") WHERE status <> 'removed';--> statement-breakpoint
CREATE INDEX "entities_removal_due" ON "entities" USING btree ("environment_id","removes_at") WHERE removes_at is not null;--> statement-breakpoint
CREATE INDEX "environments_organization_id_index" ON "environments" USING btree ("organization_id");--> statement-breakpoint
CREATE UNIQUE INDEX "environments_one_live" ON "environments" USING btree ("organization_id") WHERE mode = 'live';--> statement-breakpoint
CREATE UNIQUE INDEX "credit_notes_sequence" ON "credit_notes" USING btree ("environment_id","seller_id","sequence");--> statement-breakpoint
CREATE INDEX "credit_notes_environment_id_invoice_id_index" ON "credit_notes" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE INDEX "credit_notes_environment_id_customer_id_id_index" ON "credit_notes" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "invoices_sequence" ON "invoices" USING btree ("environment_id","seller_id","sequence");--> statement-breakpoint
CREATE INDEX "invoices_environment_id_customer_id_id_index" ON "invoices" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "invoices_unsettled" ON "invoices" USING btree ("environment_id","id") WHERE status in ('draft', 'open', 'uncollectible');--> statement-breakpoint
CREATE INDEX "invoices_collection_due" ON "invoices" USING btree ("environment_id","next_collection_at") WHERE next_collection_at is not null;--> statement-breakpoint
CREATE INDEX "invoices_expiry_due" ON "invoices" USING btree ("environment_id","expires_at") WHERE expires_at is not null;--> statement-breakpoint
CREATE INDEX "journal_entries_environment_id_cause_id_index" ON "journal_entries" USING btree ("environment_id","cause_id");--> statement-breakpoint
CREATE INDEX "journal_entries_environment_id_customer_id_id_index" ON "journal_entries" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "journal_lines_environment_id_account_posted_at_index" ON "journal_lines" USING btree ("environment_id","account","posted_at");--> statement-breakpoint
CREATE INDEX "audit_entries_environment_id_customer_id_index" ON "audit_entries" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "events_environment_id_customer_id_id_index" ON "events" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "events_environment_id_object_id_index" ON "events" USING btree ("environment_id","object_id");--> statement-breakpoint
CREATE INDEX "events_undispatched" ON "events" USING btree ("id") WHERE dispatched_at is null;--> statement-breakpoint
CREATE INDEX "idempotency_keys_created_at_index" ON "idempotency_keys" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "payment_methods_environment_id_customer_id_index" ON "payment_methods" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "payment_methods_one_default" ON "payment_methods" USING btree ("environment_id","customer_id") WHERE is_default;--> statement-breakpoint
CREATE INDEX "payment_methods_warning_due" ON "payment_methods" USING btree ("environment_id","expiry_warning_at") WHERE expiry_warning_at is not null;--> statement-breakpoint
CREATE INDEX "payments_environment_id_customer_id_id_index" ON "payments" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "payments_environment_id_invoice_id_index" ON "payments" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE UNIQUE INDEX "payments_provider_reference" ON "payments" USING btree ("environment_id","provider","provider_reference");--> statement-breakpoint
CREATE UNIQUE INDEX "payments_one_charge_in_flight" ON "payments" USING btree ("environment_id","invoice_id") WHERE status = 'processing' and payment_method_id is not null;--> statement-breakpoint
CREATE INDEX "payments_check_due" ON "payments" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "provider_connections_provider" ON "provider_connections" USING btree ("environment_id","provider");--> statement-breakpoint
CREATE INDEX "refunds_environment_id_payment_id_index" ON "refunds" USING btree ("environment_id","payment_id");--> statement-breakpoint
CREATE INDEX "refunds_check_due" ON "refunds" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_one_default" ON "sellers" USING btree ("environment_id") WHERE is_default;--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_invoice_prefix" ON "sellers" USING btree ("environment_id","invoice_prefix");--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_credit_note_prefix" ON "sellers" USING btree ("environment_id","credit_note_prefix");--> statement-breakpoint
CREATE UNIQUE INDEX "subscription_periods_number" ON "subscription_periods" USING btree ("environment_id","subscription_id","number");--> statement-breakpoint
CREATE INDEX "subscriptions_environment_id_customer_id_index" ON "subscriptions" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "subscriptions_one_live_per_group" ON "subscriptions" USING btree ("environment_id","customer_id","group") WHERE status <> 'canceled';--> statement-breakpoint
CREATE INDEX "subscriptions_due" ON "subscriptions" USING btree ("environment_id","next_action_at") WHERE next_action_at is not null;--> statement-breakpoint
CREATE INDEX "subscriptions_reminder_due" ON "subscriptions" USING btree ("environment_id","reminder_at") WHERE reminder_at is not null;