CREATE TABLE "shared_acknowledgements" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"name" text NOT NULL,
	"invoice_id" text,
	"invoice_number" text,
	"amount" bigint NOT NULL,
	"currency" text,
	"unread" boolean DEFAULT true NOT NULL,
	CONSTRAINT "shared_acknowledgements_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_comments" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"thread_id" text NOT NULL,
	"author" text NOT NULL,
	"from_operator" boolean NOT NULL,
	"body" text NOT NULL,
	"unread" boolean NOT NULL,
	CONSTRAINT "shared_comments_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_links" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"token_hash" text NOT NULL,
	"name" text NOT NULL,
	"recipient_kind" text NOT NULL,
	"notes" text,
	"locale" text,
	"shows" jsonb NOT NULL,
	"allows" jsonb NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "shared_links_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_upload_pieces" (
	"environment_id" text NOT NULL,
	"upload_id" text NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "shared_upload_pieces_environment_id_upload_id_position_pk" PRIMARY KEY("environment_id","upload_id","position")
);
--> statement-breakpoint
CREATE TABLE "shared_uploads" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_id" text NOT NULL,
	"kind" text NOT NULL,
	"filename" text NOT NULL,
	"size" integer NOT NULL,
	"uploaded_by" text NOT NULL,
	"status" text DEFAULT 'submitted' NOT NULL,
	"review_note" text,
	"reviewed_by" text,
	CONSTRAINT "shared_uploads_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "shared_visits" (
	"environment_id" text NOT NULL,
	"link_id" text NOT NULL,
	"visited_at" timestamp (3) with time zone NOT NULL,
	"visitor" text NOT NULL,
	CONSTRAINT "shared_visits_pk" PRIMARY KEY("environment_id","link_id","visited_at","visitor")
);
--> statement-breakpoint
ALTER TABLE "shared_acknowledgements" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_acknowledgements" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_comments" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_comments" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_links" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_upload_pieces" ADD CONSTRAINT "upload_id_fk" FOREIGN KEY ("environment_id","upload_id") REFERENCES "public"."shared_uploads"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_uploads" ADD CONSTRAINT "customer_id_fk" FOREIGN KEY ("environment_id","customer_id") REFERENCES "public"."customers"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_uploads" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shared_visits" ADD CONSTRAINT "link_id_fk" FOREIGN KEY ("environment_id","link_id") REFERENCES "public"."shared_links"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "shared_acknowledgements_environment_id_link_id_index" ON "shared_acknowledgements" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_comments_environment_id_link_id_index" ON "shared_comments" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_comments_unread" ON "shared_comments" USING btree ("environment_id") WHERE unread;--> statement-breakpoint
CREATE UNIQUE INDEX "shared_links_token" ON "shared_links" USING btree ("token_hash");--> statement-breakpoint
CREATE INDEX "shared_links_environment_id_customer_id_index" ON "shared_links" USING btree ("environment_id","customer_id");--> statement-breakpoint
CREATE INDEX "shared_uploads_environment_id_link_id_index" ON "shared_uploads" USING btree ("environment_id","link_id");--> statement-breakpoint
CREATE INDEX "shared_uploads_waiting" ON "shared_uploads" USING btree ("environment_id") WHERE status in ('submitted', 'under_review');