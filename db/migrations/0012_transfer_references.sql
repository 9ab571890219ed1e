ALTER TABLE "invoices" ADD COLUMN "transfer_reference" text;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "merchant_of_record" jsonb;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "transfer_method" text;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_transfer_reference" UNIQUE("transfer_reference");