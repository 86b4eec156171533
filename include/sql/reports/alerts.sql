SELECT * FROM reporting.alerts  -- noqa: AM04
WHERE raised_at BETWEEN :first_instant AND :last_instant
ORDER BY alert_id;
