SELECT * FROM reporting.clawbacks  -- noqa: AM04
WHERE occurred_on BETWEEN :first_day AND :last_day
ORDER BY clawback_id;
