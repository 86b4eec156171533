-- name: stage
-- A table for the rows of the file.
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
    next_anchor date,
    passed_over_due date,
    passed_over_until date
) ON COMMIT DROP;

-- name: copy_to_stage
-- Load the rows of the file.
COPY staged FROM STDIN (FORMAT binary); -- noqa: PRS

-- name: analyse_stage
-- Tell the planner how many rows there are.
ANALYZE staged (mandate_id);

-- name: staged_problems
-- Faults that show only across rows, or against the book.
WITH repeated AS (
    SELECT mandate_id, min(file_row) AS first_row FROM staged
    GROUP BY mandate_id
    HAVING count(*) > 1
)

SELECT
    s.file_row, 'mandate_id' AS heading, s.mandate_id || ' is also on row ' || r.first_row AS cause
FROM staged AS s
INNER JOIN repeated AS r ON s.mandate_id = r.mandate_id AND s.file_row > r.first_row
UNION ALL
SELECT
    s.file_row, 'organisation' AS heading,
    s.mandate_id || ' belongs to ' || m.organisation || ', and a mandate cannot move' AS cause
FROM staged AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id AND s.organisation <> m.organisation;

-- name: compare_staged
-- How each row differs from the mandate that we already have.
-- A cancelled mandate is never revived, and a status that the file leaves out is left alone.
CREATE TEMPORARY TABLE known ON COMMIT DROP AS
WITH compared AS (
    SELECT
        s.mandate_id, m.passed_over_due, n.own_status,
        m.status NOT IN ('active', 'pending') AND coalesce(s.status, '') = 'active'
        AND (n.own_status <> 'active' OR coalesce(m.provider_status, '') = m.status) AS not_revived,
        concat_ws(
            ', ',
            CASE WHEN m.reference <> s.reference THEN 'reference' END,
            CASE WHEN m.payer_name <> s.payer_name THEN 'payer_name' END,
            CASE WHEN m.own_status <> n.own_status THEN 'status' END
        ) AS details,
        concat_ws(
            ', ',
            CASE WHEN m.amount_pence <> s.amount_pence THEN 'amount' END,
            CASE WHEN m.frequency <> s.frequency THEN 'frequency' END,
            CASE WHEN m.collection_day IS DISTINCT FROM s.collection_day THEN 'collection_day' END,
            CASE WHEN m.start_date <> s.start_date THEN 'start_date' END,
            CASE WHEN m.end_date IS DISTINCT FROM s.end_date THEN 'end_date' END,
            CASE WHEN m.month_end_policy IS DISTINCT FROM s.month_end_policy THEN 'policy' END
        ) AS terms
    FROM staged AS s
    INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
    CROSS JOIN LATERAL ( -- noqa: ST05
        SELECT
            CASE
                WHEN m.own_status = 'cancelled' THEN 'cancelled'
                WHEN m.own_status = 'suspended' AND s.status = 'pending' THEN 'suspended'
                ELSE coalesce(s.status, m.own_status)
            END AS own_status
    ) AS n
)

SELECT
    mandate_id, passed_over_due, own_status, not_revived,
    terms <> '' AS new_terms,
    concat_ws(', ', nullif(terms, ''), nullif(details, '')) AS differences
FROM compared;

-- name: update_from_stage
-- Change the mandates that differ.
UPDATE mandates AS m SET
    reference = s.reference,
    payer_name = s.payer_name,
    amount_pence = s.amount_pence,
    frequency = s.frequency,
    collection_day = s.collection_day,
    start_date = s.start_date,
    end_date = s.end_date,
    month_end_policy = s.month_end_policy,
    own_status = k.own_status,
    terms_version = m.terms_version + k.new_terms::integer
FROM known AS k
INNER JOIN staged AS s ON k.mandate_id = s.mandate_id
WHERE m.mandate_id = k.mandate_id AND k.differences <> '';

-- name: add_from_stage
-- Add the mandates that are new.
INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,
    start_date, end_date, month_end_policy, own_status, followed_status, next_anchor, ours_since,
    passed_over_due, passed_over_until
)
SELECT
    s.mandate_id, s.organisation, s.reference, s.payer_name, s.amount_pence, s.frequency,
    s.collection_day, s.start_date, s.end_date, s.month_end_policy, coalesce(s.status, 'active'),
    coalesce(s.status, 'active'), s.next_anchor, :now, s.passed_over_due, s.passed_over_until
FROM staged AS s
WHERE NOT EXISTS (
    SELECT 1 FROM known AS k
    WHERE k.mandate_id = s.mandate_id
);

-- name: totals
-- The counts that an import prints.
SELECT
    count(*) AS total,
    count(*) FILTER (WHERE k.differences <> '') AS changed,
    count(*) FILTER (WHERE k.not_revived) AS not_revived,
    count(*) FILTER (
        WHERE CASE
            WHEN k.mandate_id IS NULL THEN s.passed_over_due IS NOT NULL
            WHEN k.differences <> ''
                THEN k.passed_over_due IS DISTINCT FROM (
                    SELECT m.passed_over_due FROM mandates AS m
                    WHERE m.mandate_id = k.mandate_id
                )
        END
    ) AS passed_over
FROM staged AS s
LEFT JOIN known AS k ON s.mandate_id = k.mandate_id;

-- name: lines
-- The first changes, for an import to list.
WITH shown AS (
    SELECT
        s.file_row, s.mandate_id, k.passed_over_due,
        CASE
            WHEN k.mandate_id IS NULL THEN 'added'
            ELSE concat_ws(
                '; ',
                'changed ' || nullif(k.differences, ''),
                CASE WHEN k.not_revived THEN 'not revived' END
            )
        END AS change
    FROM staged AS s
    LEFT JOIN known AS k ON s.mandate_id = k.mandate_id
    WHERE k.mandate_id IS NULL OR k.differences <> '' OR k.not_revived
    ORDER BY s.file_row
    LIMIT :limit
)

SELECT
    m.mandate_id, m.payer_name, m.amount_pence, m.status, s.change, m.frequency, m.collection_day,
    m.end_date, m.next_anchor,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    nullif(m.passed_over_due, s.passed_over_due) AS passed_over
FROM shown AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON m.organisation = o.organisation
ORDER BY s.file_row;
