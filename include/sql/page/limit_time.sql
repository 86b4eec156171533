-- A page that waits on a lock must not hold one of the API server's threads for ever.
SET statement_timeout = '20s';
