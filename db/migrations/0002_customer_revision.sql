-- A customer's revision rises with every change to what they hold, whichever code makes it.
CREATE FUNCTION raise_own_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.revision := OLD.revision + 1;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER raise_revision BEFORE UPDATE OF timezone, locale, currency, spend_cap ON customers FOR EACH ROW
EXECUTE FUNCTION raise_own_revision();
--> statement-breakpoint
CREATE FUNCTION raise_customer_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE customers SET revision = revision + 1
  WHERE environment_id = coalesce(NEW.environment_id, OLD.environment_id) AND id = coalesce(NEW.customer_id, OLD.customer_id);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER raise_revision AFTER INSERT OR UPDATE OR DELETE ON subscriptions FOR EACH ROW
EXECUTE FUNCTION raise_customer_revision();
--> statement-breakpoint
CREATE TRIGGER raise_revision AFTER INSERT OR UPDATE OR DELETE ON overrides FOR EACH ROW
EXECUTE FUNCTION raise_customer_revision();
--> statement-breakpoint
CREATE TRIGGER raise_revision AFTER INSERT OR UPDATE OF status OR DELETE ON entities FOR EACH ROW
EXECUTE FUNCTION raise_customer_revision();
--> statement-breakpoint
CREATE TRIGGER raise_revision AFTER INSERT OR UPDATE OF threshold OR DELETE ON top_ups FOR EACH ROW
EXECUTE FUNCTION raise_customer_revision();
--> statement-breakpoint
-- Room on each page lets a counter be rewritten in place, without touching its index.
ALTER TABLE usage_counters SET (fillfactor = 50);
