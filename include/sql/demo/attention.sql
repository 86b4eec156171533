SELECT
    (SELECT count(*) FROM reporting.exceptions) AS exceptions,
    (
        SELECT count(*) FROM reporting.alerts AS a
        WHERE a.resolved_at IS NULL
    ) AS alerts;
