-- The view works out every reserve's position, which only a clawback after the sweep needs.
SELECT
    k.kind, k.reason, k.reversed, k.after_forward, k.recorded_at,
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
