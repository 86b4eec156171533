SELECT * FROM reporting.expected_credits  -- noqa: AM04
WHERE value_date BETWEEN :first_day AND :last_day
ORDER BY value_date, account_id, payment_id;
