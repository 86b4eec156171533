SELECT
    count(*) AS collections,
    coalesce(sum(amount_pence), 0)::bigint AS amount_pence,
    count(*) FILTER (WHERE changed_at >= :since) AS recent
FROM collections
WHERE status IN ('missed', 'rejected');
