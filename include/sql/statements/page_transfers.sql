-- name: find
-- The latest transfers that match any of: the start of a reference, an amount, a bank's id, a day.
SELECT reference, organisation, kind, amount_pence, state, created_at FROM transfers
WHERE
    organisation = coalesce(:organisation, organisation) AND (
        starts_with(reference, :reference) OR amount_pence = :pence OR provider_id = :provider_id
        OR created_at BETWEEN :first_instant AND :last_instant
        OR arrived_at BETWEEN :first_instant AND :last_instant
    )
ORDER BY created_at DESC, reference DESC
LIMIT :limit;

-- name: of_period
-- An organisation's forwards that were planned or arrived in a period, the latest first.
SELECT reference, organisation, kind, amount_pence, state, created_at FROM transfers
WHERE
    organisation = :organisation AND kind = 'forward' AND (
        created_at BETWEEN :first_instant AND :last_instant
        OR arrived_at BETWEEN :first_instant AND :last_instant
    )
ORDER BY number DESC
LIMIT :limit;

-- name: one
-- A transfer, and the total of the rent that it carries.
SELECT
    t.reference, t.organisation, t.kind, t.amount_pence, t.state, t.detail, t.created_at,
    t.arrived_at, t.adopted, t.marked_by, rent.lines, rent.pence AS rent_pence
FROM transfers AS t
CROSS JOIN
    LATERAL (
        SELECT count(*) AS lines, coalesce(sum(i.amount_pence), 0)::bigint AS pence
        FROM transfer_items AS i
        WHERE i.reference = t.reference
    ) AS rent
WHERE t.reference = :reference;

-- name: lines
-- One page of the rent in a transfer, and the other transfers of its kind that carry the rest.
WITH shown AS (
    SELECT
        i.collection_id, i.amount_pence, c.mandate_id, m.payer_name, m.reference, c.due_date,
        c.status, c.amount_pence AS collection_pence, c.to_forward_pence AS held_pence
    FROM transfer_items AS i
    INNER JOIN collections AS c ON i.collection_id = c.collection_id
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE i.reference = :reference
    ORDER BY m.payer_name, i.collection_id
    LIMIT :limit OFFSET :skip
)

SELECT
    s.*,
    array(
        SELECT t.reference FROM transfer_items AS i
        INNER JOIN transfers AS t ON i.reference = t.reference
        WHERE
            i.collection_id = s.collection_id AND t.kind = :kind AND t.reference <> :reference
            AND t.state NOT IN ('failed', 'returned')
        ORDER BY t.number
    ) AS others
FROM shown AS s
ORDER BY s.payer_name, s.collection_id;
