-- The collections that wait for approval, each at the amount that it is to be sent for.
CREATE OR REPLACE VIEW unapproved AS
SELECT
    c.collection_id,
    a.twin IS NULL AND a.instalment IS NULL AS for_its_terms
FROM collections AS c
LEFT JOIN amendments AS n ON c.collection_id = n.collection_id
INNER JOIN approvals AS a ON c.mandate_id = a.mandate_id
WHERE
    a.approved_at IS NULL AND (
        a.twin IS NOT NULL OR (
            a.amount_pence = coalesce(n.amount_pence, c.amount_pence) AND coalesce(
                a.instalment = c.instalment,
                c.instalment < 'X'
                AND coalesce(n.due_date, c.due_date) >= coalesce(a.applies_from, '-infinity')
            )
        )
    );
