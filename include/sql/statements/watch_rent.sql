-- name: last_selection
-- The last day selected for, and whether there is anything to select.
SELECT
    (SELECT max(business_day) FROM selection_runs) AS business_day,
    exists(
        SELECT 1 FROM mandates
        WHERE status = 'active'
    ) AS needed;

-- name: unsent
-- What is still to be sent or cancelled for each date whose cut-off is near.
SELECT
    c.collection_date, c.status, count(*) AS collections,
    bool_or(c.in_doubt_until IS NOT NULL) AS in_doubt,
    sum(c.amount_pence)::bigint AS amount_pence,
    (array_agg(DISTINCT mention(m.payer_name, m.mandate_id)))[1:4] AS payers
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
LEFT JOIN amendments AS a ON c.collection_id = a.collection_id
WHERE
    c.queued AND c.collection_date <= :last_day AND c.status IN ('scheduled', 'submitted') AND (
        c.status = 'scheduled' OR c.withdrawn_for IS NOT NULL
        OR (a.amount_pence, a.collection_date) <> (c.amount_pence, c.collection_date)
    )
    -- What waits for its mandate, or for a person, has an alert of its own.
    AND NOT (c.status = 'scheduled' AND m.status = 'pending')
    AND NOT (c.status = 'scheduled' AND c.collection_id IN (
        SELECT u.collection_id FROM unapproved AS u
    ))
    AND NOT (c.status = 'scheduled' AND EXISTS (
        SELECT 1 FROM unsent_notices AS n
        WHERE n.mandate_id = c.mandate_id AND n.first_due <= c.due_date
    ))
GROUP BY c.collection_date, c.status
ORDER BY c.collection_date, c.status;

-- name: not_collected
-- Missed and rejected collections, by organisation.
SELECT
    c.organisation, c.status, count(*) AS collections,
    sum(c.amount_pence)::bigint AS amount_pence,
    array(
        SELECT mention(p.payer_name, p.mandate_id) FROM mandates AS p
        WHERE p.mandate_id = any((array_agg(DISTINCT c.mandate_id))[1:4])
        ORDER BY p.mandate_id
    ) AS payers,
    (array_agg(c.collection_id ORDER BY c.mandate_id, c.due_date))[1] AS first_id,
    min(c.mandate_id) AS first_mandate_id, max(h.history_id) AS newest_item
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
CROSS JOIN
    LATERAL (
        SELECT max(l.history_id) AS history_id FROM collection_history AS l
        WHERE l.collection_id = c.collection_id
    ) AS h
WHERE c.status IN ('missed', 'rejected') AND m.own_status <> 'cancelled'
GROUP BY c.organisation, c.status
ORDER BY c.organisation, c.status;

-- name: pending_mandates
-- Pending mandates whose next debit is near. One that is already recorded, because it was moved or
-- is a one-off, is given as a weekly series that starts on its date.
WITH waiting AS (
    SELECT
        mandate_id, organisation, next_nominal, frequency, collection_day, policy, last_due,
        amount_pence
    FROM planned_series
    WHERE pending AND NOT skipped AND next_nominal <= :last_nominal
    UNION ALL
    SELECT
        c.mandate_id, c.organisation, c.collection_date AS next_nominal, 'weekly' AS frequency,
        NULL AS collection_day, 'last_day' AS policy, NULL AS last_due, c.amount_pence
    FROM collections AS c
    INNER JOIN mandates AS p ON c.mandate_id = p.mandate_id
    WHERE
        c.queued AND c.status = 'scheduled' AND c.withdrawn_for IS NULL AND p.status = 'pending'
        AND c.collection_date <= :last_due
)

SELECT
    s.organisation, s.next_nominal, s.frequency, s.collection_day, s.policy,
    least(s.last_due, :last_due) AS last_due,
    count(*) AS mandates, min(s.mandate_id) AS example, sum(s.amount_pence)::bigint AS amount_pence,
    (array_agg(DISTINCT mention(m.payer_name, m.mandate_id)))[1:4] AS payers,
    max((
        SELECT max(t.terms_id) FROM terms AS t
        WHERE t.mandate_id = s.mandate_id
    )) AS newest_item
FROM waiting AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
GROUP BY s.organisation, s.next_nominal, s.frequency, s.collection_day, s.policy, s.last_due;

-- name: stopped_mandates
-- Mandates that Modulr has stopped and that we still expect rent from.
-- Each is dated by the history row at which it came to have its present status.
SELECT
    m.organisation, count(*) AS mandates, max(h.history_id) AS newest_item,
    sum(m.amount_pence)::bigint AS amount_pence,
    (array_agg(mention(m.payer_name, m.mandate_id) ORDER BY h.history_id DESC))[1:4] AS payers,
    (array_agg(m.mandate_id ORDER BY h.history_id DESC))[1] AS latest_id
FROM mandates AS m
CROSS JOIN
    LATERAL (
        SELECT coalesce(min(l.history_id), 0) AS history_id FROM mandate_history AS l
        WHERE
            l.mandate_id = m.mandate_id AND l.history_id > all(
                SELECT e.history_id FROM mandate_history AS e
                WHERE e.mandate_id = m.mandate_id AND e.status <> m.status
            )
    ) AS h
WHERE
    m.provider_status IN ('suspended', 'cancelled', 'failed')
    AND m.own_status IN ('active', 'pending')
    -- Rent is still expected unless it has been replaced, or is paid up to its end.
    AND NOT EXISTS (
        SELECT 1 FROM mandates AS n
        WHERE n.replaces = m.mandate_id
    ) AND NOT EXISTS (
        SELECT 1 FROM collections AS c
        WHERE
            c.mandate_id = m.mandate_id AND c.covers_until >= m.end_date AND c.status <> 'cancelled'
        UNION ALL
        SELECT 1 FROM passed_over AS p
        WHERE p.mandate_id = m.mandate_id AND p.covers_until >= m.end_date
    )
GROUP BY m.organisation
ORDER BY m.organisation;
