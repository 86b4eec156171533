-- name: collections
-- The demo's collections, by status.
SELECT status, funds_status, count(*) AS items, sum(amount_pence)::bigint AS pence
FROM reporting.collections
GROUP BY status, funds_status
ORDER BY
    array_position(ARRAY['scheduled', 'submitted', 'collected', 'failed', 'clawback'], status),
    array_position(ARRAY['collected', 'swept', 'held', 'forwarded'], funds_status);

-- name: money
-- What happened to the demo's money along the way.
WITH events AS (
    SELECT 1 AS place, 'Unpaid items' AS what, amount_pence FROM reporting.clawbacks
    WHERE kind <> 'indemnity'
    UNION ALL
    SELECT 2 AS place, 'Paid when retried' AS what, c.amount_pence FROM collections AS c
    INNER JOIN retries AS r ON c.collection_id = r.collection_id
    WHERE c.paid
    UNION ALL
    SELECT 3 AS place, 'Indemnity claims' AS what, amount_pence FROM reporting.clawbacks
    WHERE kind = 'indemnity'
    UNION ALL
    SELECT 4 AS place, 'Credits funded early' AS what, amount_pence FROM reporting.expected_credits
    WHERE status = 'credited_early'
    UNION ALL
    SELECT 5 AS place, 'Sweeps to Griffin' AS what, amount_pence FROM reporting.transfers
    WHERE kind = 'sweep' AND state = 'arrived'
    UNION ALL
    SELECT 6 AS place, 'Forwards to agents' AS what, amount_pence FROM reporting.transfers
    WHERE kind = 'forward' AND state = 'arrived'
)

SELECT what, count(*) AS items, sum(amount_pence)::bigint AS pence
FROM events
GROUP BY place, what
ORDER BY place;

-- name: stories
-- One mandate for each thing that is worth a closer look.
WITH stories AS (
    SELECT 1 AS place, 'A rent rise, and its notice' AS what, mandate_id FROM reporting.notices
    WHERE kind = 'advance' AND recorded_by IS NULL
    UNION ALL
    SELECT 2 AS place, 'A bounce, paid when retried' AS what, c.mandate_id FROM collections AS c
    INNER JOIN retries AS r ON c.collection_id = r.collection_id
    WHERE c.paid
    UNION ALL
    SELECT 3 AS place, 'An amount waiting for approval' AS what, mandate_id FROM approvals
    WHERE approved_at IS NULL
)

SELECT DISTINCT ON (s.place) s.what, s.mandate_id, m.payer_name
FROM stories AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
ORDER BY s.place, s.mandate_id;

-- name: account_of
-- The Modulr account of a mandate's organisation.
SELECT o.modulr_account FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = :mandate_id;

-- name: attention
-- How many exceptions and alerts the demo left open.
SELECT
    (SELECT count(*) FROM reporting.exceptions) AS exceptions,
    (
        SELECT count(*) FROM reporting.alerts AS a
        WHERE a.resolved_at IS NULL
    ) AS alerts;
