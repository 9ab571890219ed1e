-- A period now keeps its own facts and what has been billed for it. This adds the new columns.
ALTER TABLE "subscription_periods" ADD COLUMN "facts" jsonb, ADD COLUMN "entries" jsonb,
  ADD COLUMN "closed_at" timestamp (3) with time zone, ADD COLUMN "stale" boolean;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "held" jsonb DEFAULT '{}'::jsonb NOT NULL,
  ADD COLUMN "owes_setup_fee" boolean DEFAULT true NOT NULL, ADD COLUMN "coupon_balance" jsonb;--> statement-breakpoint
ALTER TABLE "usage_events" RENAME COLUMN "span" TO "segment";--> statement-breakpoint
ALTER TABLE "usage_counters" ADD COLUMN "segments" jsonb, ADD COLUMN "rollover" jsonb;--> statement-breakpoint
ALTER TABLE "overrides" ADD COLUMN "history" jsonb;--> statement-breakpoint
ALTER TABLE "grants" ADD COLUMN "expired" numeric DEFAULT '0' NOT NULL, ADD COLUMN "position" text,
  ADD COLUMN "removals" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "subscription_id" text;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "spend_caps" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "invoice_lines" ADD COLUMN "charge" text;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD COLUMN "automatic" boolean DEFAULT false NOT NULL;
