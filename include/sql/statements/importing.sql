-- name: stage
-- A table for the rows of the file. Each has the plan that it would get as a new mandate.
CREATE TEMPORARY TABLE staged (
    file_row integer,
    mandate_id text,
    organisation text,
    reference text,
    payer_name text,
    amount_pence bigint,
    frequency text,
    collection_day integer,
    start_date date,
    end_date date,
    status text,
    month_end_policy text,
    effective_from date,
    replaces text,
    payer_email text,
    implied text,
    day_is_blank boolean,
    policy text,
    next_nominal date,
    debits_in_a_year integer,
    passed_over text,
    passed_over_due date,
    passed_over_from date,
    passed_over_until date
);

-- name: copy_to_stage
-- Load the rows of the file.
COPY staged FROM STDIN (FORMAT binary); -- noqa: PRS

-- name: analyse_stage
-- Tell the planner how many rows there are.
ANALYZE staged (mandate_id, effective_from, replaces);

-- name: find_repeats
-- The ids that are on several rows, whatever their case.
CREATE TEMPORARY TABLE repeated AS
SELECT lower(mandate_id COLLATE "C") AS folded_id FROM staged
GROUP BY folded_id
HAVING count(*) > 1;

-- name: repeated_rows
-- Faults among the rows that share an id. They may differ only in their date and their terms.
WITH shared AS (
    SELECT s.*, r.folded_id FROM staged AS s
    INNER JOIN repeated AS r ON lower(s.mandate_id COLLATE "C") = r.folded_id
),

compared AS (
    SELECT
        s.file_row, s.mandate_id,
        min(s.file_row) OVER (PARTITION BY s.mandate_id, s.effective_from) AS same_date_row,
        first_value(s.file_row) OVER any_case AS first_row,
        first_value(s.mandate_id) OVER any_case AS first_id,
        CASE
            WHEN s.organisation <> min(s.organisation) OVER its_rows THEN 'organisation'
            WHEN s.reference <> min(s.reference) OVER its_rows THEN 'reference'
            WHEN s.payer_name <> min(s.payer_name) OVER its_rows THEN 'payer_name'
            WHEN s.status <> min(s.status) OVER its_rows THEN 'status'
            WHEN s.replaces <> min(s.replaces) OVER its_rows THEN 'replaces'
            WHEN s.payer_email <> min(s.payer_email) OVER its_rows THEN 'payer_email'
        END AS disagrees_on
    FROM shared AS s
    WINDOW
        any_case AS (PARTITION BY s.folded_id ORDER BY s.file_row),
        its_rows AS (PARTITION BY s.mandate_id)
)

SELECT
    file_row, 'mandate_id' AS heading,
    mandate_id || ' is also on row ' || same_date_row
    || ': each row of a mandate needs its own effective_from' AS cause
FROM compared
WHERE file_row > same_date_row
UNION ALL
SELECT
    c.file_row, 'mandate_id' AS heading,
    c.mandate_id || ' differs only in case from ' || c.first_id || ', on row ' || c.first_row AS cause
FROM compared AS c
WHERE
    c.mandate_id <> c.first_id AND 2 > (
        SELECT count(*) FROM mandates AS m
        WHERE m.mandate_id IN (c.mandate_id, c.first_id)
    )
UNION ALL
SELECT
    file_row, disagrees_on AS heading,
    'the rows of ' || mandate_id || ' disagree, and this cannot be dated' AS cause
FROM compared
WHERE disagrees_on IS NOT NULL AND file_row = same_date_row;

-- name: likely_repeats
-- In batches, the rows of mandates that have had a dated change, if no row has a new amount.
CREATE TEMPORARY TABLE to_review AS
WITH known AS (
    SELECT
        s.*, FALSE AS is_new, min(s.file_row) OVER its_rows AS first_row,
        bool_and(EXISTS (
            SELECT 1 FROM terms AS t
            WHERE
                t.mandate_id = s.mandate_id AND t.amount_pence = s.amount_pence
                AND t.effective_from IS NOT DISTINCT FROM s.effective_from
        )) OVER its_rows AS given_before
    FROM staged AS s
    WHERE s.mandate_id IN (
        SELECT d.mandate_id FROM terms AS d
        WHERE d.effective_from IS NOT NULL AND d.fields IS NOT NULL
    )
    WINDOW its_rows AS (PARTITION BY s.mandate_id)
)

SELECT k.*, (dense_rank() OVER (ORDER BY k.first_row) - 1) / :batch_size AS batch
FROM known AS k
WHERE k.given_before;

-- name: keep_repeats
-- Of one batch, keep only the mandates that have proved to be unchanged.
DELETE FROM to_review
WHERE batch = :batch AND mandate_id <> all(:ids);

-- name: take_out_repeats
-- Take their rows out of the file.
DELETE FROM staged
WHERE file_row IN (SELECT r.file_row FROM to_review AS r);

-- name: drop_review
-- Make way for the rows that are left.
DROP TABLE to_review;

-- name: new_rows
-- The rows of mandates that we do not have. A plain one needs no more planning than it has had.
CREATE TEMPORARY TABLE new_rows AS
SELECT
    s.*,
    s.effective_from IS NULL AND s.replaces IS NULL AND r.folded_id IS NULL
    AND s.policy = coalesce(s.month_end_policy, o.month_end_policy) AS plain
FROM staged AS s
INNER JOIN organisations AS o ON s.organisation = o.organisation
LEFT JOIN repeated AS r ON lower(s.mandate_id COLLATE "C") = r.folded_id
WHERE NOT EXISTS (
    SELECT 1 FROM mandates AS m
    WHERE m.mandate_id = s.mandate_id
);

-- name: against_the_book
-- Faults that show only beside the mandates that we have.
SELECT
    n.file_row, 'mandate_id' AS heading,
    n.mandate_id || ' differs only in case from the mandate ' || m.mandate_id AS cause
FROM new_rows AS n
INNER JOIN mandates AS m ON lower(n.mandate_id COLLATE "C") = lower(m.mandate_id COLLATE "C")
UNION ALL
SELECT
    s.file_row, 'reference' AS heading,
    s.reference || ' has lost the leading zeros of ' || m.reference
    || '; format the column as text and type it again' AS cause
FROM staged AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
WHERE
    m.reference ~ '^0[0-9]+$' AND length(s.reference) < length(m.reference)
    AND lpad(s.reference, length(m.reference), '0') = m.reference
UNION ALL
SELECT
    s.file_row, 'organisation' AS heading,
    s.mandate_id || ' belongs to ' || m.organisation || '. If that is wrong, run `bacs mandates move '
    || s.mandate_id || ' --organisation ' || s.organisation || '`' AS cause
FROM staged AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id AND s.organisation <> m.organisation
WHERE
    (s.reference, s.payer_name) <> (m.reference, m.payer_name) OR EXISTS (
        SELECT 1 FROM collections AS c
        WHERE c.mandate_id = m.mandate_id
    )
UNION ALL
SELECT
    s.file_row, 'replaces' AS heading,
    CASE
        WHEN s.replaces = s.mandate_id THEN 'a mandate cannot replace itself'
        ELSE s.organisation || ' has no mandate ' || s.replaces
    END AS cause
FROM staged AS s
WHERE
    s.replaces IS NOT NULL AND (
        s.replaces = s.mandate_id OR (
            NOT EXISTS (
                SELECT 1 FROM mandates AS m
                WHERE m.mandate_id = s.replaces AND m.organisation = s.organisation
            ) AND (s.replaces, s.organisation) NOT IN (
                SELECT o.mandate_id, o.organisation FROM staged AS o
                WHERE o.mandate_id IN (SELECT w.replaces FROM staged AS w)
            )
        )
    )
UNION ALL
SELECT
    s.file_row, 'replaces' AS heading,
    s.replaces || ' is already replaced by ' || rival.mandate_id || ': name that one' AS cause
FROM staged AS s
INNER JOIN (
    SELECT o.mandate_id, o.replaces, o.file_row FROM staged AS o
    UNION ALL
    SELECT m.mandate_id, m.replaces, 0 AS file_row FROM mandates AS m
    WHERE
        m.replaces IS NOT NULL AND NOT EXISTS (
            SELECT 1 FROM staged AS o
            WHERE o.mandate_id = m.mandate_id
        )
) AS rival
    ON s.replaces = rival.replaces AND s.mandate_id <> rival.mandate_id AND s.file_row > rival.file_row;

-- name: to_review
-- The rows that have to be gone through one mandate at a time, in batches: all but plain new
-- mandates, and rows that can be seen here to change nothing. `given` lists the file's columns.
CREATE TEMPORARY TABLE to_review AS
WITH wanted AS (
    SELECT
        s.*, FALSE AS is_new,
        min(s.file_row) OVER (PARTITION BY s.mandate_id) AS first_row
    FROM staged AS s
    INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
    WHERE
        (s.organisation, s.reference, s.payer_name, s.amount_pence, s.start_date)
        <> (m.organisation, m.reference, m.payer_name, m.amount_pence, m.start_date)
        OR s.effective_from IS NOT NULL OR s.implied <> '' OR s.status <> m.status
        OR s.status <> m.own_status
        OR ('frequency' = any(:given) AND s.frequency <> m.frequency)
        OR ('collection_day' = any(:given) AND s.collection_day IS DISTINCT FROM m.collection_day)
        OR ('end_date' = any(:given) AND s.end_date IS DISTINCT FROM m.end_date)
        OR (
            'month_end_policy' = any(:given)
            AND s.month_end_policy IS DISTINCT FROM m.month_end_policy
        )
        OR ('replaces' = any(:given) AND s.replaces IS DISTINCT FROM m.replaces)
        OR ('payer_email' = any(:given) AND s.payer_email IS DISTINCT FROM m.payer_email)
        OR lower(s.mandate_id COLLATE "C") IN (SELECT r.folded_id FROM repeated AS r)
        OR s.mandate_id IN (
            SELECT t.mandate_id FROM terms AS t
            WHERE t.effective_from IS NOT NULL AND t.fields IS NOT NULL
            UNION ALL
            SELECT k.mandate_id FROM skips AS k
            WHERE k.undone_at IS NULL AND k.last_day >= :today
            UNION ALL
            SELECT c.mandate_id FROM collections AS c
            WHERE c.collection_date >= :today AND c.amount_amended
        )
    UNION ALL
    SELECT
        s.*, TRUE AS is_new, min(s.file_row) OVER (PARTITION BY s.mandate_id) AS first_row
    FROM staged AS s
    INNER JOIN new_rows AS n ON s.file_row = n.file_row AND NOT n.plain
)

SELECT w.*, (dense_rank() OVER (ORDER BY w.first_row) - 1) / :batch_size AS batch
FROM wanted AS w;

-- name: index_review
-- So that each batch is found at once.
CREATE INDEX ON to_review (batch);

-- name: batch
-- The rows of one batch, with each mandate's in order of date.
SELECT
    mandate_id, file_row, organisation, reference, payer_name, amount_pence, frequency,
    collection_day, start_date, end_date, status, month_end_policy, effective_from, replaces,
    payer_email, implied, day_is_blank, is_new
FROM to_review
WHERE batch = :batch
ORDER BY first_row ASC, effective_from ASC NULLS FIRST;

-- name: add_new
-- Add the new mandates, each with the terms on its earliest row, and plan the plain ones.
WITH firsts AS (
    SELECT n.* FROM new_rows AS n
    WHERE n.plain
    UNION ALL
    (
        SELECT DISTINCT ON (n.mandate_id) n.* FROM new_rows AS n
        WHERE NOT n.plain
        ORDER BY n.mandate_id ASC, n.effective_from ASC NULLS FIRST
    )
),

added_terms AS (
    INSERT INTO terms (
        mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
        counted_from, effective_from, source, given_by, given_at
    )
    SELECT
        mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
        start_date, effective_from, :source, :by, :now
    FROM firsts
    -- Of two mandates for one tenant, it is the later in this order that waits for approval.
    ORDER BY start_date, file_row
),

added_series AS (
    INSERT INTO planned_series (
        mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence,
        last_due, pending
    )
    SELECT
        mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence,
        end_date, coalesce(status, 'active') = 'pending'
    FROM new_rows
    WHERE plain AND next_nominal IS NOT NULL AND coalesce(status, 'active') IN ('active', 'pending')
),

added_passed_over AS (
    INSERT INTO passed_over (
        mandate_id, due_date, instalment, amount_pence, covers_from, covers_until, before_import,
        noticed_at
    )
    SELECT
        mandate_id, passed_over_due, passed_over, amount_pence, passed_over_from, passed_over_until,
        TRUE, :now
    FROM new_rows
    WHERE plain AND passed_over IS NOT NULL
)

INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, payer_email, amount_pence, frequency,
    collection_day, start_date, end_date, month_end_policy, own_status, planned_status
)
SELECT
    mandate_id, organisation, reference, payer_name, payer_email, amount_pence, frequency,
    collection_day, start_date, end_date, month_end_policy, coalesce(status, 'active'),
    coalesce(status, 'active')
FROM firsts;

-- name: plain_totals
-- What the plain new mandates come to, and how many mandates the file has.
SELECT
    count(passed_over) AS passed_over,
    coalesce(sum(amount_pence * debits_in_a_year) FILTER (
        WHERE coalesce(status, 'active') IN ('active', 'pending')
    ), 0)::bigint AS year_pence,
    (SELECT count(*) FROM staged) - (
        SELECT count(*) - count(DISTINCT r.mandate_id) FROM to_review AS r
    ) AS mandates
FROM new_rows
WHERE plain;

-- name: first_plain
-- The first plain new mandates in the file.
SELECT mandate_id, file_row FROM new_rows
WHERE plain
ORDER BY file_row
LIMIT :limit;

-- name: note_details
-- Record the old and new values of the details that a file is about to change.
-- An email address is left out, because reporting.actions shows these words.
WITH changed AS (
    SELECT
        m.mandate_id, m.organisation,
        concat_ws(
            ', ',
            'payer ' || m.payer_name || ' → ' || nullif(d.payer_name, m.payer_name),
            'reference ' || m.reference || ' → ' || nullif(d.reference, m.reference),
            'replaces ' || coalesce(m.replaces, 'none') || ' → '
            || nullif(coalesce(d.replaces, 'none'), coalesce(m.replaces, 'none')),
            CASE WHEN m.payer_email IS DISTINCT FROM d.payer_email THEN 'email address changed' END
        ) AS words
    FROM
        json_to_recordset(:details)
            AS d (mandate_id text, reference text, payer_name text, payer_email text, replaces text)
    INNER JOIN mandates AS m ON d.mandate_id = m.mandate_id
)

INSERT INTO actions (action, detail, organisation, mandate_id, done_by, done_at)
SELECT 'mandates import', :source || ': ' || words, organisation, mandate_id, :by, :now
FROM changed
WHERE words <> '';

-- name: save_details
-- Store what a file says of mandates, apart from their terms.
UPDATE mandates AS m SET
    reference = d.reference,
    payer_name = d.payer_name,
    payer_email = d.payer_email,
    own_status = d.own_status,
    replaces = d.replaces
FROM
    json_to_recordset(:details)
        AS d (
            mandate_id text, reference text, payer_name text, payer_email text, own_status text,
            replaces text
        )
WHERE m.mandate_id = d.mandate_id;

-- name: suspensions
-- What last suspended each of these mandates.
SELECT DISTINCT ON (h.mandate_id) h.mandate_id, h.cause, h.changed_at
FROM mandate_history AS h
WHERE
    h.mandate_id = any(:ids) AND h.history_id > all(
        SELECT e.history_id FROM mandate_history AS e
        WHERE e.mandate_id = h.mandate_id AND e.status <> 'suspended'
    )
ORDER BY h.mandate_id, h.history_id;

-- name: above_limit
-- Hold back the plain new mandates whose first amount is above their organisation's limit.
INSERT INTO approvals (
    mandate_id, subject, reason, amount_pence, frequency, first_due, against_pence, given_by,
    source, raised_at
)
SELECT
    n.mandate_id, 'terms 0', 'above_limit', n.amount_pence, n.frequency, n.next_nominal,
    o.approve_above_pence, :by, :source, :now
FROM new_rows AS n
INNER JOIN organisations AS o ON n.organisation = o.organisation
WHERE
    n.plain AND n.amount_pence > o.approve_above_pence AND n.next_nominal IS NOT NULL
    AND coalesce(n.status, 'active') IN ('active', 'pending')
ON CONFLICT DO NOTHING
RETURNING approval_id;

-- name: twins
-- One mandate of each tenant who has several, of which any is new.
WITH shared AS (
    SELECT
        tenant_of(organisation, reference, payer_name) COLLATE "C" AS tenant,
        min(mandate_id) AS mandate_id
    FROM mandates
    WHERE
        tenant_of(organisation, reference, payer_name) COLLATE "C" IN (
            SELECT tenant_of(n.organisation, n.reference, n.payer_name) FROM new_rows AS n
        )
    GROUP BY tenant
    HAVING count(*) > 1
)

SELECT mandate_id FROM shared;

-- name: high_rents
-- The first of the new mandates whose rent is above the highest that is usual at its frequency.
SELECT n.mandate_id, n.payer_name, n.amount_pence, n.frequency, count(*) OVER () AS total
FROM new_rows AS n
INNER JOIN json_to_recordset(:highest) AS h (frequency text, pence bigint)
    ON n.frequency = h.frequency AND n.amount_pence > h.pence
ORDER BY n.file_row
LIMIT :limit;

-- name: clear_up
-- Drop the tables of an import.
DROP TABLE IF EXISTS
pg_temp.staged, pg_temp.repeated, pg_temp.new_rows, pg_temp.to_review, pg_temp.candidates;
