-- What the period's facts replace.
ALTER TABLE "subscription_periods" ALTER COLUMN "facts" SET NOT NULL, ALTER COLUMN "entries" SET NOT NULL,
  ALTER COLUMN "stale" SET NOT NULL, DROP COLUMN "true_up";--> statement-breakpoint
CREATE INDEX "subscription_periods_to_rate" ON "subscription_periods" USING btree ("environment_id","subscription_id")
  WHERE closed_at is null or stale;--> statement-breakpoint
ALTER TABLE "subscriptions" DROP COLUMN "billing", DROP COLUMN "coupon_cycles_left",
  DROP COLUMN "coupon_used_this_cycle";--> statement-breakpoint
ALTER TABLE "usage_counters" ALTER COLUMN "segments" SET NOT NULL, DROP COLUMN "parts",
  DROP COLUMN "rolled_over";--> statement-breakpoint
ALTER TABLE "overrides" ALTER COLUMN "history" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "grants" ALTER COLUMN "position" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "customers" DROP COLUMN "spend_cap_removed_at";--> statement-breakpoint
DROP TABLE "usage_spans";
