CREATE TABLE "app_secret_checks" (
	"fingerprint" text PRIMARY KEY NOT NULL
);
