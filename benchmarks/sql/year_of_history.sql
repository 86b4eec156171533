-- Twelve forwarded collections for every mandate, each with a row of history and a schedule.
-- Indexes are built afterwards and triggers are off, only to save time.
SET session_replication_role = replica;
SET maintenance_work_mem = '1GB';
SET work_mem = '1GB';

CREATE TEMPORARY TABLE dropped AS
SELECT i.indexrelid::regclass::text AS name, pg_get_indexdef(i.indexrelid) AS definition
FROM pg_index AS i
WHERE i.indrelid IN ('collections'::regclass, 'schedules'::regclass) AND NOT i.indisprimary
    AND NOT EXISTS (SELECT 1 FROM pg_constraint AS c WHERE c.conindid = i.indexrelid);

DO $$ BEGIN EXECUTE (SELECT 'DROP INDEX ' || string_agg(name, ', ') FROM dropped); END $$;
ALTER TABLE collections DROP CONSTRAINT one_collection_per_instalment;

INSERT INTO collections (
    organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
    collection_date, receipt_date, selected_on, submission, queued, outcome,
    presented_on, paid, confirmed, swept_pence, forwarded_pence, funds_stage, cause, changed_at
)
SELECT
    m.organisation, m.mandate_id, p.first_day || '-1M', d.day, d.day + interval '1 month -1 day',
    d.day, m.amount_pence, d.day, d.day + 3, d.day - 3, 'submitted', FALSE, 'collected', d.day,
    TRUE, TRUE, m.amount_pence, m.amount_pence, 'forwarded', 'Modulr reported success', d.day
FROM (
    SELECT (date '2025-06-01' + make_interval(months => n))::date AS first_day
    FROM generate_series(0, 11) AS n
) AS p
CROSS JOIN mandates AS m
CROSS JOIN LATERAL (SELECT p.first_day + m.collection_day - 1 AS day) AS d
ORDER BY d.day;

INSERT INTO collection_history (collection_id, status, collection_date, cause, changed_at)
SELECT collection_id, status, collection_date, cause, changed_at FROM collections;

INSERT INTO schedules (schedule_id, collection_id, state)
SELECT 'H' || (100000000 + collection_id), collection_id, 'live' FROM collections;

ALTER TABLE collections ADD CONSTRAINT one_collection_per_instalment UNIQUE (mandate_id, instalment);
DO $$ BEGIN EXECUTE (SELECT string_agg(definition, '; ') FROM dropped); END $$;

UPDATE organisations SET polled_on = '2026-05-26';
