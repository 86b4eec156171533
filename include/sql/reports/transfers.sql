SELECT * FROM reporting.transfers  -- noqa: AM04
WHERE created_at BETWEEN :first_instant AND :last_instant
ORDER BY created_at, reference;
