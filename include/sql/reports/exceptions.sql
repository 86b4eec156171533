SELECT * FROM reporting.exceptions  -- noqa: AM04
WHERE raised_at BETWEEN :first_instant AND :last_instant
ORDER BY exception_id;
