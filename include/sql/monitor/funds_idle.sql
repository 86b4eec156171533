-- Every run that reaches its end keeps a reserve calculation, even when nothing moves.
SELECT o.organisation FROM organisations AS o
LEFT JOIN LATERAL (
    SELECT r.calculated_at FROM reserve_calculations AS r
    WHERE r.organisation = o.organisation
    ORDER BY r.calculation_id DESC
    LIMIT 1
) AS latest ON TRUE
WHERE
    o.holding_account IS NOT NULL
    AND NOT EXISTS (
        SELECT 1 FROM alerts AS a
        WHERE a.resolved_at IS NULL AND a.kind = 'funds_stopped' AND a.organisation = o.organisation
    )
    AND coalesce(latest.calculated_at < :since, EXISTS (
        SELECT 1 FROM collections AS c
        WHERE
            c.organisation = o.organisation AND c.outcome = 'collected'
            AND c.swept_pence < c.amount_pence AND c.changed_at < :since
    ))
ORDER BY o.organisation;
