-- name: set_own_status
-- Record an operator's suspension, resumption or cancellation.
-- Resuming lifts Modulr's suspension too. If that still stands, the next poll puts it back.
UPDATE mandates SET
    own_status = cast(:status AS text),
    provider_status = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN 'active'
        ELSE provider_status
    END,
    provider_status_at = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN :now
        ELSE provider_status_at
    END
WHERE mandate_id = :mandate_id;

-- name: reinstate
-- Undo a cancellation that came from Modulr alone.
UPDATE mandates SET provider_status = 'active', provider_status_at = :now
WHERE mandate_id = :mandate_id AND provider_status = 'cancelled' AND own_status <> 'cancelled';

-- name: add_terms
-- Append changes to the history of mandates' terms, in the order given.
INSERT INTO terms (
    mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
    counted_from, fields, effective_from, overrides_until, source, given_by, given_at
)
SELECT
    t.mandate_id, t.amount_pence, t.frequency, t.collection_day, t.month_end_policy, t.start_date,
    t.end_date, t.counted_from, t.fields, t.effective_from, t.overrides_until, :source, :by, :now
FROM json_populate_recordset(NULL::terms, :changes) WITH ORDINALITY AS t
ORDER BY t.ordinality;

-- name: withdraw_terms
-- Withdraw a mandate's changes of one date.
UPDATE terms SET withdrawn_by = :by, withdrawn_at = :now
WHERE
    mandate_id = :mandate_id AND effective_from = :effective_from AND fields IS NOT NULL
    AND withdrawn_at IS NULL;

-- name: add_skip
-- Waive the rent that is due on these days.
INSERT INTO skips (mandate_id, first_day, last_day, waived_from, waived_until)
VALUES (:mandate_id, :first_day, :last_day, :waived_from, :waived_until);

-- name: undo_skips
-- Undo a mandate's skips that touch these days, and return them.
UPDATE skips SET undone_at = :now
WHERE
    mandate_id = :mandate_id AND undone_at IS NULL
    AND first_day <= :last_day AND last_day >= :first_day
RETURNING first_day AS first, last_day AS last;

-- name: has_been_paid
-- Whether Modulr's API has listed any of a mandate's rent in its organisation's account.
SELECT
    exists(
        SELECT 1 FROM collections
        WHERE mandate_id = :mandate_id AND (confirmed OR swept_pence > 0)
    ) AS paid;

-- name: move
-- Give mandates, and all that hangs from them, to another organisation. What Modulr reported
-- under the right account, and we refused as wrong, is to be applied again.
WITH moves AS (
    SELECT n.* FROM json_to_recordset(:moves) AS n (mandate_id text, organisation text)
),

moved AS (
    UPDATE mandates AS m SET organisation = n.organisation
    FROM moves AS n
    WHERE m.mandate_id = n.mandate_id
),

told AS (
    UPDATE exceptions AS e SET organisation = n.organisation
    FROM moves AS n
    WHERE e.mandate_id = n.mandate_id AND e.resolved_at IS NULL
    RETURNING e.cause_key, e.kind
),

again AS (
    UPDATE landing.modulr_events SET pending = TRUE
    WHERE exception_key IN (
        SELECT t.cause_key FROM told AS t
        WHERE t.kind = 'wrong_account'
    )
)

UPDATE collections AS c SET organisation = n.organisation
FROM moves AS n
WHERE c.mandate_id = n.mandate_id
RETURNING c.collection_id;

-- name: has_gap
-- Whether any of these days is in an open gap in a mandate's rent. Its key ends with its days.
SELECT count(*) > 0 AS found FROM exceptions
WHERE
    resolved_at IS NULL AND kind = 'rent_gap' AND mandate_id = :id
    AND to_date(split_part(cause_key, ':', 3), 'YYYY-MM-DD') <= :last
    AND to_date(split_part(cause_key, ':', 4), 'YYYY-MM-DD') >= :first;
