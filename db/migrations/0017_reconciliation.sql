CREATE TABLE "bank_feed_lines" (
	"environment_id" text NOT NULL,
	"feed_id" text NOT NULL,
	"line_id" text NOT NULL,
	CONSTRAINT "bank_feed_lines_environment_id_feed_id_line_id_pk" PRIMARY KEY("environment_id","feed_id","line_id")
);
--> statement-breakpoint
CREATE TABLE "bank_feeds" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"filename" text,
	"format" text NOT NULL,
	"first_day" date NOT NULL,
	"last_day" date NOT NULL,
	"added" integer NOT NULL,
	"duplicates" integer NOT NULL,
	"imported_by" text NOT NULL,
	CONSTRAINT "bank_feeds_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "bank_lines" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"format" text NOT NULL,
	"bank_account" text,
	"bank_id" text,
	"booked_on" date NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"remaining" bigint NOT NULL,
	"counterparty" text,
	"reference" text,
	"status" text NOT NULL,
	"note" text,
	CONSTRAINT "bank_lines_environment_id_id_pk" PRIMARY KEY("environment_id","id"),
	CONSTRAINT "remaining_within_amount" CHECK (remaining between least(amount, 0) and greatest(amount, 0))
);
--> statement-breakpoint
CREATE TABLE "bank_matches" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"line_id" text NOT NULL,
	"kind" text NOT NULL,
	"amount" bigint NOT NULL,
	"customer_id" text,
	"payment_id" text,
	"account" text,
	"matched_by" text NOT NULL,
	"undone_at" timestamp (3) with time zone,
	CONSTRAINT "bank_matches_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "bank_feed_lines" ADD CONSTRAINT "feed_id_fk" FOREIGN KEY ("environment_id","feed_id") REFERENCES "public"."bank_feeds"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_feed_lines" ADD CONSTRAINT "line_id_fk" FOREIGN KEY ("environment_id","line_id") REFERENCES "public"."bank_lines"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_feeds" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "line_id_fk" FOREIGN KEY ("environment_id","line_id") REFERENCES "public"."bank_lines"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_matches" ADD CONSTRAINT "payment_id_fk" FOREIGN KEY ("environment_id","payment_id") REFERENCES "public"."payments"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "bank_feed_lines_environment_id_line_id_index" ON "bank_feed_lines" USING btree ("environment_id","line_id");--> statement-breakpoint
CREATE INDEX "bank_lines_environment_id_booked_on_id_index" ON "bank_lines" USING btree ("environment_id","booked_on","id");--> statement-breakpoint
CREATE INDEX "bank_matches_environment_id_line_id_index" ON "bank_matches" USING btree ("environment_id","line_id");--> statement-breakpoint
CREATE UNIQUE INDEX "bank_matches_payment" ON "bank_matches" USING btree ("environment_id","payment_id") WHERE undone_at is null;