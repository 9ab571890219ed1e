CREATE TABLE "credit_entries" (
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
	CONSTRAINT "credit_entries_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
CREATE TABLE "overrides" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"feature" text NOT NULL,
	"terms" jsonb NOT NULL,
	"ends_at" timestamp (3) with time zone,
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
	CONSTRAINT "usage_events_environment_id_customer_id_feature_id_pk" PRIMARY KEY("environment_id","customer_id","feature","id")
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
ALTER TABLE "customers" ADD COLUMN "revision" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "credit_entries" ADD CONSTRAINT "grant_id_fk" FOREIGN KEY ("environment_id","grant_id") REFERENCES "public"."grants"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_packs" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pack_purchases" ADD CONSTRAINT "invoice_id_fk" FOREIGN KEY ("environment_id","invoice_id") REFERENCES "public"."invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pack_purchases" ADD CONSTRAINT "grant_id_fk" FOREIGN KEY ("environment_id","grant_id") REFERENCES "public"."grants"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "top_ups" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "top_ups" ADD CONSTRAINT "pack_id_fk" FOREIGN KEY ("environment_id","pack_id") REFERENCES "public"."credit_packs"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "overrides" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rejected_usage_events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_notices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_spans" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_timers" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "credit_entries_environment_id_customer_id_id_index" ON "credit_entries" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "credit_packs_key" ON "credit_packs" USING btree ("environment_id","key");--> statement-breakpoint
CREATE INDEX "grants_environment_id_customer_id_feature_index" ON "grants" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "grants_open" ON "grants" USING btree ("environment_id","customer_id") WHERE remaining > 0;--> statement-breakpoint
CREATE INDEX "grants_expiry_due" ON "grants" USING btree ("environment_id","lapses_at") WHERE lapses_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "pack_purchases_invoice" ON "pack_purchases" USING btree ("environment_id","invoice_id");--> statement-breakpoint
CREATE INDEX "reservations_environment_id_customer_id_id_index" ON "reservations" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "reservations_held" ON "reservations" USING btree ("environment_id","customer_id","expires_at") WHERE status = 'held';--> statement-breakpoint
CREATE UNIQUE INDEX "top_ups_feature" ON "top_ups" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "top_ups_due" ON "top_ups" USING btree ("environment_id","due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "overrides_feature" ON "overrides" USING btree ("environment_id","customer_id","feature");--> statement-breakpoint
CREATE INDEX "rejected_usage_events_forgotten_at_index" ON "rejected_usage_events" USING btree ("forgotten_at");--> statement-breakpoint
CREATE INDEX "usage_events_by_customer" ON "usage_events" USING btree ("environment_id","customer_id","timestamp");--> statement-breakpoint
CREATE INDEX "usage_events_by_time" ON "usage_events" USING btree ("environment_id","timestamp");--> statement-breakpoint
CREATE INDEX "usage_events_members" ON "usage_events" USING btree ("environment_id","customer_id","feature","window","member") WHERE member is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "usage_spans_order" ON "usage_spans" USING btree ("environment_id","subscription_id","period_number","step");--> statement-breakpoint
CREATE INDEX "usage_spans_by_end" ON "usage_spans" USING btree ("environment_id","customer_id","ends_at");--> statement-breakpoint
CREATE INDEX "usage_spans_stale" ON "usage_spans" USING btree ("environment_id","subscription_id") WHERE stale;--> statement-breakpoint
CREATE UNIQUE INDEX "usage_timers_subject" ON "usage_timers" USING btree ("environment_id","subscription_id","feature");--> statement-breakpoint
CREATE INDEX "usage_timers_rollover_due" ON "usage_timers" USING btree ("environment_id","rolls_over_at") WHERE rolls_over_at is not null;--> statement-breakpoint
CREATE INDEX "usage_timers_invoice_due" ON "usage_timers" USING btree ("environment_id","invoices_at") WHERE invoices_at is not null;