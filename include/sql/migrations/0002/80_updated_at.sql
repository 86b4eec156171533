-- What `updated_at` in the reporting views is made from.
--
-- A stamp is the time of the statement, and not of its transaction, which may have begun long
-- before it was given the write lock. Since one writer holds that lock until it commits, stamps
-- become visible in order, and a load that reads past the highest it has seen misses nothing.
-- There is no index on them, because every change would then have to write to every index.

CREATE FUNCTION stamp() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    new.updated_at := statement_timestamp();
    RETURN new;
END
$$;

ALTER TABLE collections ADD updated_at timestamptz NOT NULL DEFAULT statement_timestamp();
ALTER TABLE mandates ADD updated_at timestamptz NOT NULL DEFAULT statement_timestamp();
ALTER TABLE clawbacks ADD updated_at timestamptz NOT NULL DEFAULT statement_timestamp();
ALTER TABLE transfers ADD updated_at timestamptz NOT NULL DEFAULT statement_timestamp();

-- Each lists the columns that its view reads. A generated one is not known yet, so its inputs stand
-- in for it.
CREATE TRIGGER stamp BEFORE UPDATE ON collections
FOR EACH ROW WHEN ((
    old.outcome, old.submission, old.funds_stage, old.paid, old.outcome_reason,
    old.submission_reason, old.organisation, old.mandate_id, old.instalment, old.due_date,
    old.collection_date, old.receipt_date, old.amount_pence, old.cause, old.released_for,
    old.changed_at, old.covers_from, old.covers_until, old.reference, old.settled_as
) IS DISTINCT FROM (
    new.outcome, new.submission, new.funds_stage, new.paid, new.outcome_reason,
    new.submission_reason, new.organisation, new.mandate_id, new.instalment, new.due_date,
    new.collection_date, new.receipt_date, new.amount_pence, new.cause, new.released_for,
    new.changed_at, new.covers_from, new.covers_until, new.reference, new.settled_as
))
EXECUTE FUNCTION stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON mandates
FOR EACH ROW WHEN ((
    old.own_status, old.provider_status, old.organisation, old.reference, old.payer_name,
    old.amount_pence, old.frequency, old.collection_day, old.start_date, old.end_date,
    old.month_end_policy, old.replaces
) IS DISTINCT FROM (
    new.own_status, new.provider_status, new.organisation, new.reference, new.payer_name,
    new.amount_pence, new.frequency, new.collection_day, new.start_date, new.end_date,
    new.month_end_policy, new.replaces
))
EXECUTE FUNCTION stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON clawbacks
FOR EACH ROW WHEN (old IS DISTINCT FROM new)
EXECUTE FUNCTION stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON transfers
FOR EACH ROW WHEN ((
    old.state, old.detail, old.organisation, old.kind, old.amount_pence, old.netted_pence,
    old.created_at, old.arrived_at
) IS DISTINCT FROM (
    new.state, new.detail, new.organisation, new.kind, new.amount_pence, new.netted_pence,
    new.created_at, new.arrived_at
))
EXECUTE FUNCTION stamp();

-- reporting.mandates shows the last instalment that was passed over. EXECUTE plans the join
-- afresh, for one row or for a whole import.
CREATE FUNCTION stamp_passed_over() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'UPDATE mandates SET updated_at = statement_timestamp()'
        ' WHERE updated_at <> statement_timestamp()'
        ' AND mandate_id IN (SELECT mandate_id FROM added)';
    RETURN NULL;
END
$$;

CREATE TRIGGER stamp_mandates AFTER INSERT ON passed_over
REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION stamp_passed_over();

-- When anything last changed from which an organisation's shortfall is worked out. It moves what
-- reporting.clawbacks says of each clawback after a sweep, although their own rows stay the same.
CREATE TABLE position_stamps (
    organisation text PRIMARY KEY,
    updated_at timestamptz NOT NULL
);

CREATE FUNCTION stamp_position() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    names text[];
BEGIN
    IF TG_TABLE_NAME = 'clawbacks' THEN
        names := array(
            SELECT organisation FROM collections
            WHERE collection_id = coalesce(new.collection_id, old.collection_id)
        );
    ELSE
        names := ARRAY[old.organisation, new.organisation];
    END IF;
    INSERT INTO position_stamps AS s
    SELECT DISTINCT name, statement_timestamp() FROM unnest(names) AS name
    WHERE name IS NOT NULL
    ON CONFLICT (organisation) DO UPDATE SET updated_at = excluded.updated_at
    WHERE s.updated_at <> excluded.updated_at;
    RETURN NULL;
END
$$;

CREATE TRIGGER stamp_position AFTER INSERT OR UPDATE ON ledger_balances
FOR EACH ROW EXECUTE FUNCTION stamp_position();

CREATE TRIGGER stamp_position AFTER INSERT OR UPDATE OF state, netted_pence ON transfers
FOR EACH ROW EXECUTE FUNCTION stamp_position();

CREATE TRIGGER stamp_position AFTER INSERT OR UPDATE OR DELETE ON claims
FOR EACH ROW EXECUTE FUNCTION stamp_position();

CREATE TRIGGER stamp_position_on_insert AFTER INSERT ON clawbacks
FOR EACH ROW WHEN (new.after_sweep) EXECUTE FUNCTION stamp_position();

CREATE TRIGGER stamp_position_on_update AFTER UPDATE ON clawbacks
FOR EACH ROW WHEN (new.after_sweep AND old IS DISTINCT FROM new)
EXECUTE FUNCTION stamp_position();

CREATE TRIGGER stamp_position_on_delete AFTER DELETE ON clawbacks
FOR EACH ROW WHEN (old.after_sweep) EXECUTE FUNCTION stamp_position();

-- Whatever else changes a collection's part in the position comes with a posting or a transfer.
CREATE TRIGGER stamp_position AFTER UPDATE OF organisation, claimed_pence, confirmed ON collections
FOR EACH ROW WHEN (
    old.organisation <> new.organisation OR old.claimed_pence <> new.claimed_pence
    OR (new.swept_pence > 0 AND old.confirmed <> new.confirmed)
)
EXECUTE FUNCTION stamp_position();
