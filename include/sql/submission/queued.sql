-- The columns of bacs.core.submission.Queued, in order.
SELECT
    c.collection_id, c.organisation, c.mandate_id, c.instalment, c.due_date, c.amount_pence,
    c.collection_date, c.selected_on, c.status, c.released_for, c.attempt,
    c.in_doubt_until IS NOT NULL AS in_doubt,
    c.outcome IS NOT NULL OR is_wanted(m.status, m.end_date, c.due_date) AS wanted,
    c.released_for IS NULL AND EXISTS (
        SELECT 1 FROM collections AS r
        WHERE
            r.recovered AND r.mandate_id = c.mandate_id AND r.status <> 'cancelled'
            AND r.collection_id <> c.collection_id
            AND r.period_start < c.period_end
            AND (c.due_date < r.period_end OR c.period_end <= r.period_end)
    ) AS already_covered,
    m.checked_version >= m.terms_version AS terms_checked,
    o.window_days, o.receipt_days,
    coalesce(s.live, '{}') AS live_schedules,
    coalesce(s.surplus, '{}') AS surplus_schedules,
    coalesce(s.dead, '{}') AS dead_schedules
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'live') AS live,
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'surplus') AS surplus,
            array_agg(h.schedule_id) FILTER (WHERE h.state IN ('withdrawn', 'void')) AS dead
        FROM schedules AS h
        WHERE h.collection_id = c.collection_id
    ) AS s
WHERE c.collection_id = any(:ids)
ORDER BY c.collection_date, c.collection_id;
