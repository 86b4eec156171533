-- Monthly mandates, each collected before. `due` of them, spread through the book, fall on the 1st.
INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,
    start_date, own_status, followed_status, next_anchor, ours_since, checked_version
)
SELECT
    'G' || (20000000 + n), 'agent', 'FLAT' || n, 'Payer ' || md5(n::text), 60000 + mod(n, 90000),
    'monthly', d.day, '2025-01-01', 'active', 'active', make_date(2026, 6, d.day), '2025-01-01', 1
FROM generate_series(1, current_setting('bench.mandates')::integer) AS n
CROSS JOIN LATERAL (
    SELECT
        CASE
            WHEN mod(n, current_setting('bench.mandates')::int / current_setting('bench.due')::int) = 0
                THEN 1
            ELSE 8 + mod(n, 13)
        END AS day
) AS d;

-- A copied database looks like a restored one, and would look every collection up.
CREATE OR REPLACE FUNCTION current_incarnation() RETURNS text LANGUAGE sql RETURN 'bench';
UPDATE installation SET incarnation = 'bench';
