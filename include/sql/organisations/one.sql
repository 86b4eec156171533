SELECT * FROM organisations -- noqa: AM04
WHERE organisation = :organisation;
