-- name: collections
-- The collections from a collection date on, by status.
SELECT status AS name, count(*) AS items, sum(amount_pence)::bigint AS pence
FROM collections
WHERE collection_date >= :since
GROUP BY status;

-- name: funds
-- The rent that is yet to move, and the transfers that have gone today.
SELECT 'to_sweep' AS name, count(*) AS items, coalesce(sum(c.to_sweep_pence), 0)::bigint AS pence
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE c.to_sweep_pence > 0 AND o.holding_account IS NOT NULL
UNION ALL
SELECT 'to_forward', count(*), coalesce(sum(to_forward_pence), 0)::bigint
FROM collections
WHERE to_forward_pence > 0
UNION ALL
SELECT k.name, count(t.reference), coalesce(sum(t.amount_pence), 0)::bigint
FROM (VALUES ('sweep', 'swept_today'), ('forward', 'forwarded_today')) AS k (kind, name)
LEFT JOIN transfers AS t
    ON k.kind = t.kind AND t.created_at >= :midnight AND t.state IN ('sent', 'paid', 'arrived')
GROUP BY k.name;

-- name: attention
-- The alerts and exceptions that are open, and that nobody has acknowledged.
SELECT 'alerts' AS name, count(*) AS items, NULL::bigint AS pence
FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL
UNION ALL
SELECT 'exceptions', count(*), NULL
FROM exceptions
WHERE resolved_at IS NULL AND acknowledged_at IS NULL;
