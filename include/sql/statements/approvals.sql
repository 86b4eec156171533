-- name: related
-- Every mandate that shares a tenant with one of these, or waits because it did, oldest first.
WITH seeds AS (
    SELECT unnest(cast(:ids AS text[])) AS mandate_id, FALSE AS was_twin
    UNION ALL
    SELECT mandate_id, TRUE AS was_twin FROM approvals
    WHERE approved_at IS NULL AND twin = any(:ids)
),

tenants AS (
    SELECT
        tenant_of(m.organisation, m.reference, m.payer_name) COLLATE "C" AS tenant,
        bool_or(s.was_twin) AS was_twin
    FROM seeds AS s
    INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
    GROUP BY tenant
)

SELECT g.mandate_id, t.tenant
FROM tenants AS t
CROSS JOIN
    LATERAL (
        SELECT m.mandate_id, count(*) OVER () AS alike FROM mandates AS m
        WHERE -- noqa: disable=RF03
            tenant_of(m.organisation, m.reference, m.payer_name) COLLATE "C" = t.tenant
    ) AS g -- noqa: enable=RF03
WHERE g.alike > 1 OR t.was_twin
ORDER BY (
    SELECT min(h.terms_id) FROM terms AS h
    WHERE h.mandate_id = g.mandate_id
);

-- name: stored
-- What these mandates have approved or waiting.
SELECT mandate_id, subject, approved_at IS NOT NULL AS is_approved FROM approvals
WHERE mandate_id = any(:ids);

-- name: hand_amounts
-- The amounts that people have given these mandates' collections.
SELECT mandate_id, instalment, amount_pence, given_by FROM hand_amounts
WHERE mandate_id = any(:ids)
ORDER BY hand_amount_id;

-- name: add_hand_amount
-- Note who gave a collection its amount.
INSERT INTO hand_amounts (mandate_id, instalment, amount_pence, given_by, given_on)
VALUES (:mandate_id, :instalment, :amount_pence, :by, :today);

-- name: replace_waiting
-- Make these all that is waiting for these mandates. Returns the ids of what is new.
WITH found AS (
    SELECT f.* FROM json_populate_recordset(NULL::approvals, :found) AS f -- noqa: AM04
),

corrected AS (
    DELETE FROM approvals
    WHERE
        approved_at IS NULL AND mandate_id = any(:ids)
        AND (mandate_id, subject) NOT IN (SELECT f.mandate_id, f.subject FROM found AS f)
),

stored AS (
    INSERT INTO approvals (
        mandate_id, subject, reason, amount_pence, frequency, first_due, against_pence, instalment,
        applies_from, twin, given_by, source, raised_at
    )
    SELECT
        mandate_id, subject, reason, amount_pence, frequency, first_due, against_pence, instalment,
        applies_from, twin, given_by, source, :now
    FROM found
    ORDER BY mandate_id
    ON CONFLICT (mandate_id, subject) DO UPDATE
        SET
            reason = excluded.reason,
            amount_pence = excluded.amount_pence,
            frequency = excluded.frequency,
            first_due = excluded.first_due,
            against_pence = excluded.against_pence,
            twin = excluded.twin
    RETURNING approval_id
)

SELECT s.approval_id FROM stored AS s
WHERE NOT EXISTS (
    SELECT 1 FROM approvals AS a
    WHERE a.approval_id = s.approval_id
);

-- name: waiting
-- What is waiting, the soonest due first. A null filter lets everything through.
SELECT
    a.approval_id, m.organisation, a.mandate_id, m.payer_name, a.reason, a.amount_pence,
    a.frequency, a.first_due, a.against_pence, a.twin, a.given_by, a.source
FROM approvals AS a
INNER JOIN mandates AS m ON a.mandate_id = m.mandate_id
WHERE
    a.approved_at IS NULL
    AND (cast(:mandate_ids AS text[]) IS NULL OR a.mandate_id = any(:mandate_ids))
    AND (cast(:approval_ids AS bigint[]) IS NULL OR a.approval_id = any(:approval_ids))
    AND m.organisation = coalesce(:organisation, m.organisation)
ORDER BY a.first_due, a.mandate_id, a.approval_id
LIMIT :limit;

-- name: totals
-- How much is waiting in each organisation.
SELECT
    m.organisation, count(DISTINCT a.mandate_id) AS mandates,
    sum(a.amount_pence)::bigint AS amount_pence, max(a.approval_id) AS newest_item,
    (min(ARRAY[a.first_due - date '2000-01-01', a.approval_id]))[2] AS most_urgent
FROM approvals AS a
INNER JOIN mandates AS m ON a.mandate_id = m.mandate_id
WHERE a.approved_at IS NULL
GROUP BY m.organisation;

-- name: from_file
-- What is waiting and came from a file of this name, by when it began to wait.
SELECT
    date_trunc('second', a.raised_at) AS raised_at,
    string_agg(DISTINCT m.organisation, ', ') AS organisations,
    array_agg(a.approval_id) AS approval_ids
FROM approvals AS a
INNER JOIN mandates AS m ON a.mandate_id = m.mandate_id
WHERE a.approved_at IS NULL AND a.source = :source
GROUP BY date_trunc('second', a.raised_at)
ORDER BY date_trunc('second', a.raised_at) DESC;

-- name: own_change
-- A mandate among these whose change this person made, and so may not approve.
SELECT min(a.mandate_id) AS mandate_id FROM approvals AS a
INNER JOIN mandates AS m ON a.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE a.approval_id = any(:ids) AND o.second_person AND lower(trim(a.given_by)) = lower(trim(:by));

-- name: approve
-- Store a person's approval.
UPDATE approvals SET approved_by = :by, approved_at = :now
WHERE approval_id = any(:ids);

-- name: affected
-- The mandates that still wait, and that these approvals may have cleared.
SELECT w.mandate_id FROM approvals AS a
INNER JOIN approvals AS w ON a.mandate_id = w.mandate_id
WHERE a.approval_id = any(:ids) AND w.approved_at IS NULL
UNION
SELECT w.mandate_id FROM approvals AS a
INNER JOIN approvals AS w ON a.mandate_id = w.twin
WHERE a.approval_id = any(:ids) AND w.approved_at IS NULL;

-- name: under_new_limit
-- An organisation's mandates that a change of its limit may hold back or let go.
SELECT m.mandate_id FROM mandates AS m
WHERE
    m.organisation = :organisation AND m.mandate_id IN (
        SELECT s.mandate_id FROM planned_series AS s
        WHERE s.amount_pence > :limit
        UNION ALL
        SELECT r.mandate_id FROM unplanned_rises AS r
        WHERE r.amount_pence > :limit
        UNION ALL
        SELECT c.mandate_id FROM collections AS c
        LEFT JOIN amendments AS n ON c.collection_id = n.collection_id
        WHERE c.queued AND coalesce(n.amount_pence, c.amount_pence) > :limit
        UNION ALL
        SELECT a.mandate_id FROM approvals AS a
        WHERE a.approved_at IS NULL
    );

-- name: attribute
-- Put these twins down to the import that made them so.
UPDATE approvals SET source = :source, given_by = :by
WHERE approval_id = any(:ids) AND twin IS NOT NULL;
