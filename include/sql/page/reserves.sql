SELECT
    o.organisation, p.modulr_pence, p.in_transit_pence, p.holding_pence,
    p.collateral_owed_pence, r.calculated_at, r.collected_pence, r.risk_factor, r.minimum_pence,
    r.required_pence, r.free_pence - r.forwardable_pence AS kept_pence,
    o.holding_account IS NOT NULL AND o.client_account IS NOT NULL AS has_accounts,
    EXISTS(
        SELECT 1 FROM transfers AS t
        WHERE t.organisation = o.organisation AND t.kind = 'sweep' AND t.state = 'arrived'
    ) AS has_swept
FROM organisations AS o
INNER JOIN positions AS p ON o.organisation = p.organisation
LEFT JOIN LATERAL (
    SELECT c.* FROM reserve_calculations AS c
    WHERE c.organisation = o.organisation
    ORDER BY c.calculation_id DESC
    LIMIT 1
) AS r ON TRUE
ORDER BY (r.free_pence < r.required_pence) IS TRUE DESC, o.organisation ASC;
