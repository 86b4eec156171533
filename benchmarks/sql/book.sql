-- Monthly mandates. `due` of them, spread through the book, fall on the 1st.
INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,
    start_date, own_status, planned_status
)
SELECT
    'G' || (20000000 + n), 'agent', 'FLAT' || n, 'Payer ' || md5(n::text), 60000 + mod(n, 90000),
    'monthly', d.day, '2025-01-01', 'active', 'active'
FROM generate_series(1, current_setting('bench.mandates')::integer) AS n
CROSS JOIN LATERAL (
    SELECT
        CASE
            WHEN mod(n, current_setting('bench.mandates')::int / current_setting('bench.due')::int) = 0
                THEN 1
            ELSE 8 + mod(n, 13)
        END AS day
) AS d;

INSERT INTO terms (
    mandate_id, amount_pence, frequency, collection_day, start_date, counted_from, source, given_by,
    given_at
)
SELECT
    mandate_id, amount_pence, frequency, collection_day, start_date, start_date, 'book.csv',
    'bench', '2026-05-26'
FROM mandates;

INSERT INTO planned_series (
    mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence
)
SELECT
    mandate_id, organisation, make_date(2026, 6, collection_day), frequency, collection_day,
    'first_of_next_month', amount_pence
FROM mandates;

-- A copied database looks like a restored one, and would look every collection up.
CREATE OR REPLACE FUNCTION current_server_identity() RETURNS text LANGUAGE sql RETURN 'bench';
UPDATE installation SET server_identity = 'bench';
