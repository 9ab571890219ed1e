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
ALTER TABLE "invoices" ADD COLUMN "recurring_invoice_id" text;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "author_ids" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "approval" jsonb;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "instalments" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "quantity_requests" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "invoices" ADD COLUMN "next_quantity_request_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "notification_readers" ADD CONSTRAINT "notification_readers_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notification_readers" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoice_templates" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recurring_invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recurring_invoices" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "recurring_invoices_environment_id_customer_id_id_index" ON "recurring_invoices" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "recurring_invoices_due" ON "recurring_invoices" USING btree ("environment_id","next_invoice_at") WHERE next_invoice_at is not null;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "recurring_invoice_id_fk" FOREIGN KEY ("environment_id","recurring_invoice_id") REFERENCES "public"."recurring_invoices"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "invoices_of_recurring" ON "invoices" USING btree ("environment_id","recurring_invoice_id","id") WHERE recurring_invoice_id is not null;--> statement-breakpoint
CREATE INDEX "invoices_quantity_due" ON "invoices" USING btree ("environment_id","next_quantity_request_at") WHERE next_quantity_request_at is not null;--> statement-breakpoint
CREATE INDEX "invoices_external" ON "invoices" USING btree ("environment_id","external_id") WHERE external_id is not null;