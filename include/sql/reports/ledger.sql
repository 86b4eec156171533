SELECT * FROM reporting.ledger  -- noqa: AM04
WHERE occurred_on BETWEEN :first_day AND :last_day
ORDER BY entry_id ASC, amount_pence DESC;
