-- name: open
-- One open exception, and the landed rows behind it.
SELECT
    e.exception_id, e.kind, e.cause_key, e.organisation, e.mandate_id, e.collection_id, e.event_id,
    e.amount_pence, coalesce(l.webhooks, '{}') AS webhook_ids, coalesce(l.polled, FALSE) AS polled,
    coalesce(c.status = 'submitted', FALSE) AS awaits_outcome
FROM exceptions AS e
LEFT JOIN collections AS c ON e.collection_id = c.collection_id
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(r.event_id) FILTER (WHERE r.source = 'webhook') AS webhooks,
            bool_or(r.source <> 'webhook') AS polled
        FROM landing.modulr_events AS r
        WHERE r.exception_key = e.cause_key
    ) AS l
WHERE e.exception_id = :id AND e.resolved_at IS NULL;

-- name: resolve
-- Close one exception. With closed_by, it is not raised again for the same sum.
UPDATE exceptions SET resolved_at = :now, closed_by = :closed_by
WHERE exception_id = :id AND resolved_at IS NULL;

-- name: close_refunded
-- Close the exceptions about a debit that should not have been taken, now that it is refunded.
-- Of one that was lowered too late, only the difference need be.
UPDATE exceptions AS e SET resolved_at = :now, closed_by = :by
FROM collections AS c
WHERE
    c.collection_id = :collection_id AND e.collection_id = c.collection_id
    AND e.kind = 'too_late_to_cancel' AND e.resolved_at IS NULL
    AND :refunded >= CASE
        WHEN c.amended_pence < c.amount_pence THEN e.amount_pence ELSE c.amount_pence
    END;

-- name: accept_amount
-- Make a collection's amount the one that Modulr debited, unless it has been swept.
UPDATE collections SET
    amount_pence = :amount_pence,
    submission = 'submitted',
    submission_reason = NULL,
    revision = revision + 1,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id AND swept_pence = 0;

-- name: not_presented
-- Mark a collection's schedule as dead, unless Modulr's API has shown its item at Bacs.
UPDATE schedules AS s SET state = 'void'
WHERE
    s.collection_id = :id AND s.state = 'live'
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id AND f.polled
            AND f.status <> 'SCHEDULED'
    )
    -- A row that we objected to, as for its account, is no fact but shows it all the same.
    AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        INNER JOIN landing.modulr_events AS r ON e.cause_key = r.exception_key
        WHERE
            e.collection_id = s.collection_id AND r.source = 'collections'
            AND r.payload ->> 'status' NOT IN ('SCHEDULED', 'CANCELLED')
    );
