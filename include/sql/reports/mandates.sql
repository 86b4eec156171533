SELECT * FROM reporting.mandates  -- noqa: AM04
WHERE start_date BETWEEN :first_day AND :last_day
ORDER BY mandate_id;
