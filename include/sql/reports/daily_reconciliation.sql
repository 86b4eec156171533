SELECT * FROM reporting.daily_reconciliation  -- noqa: AM04
WHERE collection_date BETWEEN :first_day AND :last_day
ORDER BY collection_date, organisation;
