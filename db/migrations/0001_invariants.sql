-- Rules that hold whatever the application does. Only a lawful purge or erasure may pass them, by running
-- `set local billwright.purging = 'on'` in its own transaction.

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('billwright.purging', true) = 'on' THEN
    RETURN CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
  END IF;
  RAISE EXCEPTION '% on % is refused: the record is permanent', TG_OP, TG_TABLE_NAME;
END $$;
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON journal_entries FOR EACH ROW EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON journal_lines FOR EACH ROW EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON audit_entries FOR EACH ROW EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON credit_notes FOR EACH ROW EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON plan_versions FOR EACH ROW EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER issued_is_kept BEFORE DELETE ON invoices FOR EACH ROW WHEN (OLD.status <> 'draft')
EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER issued_is_frozen BEFORE UPDATE ON invoices FOR EACH ROW WHEN (
  OLD.status <> 'draft' AND (
    NEW.status = 'draft'
    OR (OLD.status = 'void' AND NEW.status <> 'void')
    OR (OLD.customer_id, OLD.seller_id, OLD.number, OLD.sequence, OLD.currency, OLD.seller, OLD.buyer, OLD.taxes,
        OLD.subtotal, OLD.discount_total, OLD.tax, OLD.total, OLD.issued_at)
    IS DISTINCT FROM
       (NEW.customer_id, NEW.seller_id, NEW.number, NEW.sequence, NEW.currency, NEW.seller, NEW.buyer, NEW.taxes,
        NEW.subtotal, NEW.discount_total, NEW.tax, NEW.total, NEW.issued_at)
  )
) EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE FUNCTION refuse_change_to_issued_line() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('billwright.purging', true) IS DISTINCT FROM 'on' AND EXISTS (
    SELECT FROM invoices WHERE environment_id = OLD.environment_id AND id = OLD.invoice_id AND status <> 'draft'
  ) THEN
    RAISE EXCEPTION '% on invoice_lines is refused: the invoice is issued', TG_OP;
  END IF;
  RETURN CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
END $$;
--> statement-breakpoint
CREATE TRIGGER issued_is_frozen BEFORE UPDATE OR DELETE ON invoice_lines FOR EACH ROW
EXECUTE FUNCTION refuse_change_to_issued_line();
--> statement-breakpoint

-- Lines are never changed, so if every insert balances, every entry does.
CREATE FUNCTION refuse_unbalanced_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM inserted GROUP BY environment_id, entry_id, currency HAVING sum(amount) <> 0) THEN
    RAISE EXCEPTION 'a journal entry must sum to zero';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER balanced AFTER INSERT ON journal_lines REFERENCING NEW TABLE AS inserted FOR EACH STATEMENT
EXECUTE FUNCTION refuse_unbalanced_entries();
