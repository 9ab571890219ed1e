CREATE TABLE "portal_passes" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"token_hash" text NOT NULL,
	"customer_id" text NOT NULL,
	"contact_id" text,
	"return_url" text,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "portal_passes_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "portal_passes_token_hash" UNIQUE("token_hash")
);
--> statement-breakpoint
ALTER TABLE "portal_passes" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "portal_passes" ADD CONSTRAINT "contact_id_fk" FOREIGN KEY ("environment_id","contact_id") REFERENCES "public"."contacts"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "portal_passes_environment_id_customer_id_index" ON "portal_passes" USING btree ("environment_id","customer_id");