-- A mandate's terms, as an append-only history. Each row holds the terms as they stood once it was
-- made, and `fields` names those that it set. `mandates` keeps a copy of the terms in force today.
CREATE TABLE terms (
    terms_id bigint GENERATED ALWAYS AS IDENTITY,
    mandate_id text NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    frequency text NOT NULL,
    collection_day integer,
    month_end_policy month_end_policy,
    start_date date NOT NULL,
    end_date date,
    counted_from date NOT NULL,
    -- Null on a mandate's first row, which sets them all.
    fields text[],
    effective_from date,
    -- For a change with no date: the first due date that was not yet recorded.
    overrides_until date,
    -- The name of the file. Null for a change made by hand.
    source text,
    given_by text NOT NULL,
    given_at timestamptz NOT NULL,
    withdrawn_by text,
    withdrawn_at timestamptz,
    PRIMARY KEY (mandate_id, terms_id)
);

CREATE TRIGGER append_only
BEFORE DELETE OR TRUNCATE OR UPDATE OF
mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
counted_from, fields, effective_from, overrides_until, source, given_by, given_at
ON terms
FOR EACH STATEMENT EXECUTE FUNCTION refuse('Terms are append-only: add or withdraw a change.');

INSERT INTO terms (
    mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
    counted_from, source, given_by, given_at
)
SELECT
    m.mandate_id, m.amount_pence, m.frequency, m.collection_day, m.month_end_policy, m.start_date,
    m.end_date, m.start_date AS counted_from, 'a file' AS source, 'an operator' AS given_by,
    least(m.ours_since, (
        SELECT min(h.changed_at) FROM mandate_history AS h
        WHERE h.mandate_id = m.mandate_id
    )) AS given_at
FROM mandates AS m;

-- Rent that is waived: the instalments due on these days.
CREATE TABLE skips (
    skip_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    mandate_id text NOT NULL REFERENCES mandates,
    first_day date NOT NULL,
    last_day date NOT NULL CHECK (last_day >= first_day),
    -- The days that those instalments covered. Null if the skip only waives a gap.
    waived_from date,
    waived_until date,
    undone_at timestamptz
);

CREATE INDEX skips_of ON skips (mandate_id);

ALTER TABLE mandates
ADD replaces text REFERENCES mandates CHECK (replaces <> mandate_id),
ADD payer_email text;

CREATE UNIQUE INDEX mandates_replaced_once ON mandates (replaces) WHERE replaces IS NOT NULL;

-- Every mandate of one tenancy: this one, those that it replaces, and those that replace it.
CREATE FUNCTION chain_of(mandate text) RETURNS text[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN array(
        WITH RECURSIVE chain AS (
            SELECT mandate_id, replaces FROM mandates WHERE mandate_id = mandate
            UNION
            SELECT m.mandate_id, m.replaces FROM chain AS c
            JOIN mandates AS m ON c.replaces = m.mandate_id OR c.mandate_id = m.replaces
        )
        SELECT mandate_id FROM chain
    );
END
$$;
