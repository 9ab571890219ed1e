-- Search finds text anywhere in a name or number. Without the pg_trgm extension it still does, by reading every row.
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  CREATE INDEX customers_search ON customers USING gin (name gin_trgm_ops, email gin_trgm_ops, external_id gin_trgm_ops);
  CREATE INDEX invoices_search ON invoices USING gin (number gin_trgm_ops, purchase_order gin_trgm_ops, external_id gin_trgm_ops);
EXCEPTION WHEN insufficient_privilege OR feature_not_supported OR undefined_file OR undefined_object THEN
  RAISE NOTICE 'pg_trgm is not available, so search has no index';
END $$;
