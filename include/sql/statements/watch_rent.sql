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
    c.collection_date,
    count(*) FILTER (WHERE c.status = 'scheduled') AS to_send,
    sum(c.amount_pence) FILTER (WHERE c.status = 'scheduled')::bigint AS pence,
    count(*) FILTER (
        WHERE c.status = 'submitted' AND NOT is_wanted(m.status, m.end_date, c.due_date)
    ) AS to_cancel
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.queued AND c.collection_date <= :last_day
GROUP BY c.collection_date
ORDER BY c.collection_date;

-- name: not_collected
-- Missed and rejected collections, by organisation.
SELECT
    c.organisation, c.status, count(*) AS collections, sum(c.amount_pence)::bigint AS pence,
    max(h.history_id) AS newest_item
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
-- Pending mandates whose next instalment is near.
SELECT
    m.organisation, m.next_anchor, m.frequency, m.collection_day,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    least(m.end_date, :last_due) AS last_due,
    count(*) AS mandates, min(m.mandate_id) AS example
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status = 'pending' AND m.next_anchor <= :last_anchor
GROUP BY m.organisation, m.next_anchor, m.frequency, m.collection_day, policy, last_due;

-- name: stopped_mandates
-- Mandates that Modulr has stopped and that we still expect rent from.
SELECT
    m.organisation, count(*) AS mandates, max(h.history_id) AS newest_item,
    (array_agg(m.mandate_id ORDER BY h.history_id DESC))[1] AS latest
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
    AND m.own_status IN ('active', 'pending') AND m.next_anchor IS NOT NULL
GROUP BY m.organisation
ORDER BY m.organisation;
