SELECT
    p.organisation, p.free_pence, p.collateral_owed_pence, latest.required_pence,
    coalesce(-b.balance_pence, 0) - p.forwarding_pence AS once_swept_pence,
    exists(
        SELECT 1 FROM transfers AS t
        WHERE t.organisation = p.organisation AND t.kind = 'sweep' AND t.state = 'arrived'
    ) AS has_swept,
    (
        SELECT count(*) FROM claims AS c
        WHERE c.organisation = p.organisation AND c.status = 'SETTLED'
    ) AS settled_claims
FROM positions AS p
LEFT JOIN ledger_balances AS b ON p.organisation = b.organisation AND b.account = 'agent'
LEFT JOIN LATERAL (
    SELECT r.required_pence FROM reserve_calculations AS r
    WHERE r.organisation = p.organisation
    ORDER BY r.calculation_id DESC
    LIMIT 1
) AS latest ON TRUE
ORDER BY p.organisation;
