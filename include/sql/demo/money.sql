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
