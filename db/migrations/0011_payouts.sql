CREATE TABLE "holds" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"released" bigint DEFAULT 0 NOT NULL,
	"refunded" bigint DEFAULT 0 NOT NULL,
	"reason" text NOT NULL,
	"release_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "holds_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "released_within_hold" CHECK (released + refunded <= amount)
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
	"refunded" bigint DEFAULT 0 NOT NULL,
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
	"failure_reason" text,
	"completed_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "settlements_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "settlement_is_positive" CHECK (amount > 0)
);
--> statement-breakpoint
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
CREATE INDEX "holds_environment_id_payment_id_index" ON "holds" USING btree ("environment_id","payment_id");--> statement-breakpoint
CREATE INDEX "holds_release_due" ON "holds" USING btree ("environment_id","release_at") WHERE release_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "payment_shares_once" ON "payment_shares" USING btree ("environment_id","payment_id",coalesce(recipient_id, ''));--> statement-breakpoint
CREATE INDEX "recipient_movements_environment_id_recipient_id_id_index" ON "recipient_movements" USING btree ("environment_id","recipient_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "recipients_external_id" ON "recipients" USING btree ("environment_id","external_id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_recipient_id_id_index" ON "settlements" USING btree ("environment_id","recipient_id","id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_batch_id_index" ON "settlements" USING btree ("environment_id","batch_id");--> statement-breakpoint
CREATE INDEX "settlements_environment_id_status_index" ON "settlements" USING btree ("environment_id","status");