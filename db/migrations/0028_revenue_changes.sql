CREATE TABLE "exchange_rates" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"currency" text NOT NULL,
	"base" text NOT NULL,
	"date" date NOT NULL,
	"rate" numeric NOT NULL,
	CONSTRAINT "exchange_rates_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "revenue_changes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"plan_key" text NOT NULL,
	"currency" text NOT NULL,
	"movement" text NOT NULL,
	"mrr_change" bigint NOT NULL,
	"arr_change" bigint NOT NULL,
	CONSTRAINT "revenue_changes_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "exchange_rates" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revenue_changes" ADD CONSTRAINT "subscription_id_fk" FOREIGN KEY ("environment_id","subscription_id") REFERENCES "public"."subscriptions"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "exchange_rates_date" ON "exchange_rates" USING btree ("environment_id","base","currency","date");--> statement-breakpoint
CREATE INDEX "revenue_changes_environment_id_customer_id_index" ON "revenue_changes" USING btree ("environment_id","customer_id");