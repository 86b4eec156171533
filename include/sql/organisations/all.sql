SELECT * FROM organisations -- noqa: AM04
ORDER BY organisation;
