CREATE TABLE "import_errors" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"import_id" text NOT NULL,
	"row" integer NOT NULL,
	"message" text NOT NULL,
	"param" text,
	CONSTRAINT "import_errors_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
CREATE TABLE "import_file_parts" (
	"environment_id" text NOT NULL,
	"import_id" text NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "import_file_parts_environment_id_import_id_position_pk" PRIMARY KEY("environment_id","import_id","position")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"environment_id" text NOT NULL,
	"id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"status" text NOT NULL,
	"dry_run" boolean NOT NULL,
	"filename" text,
	"file_size" integer NOT NULL,
	"options" jsonb NOT NULL,
	"started_by" text NOT NULL,
	"total_rows" integer,
	"created" integer DEFAULT 0 NOT NULL,
	"skipped" integer DEFAULT 0 NOT NULL,
	"refused" integer DEFAULT 0 NOT NULL,
	"failure" text,
	"finished_at" timestamp (3) with time zone,
	CONSTRAINT "imports_environment_id_id_pk" PRIMARY KEY("environment_id","id")
);
--> statement-breakpoint
ALTER TABLE "import_errors" ADD CONSTRAINT "import_id_fk" FOREIGN KEY ("environment_id","import_id") REFERENCES "public"."imports"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_file_parts" ADD CONSTRAINT "import_id_fk" FOREIGN KEY ("environment_id","import_id") REFERENCES "public"."imports"("environment_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "environment_fk" FOREIGN KEY ("environment_id") REFERENCES "public"."environments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "import_errors_row" ON "import_errors" USING btree ("environment_id","import_id","row");