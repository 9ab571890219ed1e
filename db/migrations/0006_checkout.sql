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
	"refund_id" text,
	CONSTRAINT "disputes_environment_id_id_pk" PRIMARY KEY("environment_id","id")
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
ALTER TABLE "payments" ADD COLUMN "checkout_attempt_id" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "merchant_of_record" jsonb;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "unrecovered" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "origin" text DEFAULT 'operator' NOT NULL;--> statement-breakpoint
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
ALTER TABLE "disputes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "disputes" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "disputes" ADD CONSTRAINT "refund_id_fk" FOREIGN KEY ("environment_id","refund_id") REFERENCES "public"."refunds"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_events" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "checkout_attempts_environment_id_customer_id_index" ON "checkout_attempts" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "checkout_attempts_environment_id_session_id_index" ON "checkout_attempts" USING btree ("environment_id","session_id");--> statement-breakpoint
CREATE UNIQUE INDEX "checkout_attempts_provider_reference" ON "checkout_attempts" USING btree ("environment_id","provider","provider_reference");--> statement-breakpoint
CREATE INDEX "checkout_attempts_check_due" ON "checkout_attempts" USING btree ("environment_id","next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "checkout_sessions_environment_id_customer_id_index" ON "checkout_sessions" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "checkout_sessions_environment_id_pay_link_id_index" ON "checkout_sessions" USING btree ("environment_id","pay_link_id");--> statement-breakpoint
CREATE INDEX "checkout_sessions_expiry_due" ON "checkout_sessions" USING btree ("environment_id","expiry_due_at") WHERE expiry_due_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "disputes_provider_reference" ON "disputes" USING btree ("environment_id","payment_id","provider_reference");--> statement-breakpoint
CREATE UNIQUE INDEX "provider_events_once" ON "provider_events" USING btree ("environment_id","provider","provider_event_id");