CREATE TABLE "running_totals" (
	"environment_id" text NOT NULL,
	"figure" text NOT NULL,
	"currency" text NOT NULL,
	"month" text NOT NULL,
	"amount" bigint NOT NULL
);
--> statement-breakpoint
ALTER TABLE "running_totals" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "running_totals_environment_id_figure_index" ON "running_totals" USING btree ("environment_id","figure");--> statement-breakpoint
CREATE INDEX "customers_by_name" ON "customers" USING btree ("environment_id","name","id");--> statement-breakpoint
CREATE INDEX "invoices_owed" ON "invoices" USING btree ("environment_id","due_at","currency","amount_due") WHERE status = 'open' and not provisional;--> statement-breakpoint
CREATE INDEX "invoices_drafts" ON "invoices" USING btree ("environment_id","id") WHERE status = 'draft';--> statement-breakpoint
CREATE INDEX "invoices_by_total" ON "invoices" USING btree ("environment_id","total","id");--> statement-breakpoint
CREATE INDEX "payments_unsettled" ON "payments" USING btree ("environment_id","status","id") WHERE status <> 'succeeded';--> statement-breakpoint
CREATE INDEX "subscriptions_by_status" ON "subscriptions" USING btree ("environment_id","status","id");