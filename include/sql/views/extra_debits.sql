-- What people have asked of payers beyond their rent: each one-off, and what was added to an
-- instalment by amending it. Any of these may be for arrears.
CREATE OR REPLACE VIEW extra_debits AS
SELECT
    c.collection_id,
    c.mandate_id,
    coalesce(h.given_on, c.selected_on) AS given_on,
    coalesce(h.extra_pence, c.amount_pence) AS extra_pence
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
LEFT JOIN LATERAL (
    SELECT a.given_on, a.amount_pence - m.amount_pence AS extra_pence
    FROM hand_amounts AS a
    WHERE
        a.mandate_id = c.mandate_id AND a.instalment = c.instalment
        AND c.amount_amended AND c.instalment < 'X'
    ORDER BY a.hand_amount_id DESC
    LIMIT 1
) AS h ON TRUE
WHERE
    (c.instalment >= 'X' OR h.extra_pence > 0)
    AND c.status NOT IN ('cancelled', 'missed', 'rejected')
    -- One that is withdrawn counts while Modulr may hold it, and if it was taken and is kept.
    AND (
        c.withdrawn_for IS NULL OR c.status = 'submitted' OR c.in_doubt_until IS NOT NULL
        OR (c.status = 'collected' AND NOT EXISTS (
            SELECT 1 FROM hand_payments AS r
            WHERE r.collection_id = c.collection_id AND r.paid_to = 'payer'
            HAVING sum(r.amount_pence) >= c.amount_pence
        ))
    );
