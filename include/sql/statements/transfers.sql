-- name: recent
-- An organisation's sweeps or forwards since an instant, oldest first.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at
FROM transfers
WHERE
    organisation = :organisation AND kind = :kind AND created_at >= :since AND state <> 'unrecorded'
ORDER BY number;

-- name: unrecorded
-- Transfers that a bank holds and that our books had lost.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at
FROM transfers
WHERE organisation = :organisation AND state = 'unrecorded'
ORDER BY kind DESC, number ASC;

-- name: next_number
-- The number for an organisation's next sweep or forward.
SELECT coalesce(max(number), 0) + 1 AS number FROM transfers
WHERE organisation = :organisation AND kind = :kind;

-- name: add
-- Record a transfer.
INSERT INTO transfers (
    reference, organisation, kind, number, amount_pence, state, provider_id, created_at, changed_at
)
VALUES (:reference, :organisation, :kind, :number, :amount_pence, :state, :provider_id, :now, :now)
RETURNING reference, organisation, kind, amount_pence, state, provider_id, created_at;

-- name: empty
-- Take the rent out of a transfer, so that it can be filled afresh.
WITH emptied AS (
    DELETE FROM transfer_items
    WHERE reference = :reference
)

UPDATE transfers SET netted_pence = 0, returned_by = NULL
WHERE reference = :reference;

-- name: set_state
-- Record what became of a transfer.
UPDATE transfers SET
    state = :state,
    provider_id = coalesce(:provider_id, provider_id),
    detail = :detail,
    in_doubt_until = NULL,
    changed_at = :now,
    arrived_at = CASE WHEN :state = 'arrived' THEN :now ELSE arrived_at END
WHERE reference = :reference;

-- name: restate_collections
-- Work out again where the money is of each collection that a transfer carries.
UPDATE collections AS c SET
    swept_pence = k.swept,
    forwarded_pence = k.forwarded,
    held_at = CASE WHEN k.held = k.swept THEN k.held_at END,
    funds_stage = CASE c.amount_pence
        WHEN k.delivered THEN 'forwarded'
        WHEN k.held THEN 'held'
        WHEN k.sent THEN 'swept'
    END
FROM transfer_items AS mine
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep'), 0) AS swept,
            coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'forward'), 0) AS forwarded,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state <> 'planned') AS sent,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state = 'arrived') AS held,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'forward' AND t.state = 'arrived')
                AS delivered,
            max(t.arrived_at) FILTER (WHERE t.kind = 'sweep') AS held_at
        FROM transfer_items AS i
        INNER JOIN transfers AS t ON i.reference = t.reference
        WHERE
            i.collection_id = mine.collection_id -- noqa: RF01
            AND t.state NOT IN ('failed', 'returned')
    ) AS k
WHERE mine.reference = :reference AND c.collection_id = mine.collection_id;

-- name: mark_in_doubt
-- Before calling the bank, note until when the call may still be on its way.
UPDATE transfers SET in_doubt_until = clock_timestamp() + make_interval(secs => :seconds)
WHERE reference = :reference;

-- name: seconds_in_flight
-- How long an unanswered call of this organisation's may still be on its way.
SELECT greatest(extract(EPOCH FROM max(in_doubt_until) - clock_timestamp()), 0)::float AS seconds
FROM transfers
WHERE organisation = :organisation;

-- name: still_good
-- Whether all the rent in a planned transfer is still collected.
SELECT NOT EXISTS (
    SELECT 1 FROM transfer_items AS i
    INNER JOIN collections AS c ON i.collection_id = c.collection_id
    WHERE i.reference = :reference AND c.status <> 'collected'
) AS good;
