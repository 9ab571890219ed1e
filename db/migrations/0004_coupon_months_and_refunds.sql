ALTER TABLE "coupons" ADD COLUMN "months" integer;--> statement-breakpoint
ALTER TABLE "pack_purchases" ADD COLUMN "amount_credited" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "from_credit_notes" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
-- Programs written for 1.0.0 take a refunded pack's units back themselves, which must not happen twice.
UPDATE environments SET settings = settings || jsonb_build_object(
  'usage', coalesce(settings -> 'usage', '{}') || '{"take_back_pack_units": false}'
);--> statement-breakpoint
-- Turning that setting on does not reach back to earlier credit notes.
UPDATE pack_purchases SET amount_credited = invoices.amount_credited FROM invoices
WHERE invoices.environment_id = pack_purchases.environment_id AND invoices.id = pack_purchases.invoice_id
  AND invoices.amount_credited > 0;
