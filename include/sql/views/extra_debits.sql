-- What people have asked of payers beyond their rent: each one-off, and what was added to an
-- instalment by amending it. Any of these may be for arrears. One that is withdrawn counts for as
-- long as Modulr may hold it.
CREATE OR REPLACE VIEW extra_debits AS
SELECT c.collection_id, c.mandate_id, h.given_on, h.extra_pence
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
CROSS JOIN
    LATERAL (
        SELECT a.given_on, a.amount_pence - m.amount_pence AS extra_pence
        FROM hand_amounts AS a
        WHERE a.mandate_id = c.mandate_id AND a.instalment = c.instalment
        ORDER BY a.hand_amount_id DESC
        LIMIT 1
    ) AS h
WHERE
    c.amount_amended AND c.instalment < 'X' AND h.extra_pence > 0
    AND c.status NOT IN ('cancelled', 'missed', 'rejected')
    AND (c.withdrawn_for IS NULL OR c.status <> 'scheduled' OR c.in_doubt_until IS NOT NULL)
UNION ALL
SELECT x.collection_id, x.mandate_id, x.selected_on AS given_on, x.amount_pence AS extra_pence
FROM collections AS x
WHERE
    x.instalment >= 'X' AND x.status NOT IN ('cancelled', 'missed', 'rejected')
    AND (x.withdrawn_for IS NULL OR x.status <> 'scheduled' OR x.in_doubt_until IS NOT NULL);
