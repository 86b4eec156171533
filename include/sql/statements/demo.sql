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
    SELECT 2 AS place, 'Indemnity claims' AS what, amount_pence FROM reporting.clawbacks
    WHERE kind = 'indemnity'
    UNION ALL
    SELECT 3 AS place, 'Credits funded early' AS what, amount_pence FROM reporting.expected_credits
    WHERE status = 'credited_early'
    UNION ALL
    SELECT 4 AS place, 'Sweeps to Griffin' AS what, amount_pence FROM reporting.transfers
    WHERE kind = 'sweep' AND state = 'arrived'
    UNION ALL
    SELECT 5 AS place, 'Forwards to agents' AS what, amount_pence FROM reporting.transfers
    WHERE kind = 'forward' AND state = 'arrived'
)

SELECT what, count(*) AS items, sum(amount_pence)::bigint AS pence
FROM events
GROUP BY place, what
ORDER BY place;

-- name: attention
-- How many exceptions and alerts the demo left open.
SELECT
    (SELECT count(*) FROM reporting.exceptions) AS exceptions,
    (
        SELECT count(*) FROM reporting.alerts AS a
        WHERE a.resolved_at IS NULL
    ) AS alerts;
