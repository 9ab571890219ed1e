CREATE TABLE "api_keys" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"kind" text NOT NULL,
	"token_hash" text NOT NULL,
	"preview" text NOT NULL,
	"permissions" jsonb,
	"maker_id" text,
	"expires_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone,
	"last_used_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "api_keys_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "api_keys_token_hash" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "attempt_counts" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "invitations" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"role" text NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"email" text NOT NULL,
	"token_hash" text NOT NULL,
	"inviter_id" text,
	"inviter_name" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "invitations_token_hash" UNIQUE("token_hash"),
	CONSTRAINT "invitations_once" UNIQUE("organization_id","email")
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"role" text NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"user_id" text NOT NULL,
	CONSTRAINT "memberships_once" UNIQUE("organization_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "one_time_links" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"purpose" text NOT NULL,
	"user_id" text,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sign_ins" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"method" text NOT NULL,
	"awaits_code" boolean DEFAULT false NOT NULL,
	"address" text,
	"user_agent" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" text PRIMARY KEY NOT NULL,
	"email" text NOT NULL,
	"name" text NOT NULL,
	"password_hash" text,
	"totp_secret" text,
	"totp_last_step" integer DEFAULT 0 NOT NULL,
	"two_step_enabled_at" timestamp (3) with time zone,
	"recovery_code_hashes" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"last_environment_id" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "users_email" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "bin_items" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"object_id" text NOT NULL,
	"name" text NOT NULL,
	"customer_id" text,
	"deleted_by" text NOT NULL,
	"contents" jsonb NOT NULL,
	CONSTRAINT "bin_items_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
CREATE TABLE "products" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"currency" text NOT NULL,
	"unit_amount" numeric NOT NULL,
	"tax_class" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "products_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
CREATE TABLE "checkout_attempts" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"session_id" text NOT NULL,
	"invoice_id" text,
	"provider" text NOT NULL,
	"provider_reference" text,
	"purpose" text NOT NULL,
	"style" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"presentation" jsonb,
	"status" text NOT NULL,
	"withdrawn" boolean DEFAULT false NOT NULL,
	"method_saved" boolean DEFAULT false NOT NULL,
	"closes_at" timestamp (3) with time zone NOT NULL,
	"next_check_at" timestamp (3) with time zone,
	CONSTRAINT "checkout_attempts_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "checkout_secrets" (
	"environment_id" text PRIMARY KEY NOT NULL,
	"secret" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "checkout_sessions" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"token" text NOT NULL,
	"status" text NOT NULL,
	"source" text NOT NULL,
	"pay_link_id" text,
	"purchase" jsonb NOT NULL,
	"currency" text NOT NULL,
	"customer_id" text,
	"new_customer" boolean NOT NULL,
	"ordered_at" timestamp (3) with time zone,
	"invoice_id" text,
	"subscription_id" text,
	"provider" text,
	"style" text,
	"capture" boolean NOT NULL,
	"success_url" text,
	"cancel_url" text,
	"failure_message" text,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"expiry_due_at" timestamp (3) with time zone,
	"completed_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "checkout_sessions_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "checkout_sessions_token" UNIQUE("token")
);
--> statement-breakpoint
CREATE TABLE "pay_links" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"token" text NOT NULL,
	"name" text NOT NULL,
	"purchase" jsonb NOT NULL,
	"currency" text NOT NULL,
	"provider" text,
	"success_url" text,
	"expires_at" timestamp (3) with time zone,
	"deactivated_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "pay_links_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "pay_links_token" UNIQUE("token")
);
--> statement-breakpoint
CREATE TABLE "credit_packs" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"key" text NOT NULL,
	"name" text NOT NULL,
	"feature" text NOT NULL,
	"value" numeric NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"expires_in_days" integer,
	"tax_class" text,
	"archived_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "credit_packs_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "grant_entries" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"grant_id" text NOT NULL,
	"feature" text NOT NULL,
	"change" text NOT NULL,
	"value" numeric NOT NULL,
	"balance_after" numeric NOT NULL,
	"event_id" text,
	"reason" text,
	CONSTRAINT "grant_entries_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "grants" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"source" text NOT NULL,
	"value" numeric NOT NULL,
	"remaining" numeric NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"lapses_at" timestamp (3) with time zone,
	"reason" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "grants_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "remaining_within_value" CHECK (remaining >= 0 and remaining <= value)
);
--> statement-breakpoint
CREATE TABLE "pack_purchases" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"name" text NOT NULL,
	"feature" text NOT NULL,
	"value" numeric NOT NULL,
	"expires_in_days" integer,
	"grant_id" text,
	CONSTRAINT "pack_purchases_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "reservations" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"entity" text,
	"value" numeric NOT NULL,
	"held_feature" text NOT NULL,
	"held_units" numeric NOT NULL,
	"status" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "reservations_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "top_ups" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"pack_id" text NOT NULL,
	"threshold" numeric NOT NULL,
	"min_hours_between" integer NOT NULL,
	"last_bought_at" timestamp (3) with time zone,
	"last_invoice_id" text,
	"due_at" timestamp (3) with time zone,
	CONSTRAINT "top_ups_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"spend_cap_removed_at" timestamp (3) with time zone,
	"seller_id" text,
	"provider" text,
	"parked_until" timestamp (3) with time zone,
	"parked_reason" text,
	"revision" bigint DEFAULT 0 NOT NULL,
	"deleted_at" timestamp (3) with time zone,
	"erased_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "customers_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "balances_not_negative" CHECK (credit_balance >= 0 and carried_balance >= 0)
);
--> statement-breakpoint
CREATE TABLE "demos" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"steps_done" integer DEFAULT 0 NOT NULL,
	"failure_message" text,
	CONSTRAINT "demos_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"removed_at" timestamp (3) with time zone,
	"unbilled_since" timestamp (3) with time zone,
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
CREATE TABLE "import_errors" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"import_id" text NOT NULL,
	"row" integer NOT NULL,
	"message" text NOT NULL,
	"param" text,
	CONSTRAINT "import_errors_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "import_file_parts" (
	"environment_id" text NOT NULL,
	"import_id" text NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "import_file_parts_environment_id_import_id_position_pk" PRIMARY KEY("environment_id","import_id","position")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"status" text NOT NULL,
	"dry_run" boolean NOT NULL,
	"filename" text,
	"file_size" integer NOT NULL,
	"options" jsonb NOT NULL,
	"started_by" text NOT NULL,
	"total_rows" integer,
	"created" integer DEFAULT 0 NOT NULL,
	"skipped" integer DEFAULT 0 NOT NULL,
	"refused" integer DEFAULT 0 NOT NULL,
	"failure_message" text,
	"finished_at" timestamp (3) with time zone,
	CONSTRAINT "imports_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"amount_refunded" bigint NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "credit_notes_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "credit_adds_up" CHECK (total = against_due + to_balance + amount_refunded)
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
	"recurring_invoice_id" text,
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
	"author_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"approval" jsonb,
	"instalments" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"quantity_requests" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"next_quantity_request_at" timestamp (3) with time zone,
	"purchase_order" text,
	"notes" text,
	"link_token" text,
	"transfer_reference" text,
	"merchant_of_record" jsonb,
	"external_type" text,
	"external_id" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "invoices_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "invoices_link_token" UNIQUE("link_token"),
	CONSTRAINT "invoices_transfer_reference" UNIQUE("transfer_reference"),
	CONSTRAINT "due_not_negative" CHECK (amount_due >= 0),
	CONSTRAINT "credits_within_total" CHECK (amount_credited <= total),
	CONSTRAINT "due_adds_up" CHECK (status = 'void' or amount_due = total + carried_in - carried_out - credit_applied - amount_paid - credited_against_due)
);
--> statement-breakpoint
CREATE TABLE "leases" (
	"name" text PRIMARY KEY NOT NULL,
	"holder" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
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
CREATE TABLE "emails" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"locale" text NOT NULL,
	"content" jsonb NOT NULL,
	"sealed_url" text,
	"attachment" jsonb,
	"seller_id" text,
	"customer_id" text,
	"once_key" text,
	"status" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"last_error" text,
	"sent_at" timestamp (3) with time zone,
	CONSTRAINT "emails_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "native_prices" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"selection" jsonb NOT NULL,
	CONSTRAINT "native_prices_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "notification_readers" (
	"environment_id" text NOT NULL,
	"user_id" text NOT NULL,
	"read_through" text,
	"emailed" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "notification_readers_environment_id_user_id_pk" PRIMARY KEY("environment_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "notifications" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"topic" text NOT NULL,
	"customer_id" text,
	"text" text NOT NULL,
	"path" text NOT NULL,
	CONSTRAINT "notifications_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"object_name" text,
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
CREATE TABLE "disputes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"provider_reference" text NOT NULL,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"reason" text,
	"fee" bigint DEFAULT 0 NOT NULL,
	"refund_references" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"refund_id" text,
	"beyond_payment" bigint DEFAULT 0 NOT NULL,
	CONSTRAINT "disputes_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"checkout_attempt_id" text,
	"transfer_method" text,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"due_at_start" bigint,
	"excess" bigint DEFAULT 0 NOT NULL,
	"amount_refunded" bigint DEFAULT 0 NOT NULL,
	"fee" bigint DEFAULT 0 NOT NULL,
	"merchant_of_record" jsonb,
	"failure_code" text,
	"failure_message" text,
	"started_at" timestamp (3) with time zone NOT NULL,
	"next_check_at" timestamp (3) with time zone,
	"next_recheck_at" timestamp (3) with time zone,
	"silent_since" timestamp (3) with time zone,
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
CREATE TABLE "provider_events" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"provider" text NOT NULL,
	"provider_event_id" text NOT NULL,
	"type" text NOT NULL,
	"subject_kind" text,
	"subject_reference" text,
	"payload" text NOT NULL,
	"status" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"message" text,
	"processed_at" timestamp (3) with time zone,
	CONSTRAINT "provider_events_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"unrecovered" bigint DEFAULT 0 NOT NULL,
	"beyond_payment" bigint DEFAULT 0 NOT NULL,
	"carried_parts" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"origin" text DEFAULT 'operator' NOT NULL,
	"dispute_id" text,
	"started_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"reason" text,
	"failure_message" text,
	"next_check_at" timestamp (3) with time zone,
	"silent_since" timestamp (3) with time zone,
	"needs_review" boolean DEFAULT false NOT NULL,
	"recorded_by" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "refunds_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "holds" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"amount_released" bigint DEFAULT 0 NOT NULL,
	"amount_refunded" bigint DEFAULT 0 NOT NULL,
	"reason" text NOT NULL,
	"release_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "holds_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "released_within_hold" CHECK (amount_released + amount_refunded <= amount)
);
--> statement-breakpoint
CREATE TABLE "payment_shares" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"recipient_id" text,
	"currency" text NOT NULL,
	"percent" numeric,
	"commission" bigint DEFAULT 0 NOT NULL,
	"fee" bigint DEFAULT 0 NOT NULL,
	"amount" bigint NOT NULL,
	"held" bigint DEFAULT 0 NOT NULL,
	"amount_refunded" bigint DEFAULT 0 NOT NULL,
	CONSTRAINT "payment_shares_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "held_within_share" CHECK (held between 0 and amount)
);
--> statement-breakpoint
CREATE TABLE "recipient_movements" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"recipient_id" text NOT NULL,
	"type" text NOT NULL,
	"cause_id" text NOT NULL,
	"currency" text NOT NULL,
	"available" bigint NOT NULL,
	"held" bigint NOT NULL,
	CONSTRAINT "recipient_movements_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "recipients" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"external_id" text,
	"name" text NOT NULL,
	"email" text,
	"bank_account" jsonb,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "recipients_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "settlement_batches" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"currency" text NOT NULL,
	"total" bigint NOT NULL,
	"settlement_count" integer NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "settlement_batches_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "settlements" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"recipient_id" text NOT NULL,
	"batch_id" text,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"scheduled_for" timestamp (3) with time zone NOT NULL,
	"bank_account" jsonb,
	"attempts" integer DEFAULT 0 NOT NULL,
	"transfer_reference" text,
	"failure_message" text,
	"completed_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "settlements_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "settlement_is_positive" CHECK (amount > 0)
);
--> statement-breakpoint
CREATE TABLE "plan_migrations" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"plan_id" text NOT NULL,
	"to_version_id" text NOT NULL,
	"from_version" integer,
	"timing" text NOT NULL,
	"total" integer NOT NULL,
	"moved" integer DEFAULT 0 NOT NULL,
	"skipped" integer DEFAULT 0 NOT NULL,
	"skips" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"last_subscription_id" text,
	"finished_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "plan_migrations_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "portal_passes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"token_hash" text NOT NULL,
	"customer_id" text NOT NULL,
	"contact_id" text,
	"return_url" text,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "portal_passes_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "portal_passes_token_hash" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "bank_lines" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"format" text NOT NULL,
	"bank_account" text,
	"bank_id" text,
	"booked_on" date NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"remaining" bigint NOT NULL,
	"counterparty" text,
	"reference" text,
	"status" text NOT NULL,
	"note" text,
	CONSTRAINT "bank_lines_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "remaining_within_amount" CHECK (remaining between least(amount, 0) and greatest(amount, 0))
);
--> statement-breakpoint
CREATE TABLE "bank_matches" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"line_id" text NOT NULL,
	"kind" text NOT NULL,
	"amount" bigint NOT NULL,
	"customer_id" text,
	"payment_id" text,
	"account" text,
	"matched_by" text NOT NULL,
	"undone_at" timestamp (3) with time zone,
	CONSTRAINT "bank_matches_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "bank_statement_lines" (
	"environment_id" text NOT NULL,
	"statement_id" text NOT NULL,
	"line_id" text NOT NULL,
	CONSTRAINT "bank_statement_lines_environment_id_statement_id_line_id_pk" PRIMARY KEY("environment_id","statement_id","line_id")
);
--> statement-breakpoint
CREATE TABLE "bank_statements" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"filename" text,
	"format" text NOT NULL,
	"first_day" date NOT NULL,
	"last_day" date NOT NULL,
	"added" integer NOT NULL,
	"duplicates" integer NOT NULL,
	"imported_by" text NOT NULL,
	CONSTRAINT "bank_statements_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "invoice_templates" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"currency" text NOT NULL,
	"lines" jsonb NOT NULL,
	"discount" jsonb,
	"interval" text NOT NULL,
	"interval_count" integer NOT NULL,
	"collection" text NOT NULL,
	"payment_terms_days" integer,
	"notes" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "invoice_templates_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "recurring_invoices" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"currency" text NOT NULL,
	"lines" jsonb NOT NULL,
	"discount" jsonb,
	"interval" text NOT NULL,
	"interval_count" integer NOT NULL,
	"collection" text NOT NULL,
	"payment_terms_days" integer,
	"notes" text,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"customer_id" text NOT NULL,
	"seller_id" text,
	"status" text NOT NULL,
	"timing" text NOT NULL,
	"start_date" date NOT NULL,
	"end_date" date,
	"timezone" text NOT NULL,
	"next_period" integer NOT NULL,
	"next_invoice_at" timestamp (3) with time zone,
	"charging_paused_at" timestamp (3) with time zone,
	"forgiven_through" text,
	"purchase_order" text,
	"author_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
	CONSTRAINT "recurring_invoices_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "exchange_rates" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"currency" text NOT NULL,
	"base" text NOT NULL,
	"date" date NOT NULL,
	"rate" numeric NOT NULL,
	CONSTRAINT "exchange_rates_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "revenue_changes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"plan_key" text NOT NULL,
	"currency" text NOT NULL,
	"movement" text NOT NULL,
	"mrr_change" bigint NOT NULL,
	"arr_change" bigint NOT NULL,
	CONSTRAINT "revenue_changes_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "running_totals" (
	"environment_id" text NOT NULL,
	"figure" text NOT NULL,
	"currency" text NOT NULL,
	"month" text NOT NULL,
	"amount" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "request_logs" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"operation" text NOT NULL,
	"method" text NOT NULL,
	"path" text NOT NULL,
	"status" integer NOT NULL,
	"duration_ms" integer NOT NULL,
	"key_id" text,
	"key_name" text NOT NULL,
	"error_code" text,
	"error_message" text,
	CONSTRAINT "request_logs_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
CREATE TABLE "shared_acknowledgements" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"name" text NOT NULL,
	"invoice_id" text,
	"invoice_number" text,
	"amount" bigint NOT NULL,
	"currency" text,
	"unread" boolean DEFAULT true NOT NULL,
	CONSTRAINT "shared_acknowledgements_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_comments" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"thread_id" text NOT NULL,
	"author" text NOT NULL,
	"from_operator" boolean NOT NULL,
	"body" text NOT NULL,
	"unread" boolean NOT NULL,
	CONSTRAINT "shared_comments_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_links" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"token_hash" text NOT NULL,
	"name" text NOT NULL,
	"recipient_kind" text NOT NULL,
	"notes" text,
	"locale" text,
	"shows" jsonb NOT NULL,
	"allows" jsonb NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "shared_links_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_upload_pieces" (
	"environment_id" text NOT NULL,
	"upload_id" text NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "shared_upload_pieces_environment_id_upload_id_position_pk" PRIMARY KEY("environment_id","upload_id","position")
);
--> statement-breakpoint
CREATE TABLE "shared_uploads" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"kind" text NOT NULL,
	"filename" text NOT NULL,
	"size" integer NOT NULL,
	"uploaded_by" text NOT NULL,
	"status" text DEFAULT 'submitted' NOT NULL,
	"review_note" text,
	"reviewed_by" text,
	CONSTRAINT "shared_uploads_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_visits" (
	"environment_id" text NOT NULL,
	"link_id" text NOT NULL,
	"visited_at" timestamp (3) with time zone NOT NULL,
	"visitor" text NOT NULL,
	CONSTRAINT "shared_visits_pk" PRIMARY KEY("environment_id","link_id","visited_at","visitor")
);
--> statement-breakpoint
CREATE TABLE "stripe_invoices" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"stripe_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"number" text,
	"status" text NOT NULL,
	"currency" text NOT NULL,
	"total" bigint NOT NULL,
	"amount_due" bigint NOT NULL,
	"issued_at" timestamp (3) with time zone NOT NULL,
	"lines" jsonb NOT NULL,
	"url" text,
	CONSTRAINT "stripe_invoices_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "stripe_moves" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"status" text NOT NULL,
	"api_key" text,
	"stage" text NOT NULL,
	"cursor" text,
	"failure_message" text,
	CONSTRAINT "stripe_moves_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "stripe_objects" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"stripe_id" text NOT NULL,
	"type" text NOT NULL,
	"copied" boolean NOT NULL,
	"problem" text,
	CONSTRAINT "stripe_objects_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "stripe_subscriptions" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"stripe_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"status" text NOT NULL,
	"problem" text,
	"currency" text NOT NULL,
	"period_end" timestamp (3) with time zone,
	"was_ending" boolean NOT NULL,
	"stopped_at_stripe" boolean NOT NULL,
	"theirs" jsonb,
	"ours" jsonb,
	"subscription_id" text,
	"check_at" timestamp (3) with time zone,
	CONSTRAINT "stripe_subscriptions_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
	"true_up" jsonb,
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
	"tried_addons" jsonb DEFAULT '[]'::jsonb NOT NULL,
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
	"version_moves" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"pending_invoice_id" text,
	"pending_transition" jsonb,
	"coupon_id" text,
	"promotion_code_id" text,
	"coupon_cycles_left" integer,
	"coupon_used_this_cycle" boolean DEFAULT false NOT NULL,
	"earlier_coupon_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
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
	"mirrored_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "subscriptions_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "tax_rates" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"percent" numeric NOT NULL,
	"inclusive" boolean DEFAULT false NOT NULL,
	"country" text NOT NULL,
	"region" text,
	"tax_class" text,
	"seller_id" text,
	"start_date" date,
	"end_date" date,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "tax_rates_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "overrides" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"terms" jsonb NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"reason" text,
	CONSTRAINT "overrides_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "rejected_usage_events" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer" text,
	"feature" text,
	"code" text NOT NULL,
	"message" text NOT NULL,
	"payload" text NOT NULL,
	"forgotten_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "rejected_usage_events_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "usage_counters" (
	"environment_id" text COLLATE "C" NOT NULL,
	"customer_id" text COLLATE "C" NOT NULL,
	"feature" text COLLATE "C" NOT NULL,
	"window" text COLLATE "C" NOT NULL,
	"entity" text COLLATE "C" NOT NULL,
	"used" numeric NOT NULL,
	"covered" numeric NOT NULL,
	"rolled_over" numeric NOT NULL,
	"event_count" bigint NOT NULL,
	"last_at" timestamp (3) with time zone,
	"parts" jsonb NOT NULL,
	CONSTRAINT "usage_counters_pk" PRIMARY KEY("environment_id","customer_id","feature","window","entity")
);
--> statement-breakpoint
CREATE TABLE "usage_events" (
	"environment_id" text COLLATE "C" NOT NULL,
	"customer_id" text COLLATE "C" NOT NULL,
	"feature" text COLLATE "C" NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"timestamp" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"sequence" bigint NOT NULL,
	"kind" text NOT NULL,
	"value" numeric NOT NULL,
	"entity" text,
	"properties" jsonb,
	"cost" numeric,
	"draws_from" text COLLATE "C",
	"window" text COLLATE "C" NOT NULL,
	"per_entity" boolean NOT NULL,
	"span" text NOT NULL,
	"delta" numeric NOT NULL,
	"covered" numeric NOT NULL,
	"member" text,
	"voided_at" timestamp (3) with time zone,
	"reason" text,
	CONSTRAINT "usage_events_customer_id_feature_id_pk" PRIMARY KEY("customer_id","feature","id")
);
--> statement-breakpoint
CREATE TABLE "usage_notices" (
	"environment_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"key" text NOT NULL,
	"forgotten_at" timestamp (3) with time zone,
	CONSTRAINT "usage_notices_environment_id_customer_id_key_pk" PRIMARY KEY("environment_id","customer_id","key")
);
--> statement-breakpoint
CREATE TABLE "usage_spans" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"period_number" integer NOT NULL,
	"step" integer NOT NULL,
	"starts_at" timestamp (3) with time zone NOT NULL,
	"ends_at" timestamp (3) with time zone NOT NULL,
	"anchor" timestamp (3) with time zone NOT NULL,
	"timezone" text NOT NULL,
	"meters" jsonb NOT NULL,
	"billed" jsonb NOT NULL,
	"discounts" jsonb NOT NULL,
	"taxed" jsonb NOT NULL,
	"shifts" jsonb NOT NULL,
	"stale" boolean NOT NULL,
	CONSTRAINT "usage_spans_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "usage_timers" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"feature" text NOT NULL,
	"rolls_over_at" timestamp (3) with time zone,
	"invoices_at" timestamp (3) with time zone,
	CONSTRAINT "usage_timers_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "webhook_attempts" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"delivery_id" text NOT NULL,
	"duration_ms" integer NOT NULL,
	"response_status" integer,
	"response_body" text,
	"error" text,
	CONSTRAINT "webhook_attempts_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "webhook_deliveries" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"endpoint_id" text NOT NULL,
	"event_id" text NOT NULL,
	"event_type" text NOT NULL,
	"status" text NOT NULL,
	"attempt_count" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp (3) with time zone,
	CONSTRAINT "webhook_deliveries_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "webhook_endpoints" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"url" text NOT NULL,
	"description" text,
	"events" text[] NOT NULL,
	"timeout_seconds" integer NOT NULL,
	"max_attempts" integer NOT NULL,
	"secret" text NOT NULL,
	"previous_secret" text,
	"previous_secret_expires_at" timestamp (3) with time zone,
	"disabled_reason" text,
	"failing_since" timestamp (3) with time zone,
	"failures_in_a_row" integer DEFAULT 0 NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "webhook_endpoints_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "one_time_links" ADD CONSTRAINT "one_time_links_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sign_ins" ADD CONSTRAINT "sign_ins_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_last_environment_id_environments_id_fk" FOREIGN KEY ("last_environment_id") REFERENCES "public"."environments"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bin_items" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bin_items" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "coupons" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "features" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_versions" ADD CONSTRAINT "plan_id_fk" FOREIGN KEY ("environment_id","plan_id") REFERENCES "public"."plans"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_versions" ADD CONSTRAINT "negotiated_for_fk" FOREIGN KEY ("environment_id","negotiated_for") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plans" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "products" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "promotion_codes" ADD CONSTRAINT "coupon_id_fk" FOREIGN KEY ("environment_id","coupon_id") REFERENCES "public"."coupons"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_attempts" ADD CONSTRAINT "session_id_fk" FOREIGN KEY ("environment_id","session_id") REFERENCES "public"."checkout_sessions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_attempts" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_attempts" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_secrets" ADD CONSTRAINT "checkout_secrets_environment_id_environments_id_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "pay_link_id_fk" FOREIGN KEY ("environment_id","pay_link_id") REFERENCES "public"."pay_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pay_links" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_packs" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grant_entries" ADD CONSTRAINT "grant_id_fk" FOREIGN KEY ("environment_id","grant_id") REFERENCES "public"."grants"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pack_purchases" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pack_purchases" ADD CONSTRAINT "grant_id_fk" FOREIGN KEY ("environment_id","grant_id") REFERENCES "public"."grants"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "top_ups" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "top_ups" ADD CONSTRAINT "pack_id_fk" FOREIGN KEY ("environment_id","pack_id") REFERENCES "public"."credit_packs"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "contacts" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "demos" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entities" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "environments" ADD CONSTRAINT "environments_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_errors" ADD CONSTRAINT "import_id_fk" FOREIGN KEY ("environment_id","import_id") REFERENCES "public"."imports"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_file_parts" ADD CONSTRAINT "import_id_fk" FOREIGN KEY ("environment_id","import_id") REFERENCES "public"."imports"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoice_lines" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "recurring_invoice_id_fk" FOREIGN KEY ("environment_id","recurring_invoice_id") REFERENCES "public"."recurring_invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_entries" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_entries" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_lines" ADD CONSTRAINT "entry_id_fk" FOREIGN KEY ("environment_id","entry_id") REFERENCES "public"."journal_entries"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "native_prices" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notification_readers" ADD CONSTRAINT "notification_readers_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notification_readers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "audit_entries" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "idempotency_keys" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "disputes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "disputes" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "disputes" ADD CONSTRAINT "refund_id_fk" FOREIGN KEY ("environment_id","refund_id") REFERENCES "public"."refunds"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_methods" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payment_method_id_fk" FOREIGN KEY ("environment_id","payment_method_id") REFERENCES "public"."payment_methods"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_connections" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_customers" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "credit_note_id_fk" FOREIGN KEY ("environment_id","credit_note_id") REFERENCES "public"."credit_notes"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holds" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holds" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_shares" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_shares" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_shares" ADD CONSTRAINT "recipient_id_fk" FOREIGN KEY ("environment_id","recipient_id") REFERENCES "public"."recipients"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recipient_movements" ADD CONSTRAINT "recipient_id_fk" FOREIGN KEY ("environment_id","recipient_id") REFERENCES "public"."recipients"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recipients" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_batches" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlements" ADD CONSTRAINT "recipient_id_fk" FOREIGN KEY ("environment_id","recipient_id") REFERENCES "public"."recipients"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlements" ADD CONSTRAINT "batch_id_fk" FOREIGN KEY ("environment_id","batch_id") REFERENCES "public"."settlement_batches"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_migrations" ADD CONSTRAINT "plan_id_fk" FOREIGN KEY ("environment_id","plan_id") REFERENCES "public"."plans"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plan_migrations" ADD CONSTRAINT "to_version_id_fk" FOREIGN KEY ("environment_id","to_version_id") REFERENCES "public"."plan_versions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "portal_passes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "portal_passes" ADD CONSTRAINT "contact_id_fk" FOREIGN KEY ("environment_id","contact_id") REFERENCES "public"."contacts"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "line_id_fk" FOREIGN KEY ("environment_id","line_id") REFERENCES "public"."bank_lines"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_statement_lines" ADD CONSTRAINT "statement_id_fk" FOREIGN KEY ("environment_id","statement_id") REFERENCES "public"."bank_statements"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_statement_lines" ADD CONSTRAINT "line_id_fk" FOREIGN KEY ("environment_id","line_id") REFERENCES "public"."bank_lines"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_statements" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoice_templates" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recurring_invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recurring_invoices" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exchange_rates" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revenue_changes" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "running_totals" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "request_logs" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sandbox_provider_objects" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "number_series" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sellers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_acknowledgements" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_acknowledgements" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_comments" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_comments" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_links" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_upload_pieces" ADD CONSTRAINT "upload_id_fk" FOREIGN KEY ("environment_id","upload_id") REFERENCES "public"."shared_uploads"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_uploads" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_uploads" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_visits" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_moves" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_objects" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_subscriptions" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_subscriptions" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscription_periods" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "plan_version_id_fk" FOREIGN KEY ("environment_id","plan_version_id") REFERENCES "public"."plan_versions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "coupon_id_fk" FOREIGN KEY ("environment_id","coupon_id") REFERENCES "public"."coupons"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "promotion_code_id_fk" FOREIGN KEY ("environment_id","promotion_code_id") REFERENCES "public"."promotion_codes"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tax_rates" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tax_rates" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "overrides" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rejected_usage_events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_notices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_spans" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_timers" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_attempts" ADD CONSTRAINT "delivery_id_fk" FOREIGN KEY ("environment_id","delivery_id") REFERENCES "public"."webhook_deliveries"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "endpoint_id_fk" FOREIGN KEY ("environment_id","endpoint_id") REFERENCES "public"."webhook_endpoints"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "event_id_fk" FOREIGN KEY ("environment_id","event_id") REFERENCES "public"."events"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "memberships_user_id_index" ON "memberships" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sign_ins_user_id_index" ON "sign_ins" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "coupons_key" ON "coupons" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "features_key" ON "features" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "plan_versions_number" ON "plan_versions" USING btree ("environment_id","plan_id","version") WHERE negotiated_for is null;--> statement-breakpoint
CREATE UNIQUE INDEX "plans_key" ON "plans" USING btree ("environment_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "plans_one_default" ON "plans" USING btree ("environment_id") WHERE is_default;--> statement-breakpoint
CREATE UNIQUE INDEX "promotion_codes_code" ON "promotion_codes" USING btree ("environment_id","code");--> statement-breakpoint
CREATE INDEX "checkout_attempts_environment_id_customer_id_index" ON "checkout_attempts" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "checkout_attempts_environment_id_session_id_index" ON "checkout_attempts" USING btree ("environment_id","session_id");--> statement-breakpoint
CREATE UNIQUE INDEX "checkout_attempts_provider_reference" ON "checkout_attempts" USING btree ("environment_id","provider","provider_reference");--> statement-breakpoint
CREATE INDEX "checkout_attempts_check_due" ON "checkout_attempts" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "checkout_sessions_environment_id_customer_id_index" ON "checkout_sessions" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "checkout_sessions_environment_id_pay_link_id_index" ON "checkout_sessions" USING btree ("environment_id","pay_link_id");--> statement-breakpoint
CREATE INDEX "checkout_sessions_expiry_due" ON "checkout_sessions" USING btree ("environment_id","expiry_due_at") WHERE expiry_due_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "credit_packs_key" ON "credit_packs" USING btree ("environment_id","key");--> statement-breakpoint
CREATE INDEX "grant_entries_environment_id_customer_id_id_index" ON "grant_entries" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "grants_environment_id_customer_id_feature_index" ON "grants" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "grants_open" ON "grants" USING btree ("environment_id","customer_id") WHERE remaining > 0;--> statement-breakpoint
CREATE INDEX "grants_expiry_due" ON "grants" USING btree ("environment_id","lapses_at") WHERE lapses_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "pack_purchases_invoice" ON "pack_purchases" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE INDEX "reservations_environment_id_customer_id_id_index" ON "reservations" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "reservations_held" ON "reservations" USING btree ("environment_id","customer_id","expires_at") WHERE status = 'held';--> statement-breakpoint
CREATE UNIQUE INDEX "top_ups_feature" ON "top_ups" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "top_ups_due" ON "top_ups" USING btree ("environment_id","due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "contacts_email" ON "contacts" USING btree ("environment_id","customer_id",lower(email));--> statement-breakpoint
CREATE UNIQUE INDEX "customers_external_id" ON "customers" USING btree ("environment_id","external_id");--> statement-breakpoint
CREATE INDEX "customers_by_name" ON "customers" USING btree ("environment_id","name","id");--> statement-breakpoint
CREATE INDEX "customers_parked" ON "customers" USING btree ("environment_id") WHERE parked_until is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "demos_one_each" ON "demos" USING btree ("environment_id");--> statement-breakpoint
CREATE UNIQUE INDEX "entities_held" ON "entities" USING btree ("environment_id","customer_id","feature","external_id") WHERE status <> 'removed';--> statement-breakpoint
CREATE INDEX "entities_by_id" ON "entities" USING btree ("environment_id","customer_id","external_id");--> statement-breakpoint
CREATE INDEX "entities_removal_due" ON "entities" USING btree ("environment_id","removes_at") WHERE removes_at is not null;--> statement-breakpoint
CREATE INDEX "environments_organization_id_index" ON "environments" USING btree ("organization_id");--> statement-breakpoint
CREATE UNIQUE INDEX "environments_one_live" ON "environments" USING btree ("organization_id") WHERE mode = 'live';--> statement-breakpoint
CREATE UNIQUE INDEX "import_errors_row" ON "import_errors" USING btree ("environment_id","import_id","row");--> statement-breakpoint
CREATE UNIQUE INDEX "credit_notes_sequence" ON "credit_notes" USING btree ("environment_id","seller_id","sequence");--> statement-breakpoint
CREATE INDEX "credit_notes_environment_id_invoice_id_index" ON "credit_notes" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE INDEX "credit_notes_environment_id_customer_id_id_index" ON "credit_notes" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "invoices_of_recurring" ON "invoices" USING btree ("environment_id","recurring_invoice_id","id") WHERE recurring_invoice_id is not null;--> statement-breakpoint
CREATE INDEX "invoices_quantity_due" ON "invoices" USING btree ("environment_id","next_quantity_request_at") WHERE next_quantity_request_at is not null;--> statement-breakpoint
CREATE INDEX "invoices_external" ON "invoices" USING btree ("environment_id","external_id") WHERE external_id is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "invoices_sequence" ON "invoices" USING btree ("environment_id","seller_id","sequence");--> statement-breakpoint
CREATE INDEX "invoices_environment_id_customer_id_id_index" ON "invoices" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "invoices_unsettled" ON "invoices" USING btree ("environment_id","id") WHERE status in ('draft', 'open', 'uncollectible');--> statement-breakpoint
CREATE INDEX "invoices_owed" ON "invoices" USING btree ("environment_id","due_at","currency","amount_due") WHERE status = 'open' and not provisional;--> statement-breakpoint
CREATE INDEX "invoices_drafts" ON "invoices" USING btree ("environment_id","id") WHERE status = 'draft';--> statement-breakpoint
CREATE INDEX "invoices_by_total" ON "invoices" USING btree ("environment_id","total","id");--> statement-breakpoint
CREATE INDEX "invoices_by_amount_due" ON "invoices" USING btree ("environment_id","amount_due","id");--> statement-breakpoint
CREATE INDEX "invoices_by_due_at" ON "invoices" USING btree ("environment_id",coalesce(due_at, created_at),"id");--> statement-breakpoint
CREATE INDEX "invoices_collection_due" ON "invoices" USING btree ("environment_id","next_collection_at") WHERE next_collection_at is not null;--> statement-breakpoint
CREATE INDEX "invoices_expiry_due" ON "invoices" USING btree ("environment_id","expires_at") WHERE expires_at is not null;--> statement-breakpoint
CREATE INDEX "journal_entries_environment_id_cause_id_index" ON "journal_entries" USING btree ("environment_id","cause_id");--> statement-breakpoint
CREATE INDEX "journal_entries_environment_id_customer_id_id_index" ON "journal_entries" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "journal_lines_environment_id_account_posted_at_index" ON "journal_lines" USING btree ("environment_id","account","posted_at");--> statement-breakpoint
CREATE INDEX "emails_environment_id_customer_id_id_index" ON "emails" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "emails_environment_id_status_id_index" ON "emails" USING btree ("environment_id","status","id");--> statement-breakpoint
CREATE UNIQUE INDEX "emails_once" ON "emails" USING btree ("environment_id","once_key","recipient");--> statement-breakpoint
CREATE INDEX "audit_entries_environment_id_customer_id_index" ON "audit_entries" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "events_environment_id_customer_id_id_index" ON "events" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "events_environment_id_object_id_index" ON "events" USING btree ("environment_id","object_id");--> statement-breakpoint
CREATE INDEX "events_undispatched" ON "events" USING btree ("id") WHERE dispatched_at is null;--> statement-breakpoint
CREATE INDEX "idempotency_keys_created_at_index" ON "idempotency_keys" USING btree ("created_at");--> statement-breakpoint
CREATE UNIQUE INDEX "disputes_provider_reference" ON "disputes" USING btree ("environment_id","payment_id","provider_reference");--> statement-breakpoint
CREATE INDEX "payment_methods_environment_id_customer_id_index" ON "payment_methods" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "payment_methods_one_default" ON "payment_methods" USING btree ("environment_id","customer_id") WHERE is_default;--> statement-breakpoint
CREATE INDEX "payment_methods_warning_due" ON "payment_methods" USING btree ("environment_id","expiry_warning_at") WHERE expiry_warning_at is not null;--> statement-breakpoint
CREATE INDEX "payments_environment_id_customer_id_id_index" ON "payments" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "payments_environment_id_invoice_id_index" ON "payments" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE UNIQUE INDEX "payments_provider_reference" ON "payments" USING btree ("environment_id","provider","provider_reference");--> statement-breakpoint
CREATE UNIQUE INDEX "payments_one_charge_in_flight" ON "payments" USING btree ("environment_id","invoice_id") WHERE status = 'processing' and payment_method_id is not null;--> statement-breakpoint
CREATE INDEX "payments_unsettled" ON "payments" USING btree ("environment_id","status","id") WHERE status <> 'succeeded';--> statement-breakpoint
CREATE INDEX "payments_check_due" ON "payments" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "payments_recheck_due" ON "payments" USING btree ("environment_id","next_recheck_at") WHERE next_recheck_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "provider_connections_provider" ON "provider_connections" USING btree ("environment_id","provider");--> statement-breakpoint
CREATE UNIQUE INDEX "provider_events_once" ON "provider_events" USING btree ("environment_id","provider","provider_event_id");--> statement-breakpoint
CREATE INDEX "provider_events_failed" ON "provider_events" USING btree ("environment_id") WHERE status = 'failed';--> statement-breakpoint
CREATE INDEX "refunds_environment_id_payment_id_index" ON "refunds" USING btree ("environment_id","payment_id");--> statement-breakpoint
CREATE INDEX "refunds_to_review" ON "refunds" USING btree ("environment_id","id") WHERE needs_review;--> statement-breakpoint
CREATE INDEX "refunds_check_due" ON "refunds" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "holds_environment_id_payment_id_index" ON "holds" USING btree ("environment_id","payment_id");--> statement-breakpoint
CREATE INDEX "holds_release_due" ON "holds" USING btree ("environment_id","release_at") WHERE release_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "payment_shares_once" ON "payment_shares" USING btree ("environment_id","payment_id",coalesce(recipient_id, ''));--> statement-breakpoint
CREATE INDEX "recipient_movements_environment_id_recipient_id_id_index" ON "recipient_movements" USING btree ("environment_id","recipient_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "recipients_external_id" ON "recipients" USING btree ("environment_id","external_id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_recipient_id_id_index" ON "settlements" USING btree ("environment_id","recipient_id","id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_batch_id_index" ON "settlements" USING btree ("environment_id","batch_id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_status_index" ON "settlements" USING btree ("environment_id","status");--> statement-breakpoint
CREATE UNIQUE INDEX "plan_migrations_one_running" ON "plan_migrations" USING btree ("environment_id","plan_id") WHERE finished_at is null;--> statement-breakpoint
CREATE INDEX "portal_passes_environment_id_customer_id_index" ON "portal_passes" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "bank_lines_environment_id_booked_on_id_index" ON "bank_lines" USING btree ("environment_id","booked_on","id");--> statement-breakpoint
CREATE INDEX "bank_lines_unmatched" ON "bank_lines" USING btree ("environment_id") WHERE status = 'unmatched';--> statement-breakpoint
CREATE INDEX "bank_matches_environment_id_line_id_index" ON "bank_matches" USING btree ("environment_id","line_id");--> statement-breakpoint
CREATE UNIQUE INDEX "bank_matches_payment" ON "bank_matches" USING btree ("environment_id","payment_id") WHERE undone_at is null;--> statement-breakpoint
CREATE INDEX "bank_statement_lines_environment_id_line_id_index" ON "bank_statement_lines" USING btree ("environment_id","line_id");--> statement-breakpoint
CREATE INDEX "recurring_invoices_environment_id_customer_id_id_index" ON "recurring_invoices" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "recurring_invoices_due" ON "recurring_invoices" USING btree ("environment_id","next_invoice_at") WHERE next_invoice_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "exchange_rates_date" ON "exchange_rates" USING btree ("environment_id","base","currency","date");--> statement-breakpoint
CREATE INDEX "revenue_changes_environment_id_customer_id_index" ON "revenue_changes" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "running_totals_environment_id_figure_index" ON "running_totals" USING btree ("environment_id","figure");--> statement-breakpoint
CREATE INDEX "request_logs_created_at_index" ON "request_logs" USING btree ("created_at");--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_one_default" ON "sellers" USING btree ("environment_id") WHERE is_default;--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_invoice_prefix" ON "sellers" USING btree ("environment_id","invoice_prefix");--> statement-breakpoint
CREATE UNIQUE INDEX "sellers_credit_note_prefix" ON "sellers" USING btree ("environment_id","credit_note_prefix");--> statement-breakpoint
CREATE INDEX "shared_acknowledgements_environment_id_link_id_index" ON "shared_acknowledgements" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_comments_environment_id_link_id_index" ON "shared_comments" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_comments_unread" ON "shared_comments" USING btree ("environment_id") WHERE unread;--> statement-breakpoint
CREATE UNIQUE INDEX "shared_links_token" ON "shared_links" USING btree ("token_hash");--> statement-breakpoint
CREATE INDEX "shared_links_environment_id_customer_id_index" ON "shared_links" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "shared_uploads_environment_id_link_id_index" ON "shared_uploads" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_uploads_waiting" ON "shared_uploads" USING btree ("environment_id") WHERE status in ('submitted', 'under_review');--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_invoices_once" ON "stripe_invoices" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE INDEX "stripe_invoices_environment_id_customer_id_index" ON "stripe_invoices" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_moves_one" ON "stripe_moves" USING btree ("environment_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_objects_once" ON "stripe_objects" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_subscriptions_once" ON "stripe_subscriptions" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE INDEX "stripe_subscriptions_check_due" ON "stripe_subscriptions" USING btree ("environment_id","check_at") WHERE check_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "subscription_periods_number" ON "subscription_periods" USING btree ("environment_id","subscription_id","number");--> statement-breakpoint
CREATE INDEX "subscriptions_environment_id_customer_id_index" ON "subscriptions" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "subscriptions_provider_reference" ON "subscriptions" USING btree ("environment_id","provider","provider_reference") WHERE provider_reference is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "subscriptions_one_live_per_group" ON "subscriptions" USING btree ("environment_id","customer_id","group") WHERE status <> 'canceled';--> statement-breakpoint
CREATE INDEX "subscriptions_by_status" ON "subscriptions" USING btree ("environment_id","status","id");--> statement-breakpoint
CREATE INDEX "subscriptions_due" ON "subscriptions" USING btree ("environment_id","next_action_at") WHERE next_action_at is not null;--> statement-breakpoint
CREATE INDEX "subscriptions_reminder_due" ON "subscriptions" USING btree ("environment_id","reminder_at") WHERE reminder_at is not null;--> statement-breakpoint
CREATE INDEX "tax_rates_country" ON "tax_rates" USING btree ("environment_id","country");--> statement-breakpoint
CREATE UNIQUE INDEX "overrides_feature" ON "overrides" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "rejected_usage_events_forgotten_at_index" ON "rejected_usage_events" USING btree ("forgotten_at");--> statement-breakpoint
CREATE INDEX "usage_events_by_customer" ON "usage_events" USING btree ("customer_id","timestamp");--> statement-breakpoint
CREATE INDEX "usage_events_by_time" ON "usage_events" USING btree ("environment_id","timestamp");--> statement-breakpoint
CREATE INDEX "usage_events_members" ON "usage_events" USING btree ("customer_id","feature","window","member") WHERE member is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "usage_spans_order" ON "usage_spans" USING btree ("environment_id","subscription_id","period_number","step");--> statement-breakpoint
CREATE INDEX "usage_spans_by_end" ON "usage_spans" USING btree ("environment_id","customer_id","ends_at");--> statement-breakpoint
CREATE INDEX "usage_spans_stale" ON "usage_spans" USING btree ("environment_id","subscription_id") WHERE stale;--> statement-breakpoint
CREATE UNIQUE INDEX "usage_timers_subject" ON "usage_timers" USING btree ("environment_id","subscription_id","feature");--> statement-breakpoint
CREATE INDEX "usage_timers_rollover_due" ON "usage_timers" USING btree ("environment_id","rolls_over_at") WHERE rolls_over_at is not null;--> statement-breakpoint
CREATE INDEX "usage_timers_invoice_due" ON "usage_timers" USING btree ("environment_id","invoices_at") WHERE invoices_at is not null;--> statement-breakpoint
CREATE INDEX "webhook_attempts_environment_id_delivery_id_index" ON "webhook_attempts" USING btree ("environment_id","delivery_id");--> statement-breakpoint
CREATE UNIQUE INDEX "webhook_deliveries_once" ON "webhook_deliveries" USING btree ("environment_id","event_id","endpoint_id");--> statement-breakpoint
CREATE INDEX "webhook_deliveries_environment_id_endpoint_id_id_index" ON "webhook_deliveries" USING btree ("environment_id","endpoint_id","id");--> statement-breakpoint
CREATE INDEX "webhook_deliveries_due" ON "webhook_deliveries" USING btree ("endpoint_id","next_attempt_at") WHERE next_attempt_at is not null;