SELECT
    kind, organisation, count(*) AS exceptions, max(exception_id) AS high_water,
    (array_agg(detail ORDER BY exception_id DESC))[1] AS latest
FROM exceptions
WHERE resolved_at IS NULL AND acknowledged_at IS NULL
GROUP BY kind, organisation
ORDER BY kind, organisation;
