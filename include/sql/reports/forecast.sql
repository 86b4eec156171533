SELECT * FROM reporting.forecast  -- noqa: AM04
WHERE collection_date BETWEEN :first_day AND :last_day
ORDER BY collection_date, organisation;
