-- name: collection
-- A collection and its payer.
SELECT
    c.collection_id, c.organisation, c.mandate_id, m.payer_name, m.reference, c.instalment,
    c.due_date, c.collection_date, c.receipt_date, c.amount_pence, c.status, c.cause, c.recovered,
    c.queued, c.in_doubt_until IS NOT NULL AS in_doubt, c.confirmed, c.swept_pence,
    c.forwarded_pence, r.funds_status, r.reason_code
FROM collections AS c
INNER JOIN reporting.collections AS r ON c.collection_id = r.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.collection_id = :id;

-- name: history
-- Each change of a collection's status or date.
SELECT status, collection_date, cause, changed_at FROM collection_history
WHERE collection_id = :id
ORDER BY history_id;

-- name: facts
-- All that Modulr has said of a collection.
SELECT day, status, polled, modulr_collection_id, reason_code, event_id, recorded_at
FROM collection_facts
WHERE collection_id = :id
ORDER BY event_id;

-- name: claims
-- The indemnity claims against a collection.
SELECT k.claim_id, k.amount_pence, k.reason_code, k.statuses, k.raised_on
FROM claimed_collections AS c
INNER JOIN claims AS k ON c.claim_id = k.claim_id
WHERE c.collection_id = :id
ORDER BY k.raised_on, k.claim_id;

-- name: clawbacks
-- The times that a collection's money was taken back.
-- The view works out every reserve's position, which only a clawback after the sweep needs.
SELECT
    k.kind, k.reason, k.reversed, k.after_forward, k.recorded_at, k.amount_pence,
    CASE
        WHEN k.after_sweep AND NOT k.reversed
            THEN (
                SELECT r.shortfall_pence FROM reporting.clawbacks AS r
                WHERE r.clawback_id = k.clawback_id AND r.borne_by <> 'unswept'
            )
    END AS shortfall_pence
FROM clawbacks AS k
WHERE k.collection_id = :id
ORDER BY k.clawback_id;

-- name: transfers
-- The sweeps and forwards that carried a collection's money.
SELECT
    t.reference, t.kind, t.state, t.detail, t.created_at, t.changed_at, t.arrived_at, i.amount_pence
FROM transfer_items AS i
INNER JOIN transfers AS t ON i.reference = t.reference
WHERE i.collection_id = :id
ORDER BY t.created_at ASC, t.kind DESC, t.number ASC;

-- name: exceptions
-- The exceptions about a collection.
SELECT kind, detail, raised_at, resolved_at, acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE collection_id = :id
ORDER BY exception_id;

-- name: retries
-- The calls that asked Modulr to present a collection again.
SELECT state, called_at, expected_on, refusal FROM retries
WHERE collection_id = :id AND called_at IS NOT NULL
ORDER BY presentation;

-- name: decisions
-- What people have decided about a collection that came back unpaid.
SELECT a.action, a.detail, a.reason, a.done_by, a.done_at FROM collections AS c
INNER JOIN actions AS a ON c.mandate_id = a.mandate_id AND c.collection_id = a.collection_id
WHERE c.collection_id = :id AND a.action IN ('collections retry', 'collections settle')
ORDER BY a.action_id;
