-- name: recent
-- An organisation's sweeps or forwards since an instant, oldest first.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at, marked_by
FROM transfers
WHERE
    organisation = :organisation AND kind = :kind AND created_at >= :since AND state <> 'unrecorded'
ORDER BY number;

-- name: unrecorded
-- Transfers that a bank holds and that our books had lost.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at, marked_by
FROM transfers
WHERE organisation = :organisation AND state = 'unrecorded'
ORDER BY kind DESC, number ASC;

-- name: one
-- One transfer.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at, marked_by
FROM transfers
WHERE reference = :reference;

-- name: last
-- The number of an organisation's last sweep or forward, and any reference that it has used.
SELECT
    coalesce(max(number) FILTER (WHERE kind = :kind), 0) AS number, min(reference) AS any_reference
FROM transfers
WHERE organisation = :organisation;

-- name: payers
-- The first few payers whose rent a transfer carries.
SELECT mention(m.payer_name, m.mandate_id) FROM transfer_items AS i
INNER JOIN collections AS c ON i.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE i.reference = :reference
GROUP BY m.mandate_id
ORDER BY min(i.collection_id)
LIMIT 4;

-- name: note_adopted
-- Note that a transfer was taken into the books after a restore.
UPDATE transfers SET adopted = TRUE
WHERE reference = :reference;

-- name: add
-- Record a transfer.
INSERT INTO transfers (
    reference, organisation, kind, number, amount_pence, state, provider_id, created_at, changed_at
)
VALUES (:reference, :organisation, :kind, :number, :amount_pence, :state, :provider_id, :now, :now)
RETURNING reference, organisation, kind, amount_pence, state, provider_id, created_at, marked_by;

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
    marked_by = :marked_by,
    in_doubt_until = NULL,
    changed_at = :now,
    arrived_at = CASE WHEN :state = 'arrived' THEN :now ELSE arrived_at END
WHERE reference = :reference;

-- name: restate_collections
-- Work out again where the money is of these collections, and of those that a transfer carries.
-- The array and MATERIALIZED stop the planner from working it out for every collection first.
WITH mine AS (
    SELECT
        b.collection_id,
        b.amount_pence - b.claimed_pence - b.paid_from_modulr_pence AS to_griffin,
        b.amount_pence - b.claimed_pence - b.paid_from_modulr_pence - b.paid_from_holding_pence
            AS to_agent,
        b.paid_from_modulr_pence + b.paid_from_holding_pence AS by_hand
    FROM collections AS b
    WHERE b.collection_id = any(cast(:ids AS bigint[]) || array(
        SELECT t.collection_id FROM transfer_items AS t
        WHERE t.reference = :reference
    ))
),

restated AS MATERIALIZED (
    SELECT
        mine.collection_id, k.swept, k.forwarded,
        CASE WHEN k.held = k.swept THEN k.held_at END AS held_at,
        CASE
            WHEN k.delivered >= mine.to_agent AND (mine.to_agent > 0 OR k.delivered = k.swept)
                THEN 'forwarded'
            WHEN mine.to_agent <= 0 AND mine.by_hand > 0 THEN 'paid_by_hand'
            WHEN k.held >= mine.to_griffin THEN 'held'
            WHEN k.sent >= mine.to_griffin THEN 'swept'
        END AS funds_stage
    FROM mine
    CROSS JOIN
        LATERAL (
            SELECT
                coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep'), 0) AS swept,
                coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'forward'), 0) AS forwarded,
                sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state <> 'planned')
                    AS sent,
                sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state = 'arrived') AS held,
                sum(i.amount_pence) FILTER (WHERE t.kind = 'forward' AND t.state = 'arrived')
                    AS delivered,
                max(t.arrived_at) FILTER (WHERE t.kind = 'sweep') AS held_at
            FROM transfer_items AS i
            -- OFFSET makes this a look-up by key. A join would read every transfer for each row.
            CROSS JOIN
                LATERAL (
                    SELECT r.kind, r.state, r.arrived_at FROM transfers AS r
                    WHERE r.reference = i.reference -- noqa: RF01
                    OFFSET 0 -- noqa: AM09
                ) AS t
            WHERE
                i.collection_id = mine.collection_id -- noqa: RF01
                AND t.state NOT IN ('failed', 'returned')
        ) AS k
)

UPDATE collections AS c SET
    swept_pence = n.swept,
    forwarded_pence = n.forwarded,
    held_at = n.held_at,
    funds_stage = n.funds_stage
FROM restated AS n
WHERE
    c.collection_id = n.collection_id
    AND (c.swept_pence, c.forwarded_pence, c.held_at, c.funds_stage)
    IS DISTINCT FROM (n.swept, n.forwarded, n.held_at, n.funds_stage);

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
-- Whether a planned transfer carries only rent that is still the agent's to be moved.
SELECT NOT EXISTS (
    SELECT 1 FROM transfer_items AS i
    INNER JOIN transfers AS t ON i.reference = t.reference
    INNER JOIN collections AS c ON i.collection_id = c.collection_id
    WHERE i.reference = :reference AND (
        NOT c.confirmed
        OR c.amount_pence - c.claimed_pence - c.paid_from_modulr_pence < CASE t.kind
            WHEN 'sweep' THEN c.swept_pence
            ELSE c.forwarded_pence + c.paid_from_holding_pence
        END
    )
) AS good;
