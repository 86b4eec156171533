-- The amount that a dated change has given an instalment since it was recorded. One that a person
-- has set by hand is not reached by such a change.
CREATE OR REPLACE VIEW repriced_collections AS
SELECT c.collection_id, latest.amount_pence
FROM collections AS c
CROSS JOIN
    LATERAL (
        SELECT t.amount_pence FROM terms AS t
        WHERE
            t.mandate_id = c.mandate_id AND t.effective_from <= c.due_date
            AND t.withdrawn_at IS NULL AND 'amount_pence' = any(t.fields)
            AND cast(t.given_at AT TIME ZONE 'Europe/London' AS date) >= c.selected_on
        ORDER BY t.effective_from DESC, t.terms_id DESC
        LIMIT 1
    ) AS latest
WHERE c.instalment < 'X' AND NOT c.amount_amended;

-- What each collection that was amended too late should have been for. One is left out once its
-- exception is closed, as a person has then refunded the difference or let the debit stand.
CREATE OR REPLACE VIEW late_amendments AS
SELECT
    c.collection_id,
    wanted.amount_pence,
    wanted.amount_pence - c.amount_pence AS short_pence
FROM collections AS c
CROSS JOIN
    LATERAL (
        SELECT coalesce(max(r.amount_pence), c.amended_pence) AS amount_pence
        FROM repriced_collections AS r
        WHERE r.collection_id = c.collection_id
    ) AS wanted
WHERE
    c.amended_pence IS NOT NULL AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        WHERE
            e.collection_id = c.collection_id AND e.kind = 'too_late_to_cancel'
            AND e.closed_by IS NOT NULL
    );
