CREATE TABLE "emails" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"locale" text NOT NULL,
	"content" jsonb NOT NULL,
	"sealed_url" text,
	"attachment" jsonb,
	"seller_id" text,
	"customer_id" text,
	"once_key" text,
	"status" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"last_error" text,
	"sent_at" timestamp (3) with time zone,
	CONSTRAINT "emails_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "tried_addons" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "seller_id_fk" FOREIGN KEY ("environment_id","seller_id") REFERENCES "public"."sellers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "emails_environment_id_customer_id_id_index" ON "emails" USING btree ("environment_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "emails_environment_id_status_id_index" ON "emails" USING btree ("environment_id","status","id");--> statement-breakpoint
CREATE UNIQUE INDEX "emails_once" ON "emails" USING btree ("environment_id","once_key","recipient");