SELECT * FROM reporting.balances  -- noqa: AM04
ORDER BY organisation, account;
