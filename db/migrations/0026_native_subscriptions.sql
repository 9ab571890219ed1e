CREATE TABLE "native_prices" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"selection" jsonb NOT NULL,
	CONSTRAINT "native_prices_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "mirrored_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "native_prices" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "subscriptions_provider_reference" ON "subscriptions" USING btree ("environment_id","provider","provider_reference") WHERE provider_reference is not null;