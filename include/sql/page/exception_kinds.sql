WITH kinds AS (
    SELECT
        kind,
        count(*) FILTER (WHERE acknowledged_at IS NULL) AS waiting,
        count(acknowledged_at) AS acknowledged,
        coalesce(max(exception_id) FILTER (WHERE acknowledged_at IS NULL), max(exception_id))
            AS newest_id
    FROM exceptions
    WHERE resolved_at IS NULL
    GROUP BY kind
)

SELECT k.kind, k.waiting, k.acknowledged, k.newest_id, e.detail, e.raised_at
FROM kinds AS k
INNER JOIN exceptions AS e ON k.newest_id = e.exception_id
ORDER BY k.waiting > 0 DESC, k.newest_id DESC;
