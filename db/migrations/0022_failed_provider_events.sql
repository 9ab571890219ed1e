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
	"failure" text,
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
ALTER TABLE "stripe_invoices" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_moves" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_objects" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_subscriptions" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stripe_subscriptions" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_invoices_once" ON "stripe_invoices" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE INDEX "stripe_invoices_environment_id_customer_id_index" ON "stripe_invoices" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_moves_one" ON "stripe_moves" USING btree ("environment_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_objects_once" ON "stripe_objects" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE UNIQUE INDEX "stripe_subscriptions_once" ON "stripe_subscriptions" USING btree ("environment_id","stripe_id");--> statement-breakpoint
CREATE INDEX "stripe_subscriptions_check_due" ON "stripe_subscriptions" USING btree ("environment_id","check_at") WHERE check_at is not null;--> statement-breakpoint
CREATE INDEX "provider_events_failed" ON "provider_events" USING btree ("environment_id") WHERE status = 'failed';