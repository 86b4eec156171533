SELECT * FROM reporting.calendar  -- noqa: AM04
WHERE day BETWEEN :first_day AND :last_day
ORDER BY day;
