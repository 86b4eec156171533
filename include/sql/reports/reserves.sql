SELECT * FROM reporting.reserves  -- noqa: AM04
WHERE calculated_at BETWEEN :first_instant AND :last_instant
ORDER BY calculation_id;
