-- name: poll_from
-- The day from which an organisation's next poll reaches back.
-- The first poll starts from the oldest collection that is still waiting for its outcome, or the
-- oldest payment in that only a webhook has reported.
SELECT
    coalesce(o.polled_on, least(
        (
            SELECT min(c.collection_date) FROM collections AS c
            WHERE
                c.organisation = o.organisation
                AND (c.status = 'submitted' OR c.unconfirmed_events IS NOT NULL)
        ),
        (
            SELECT min(p.recorded_at)::date FROM payins AS p
            WHERE p.account_id = o.modulr_account AND NOT p.polled
        )
    )) AS day
FROM organisations AS o
WHERE o.organisation = :organisation;

-- name: note_poll
-- Note that an organisation has been polled.
UPDATE organisations SET polled_on = :today
WHERE organisation = :organisation;

-- name: at_rest
-- The organisations that have been reconciled today, and are waiting for nothing from Modulr.
SELECT o.organisation FROM organisations AS o
WHERE
    o.polled_at >= :today AND o.reconciled_at >= o.polled_at AND o.unchecked_because IS NULL
    AND o.organisation NOT IN (
        SELECT c.organisation FROM collections AS c
        WHERE c.status = 'submitted'
        UNION ALL
        SELECT c.organisation FROM collections AS c
        WHERE c.unconfirmed_events IS NOT NULL
        UNION ALL
        SELECT c.organisation FROM retries AS r
        INNER JOIN collections AS c ON r.collection_id = c.collection_id
        WHERE r.state IN ('waiting', 'in_doubt') OR r.expected_on >= :since
        UNION ALL
        SELECT c.organisation FROM representations AS r
        INNER JOIN collections AS c ON r.collection_id = c.collection_id
        WHERE r.presented_on >= :since
        UNION ALL
        SELECT m.organisation FROM mandates AS m
        WHERE m.status = 'pending'
        UNION ALL
        SELECT m.organisation FROM unconfirmed_stops AS s
        INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
        UNION ALL
        SELECT t.organisation FROM transfers AS t
        WHERE t.state NOT IN ('arrived', 'failed', 'returned')
    )
    AND NOT EXISTS (
        SELECT 1 FROM collections AS c
        WHERE c.organisation = o.organisation AND c.collection_date >= :since
    )
    AND NOT EXISTS (
        SELECT 1 FROM collections AS c
        WHERE
            c.organisation = o.organisation AND c.to_sweep_pence > 0
            AND o.holding_account IS NOT NULL
    )
    AND NOT EXISTS (
        SELECT 1 FROM claims AS k
        WHERE
            k.organisation = o.organisation
            AND (k.status = 'NEW' OR k.polled_status IS DISTINCT FROM k.status)
    )
    AND NOT EXISTS (
        SELECT 1 FROM payins AS p
        WHERE p.account_id = o.modulr_account AND NOT p.polled
    )
    AND NOT EXISTS (
        SELECT 1 FROM credit_notices AS n
        WHERE n.account_id = o.modulr_account AND n.payment_id IS NULL AND NOT n.overdue
    )
    AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        LEFT JOIN mandates AS m ON e.mandate_id = m.mandate_id
        WHERE e.resolved_at IS NULL AND coalesce(e.organisation, m.organisation) = o.organisation
    );

-- name: overdue
-- Mandates that need a poll of their own.
-- Too old for the usual poll, and still without an outcome or Modulr's confirmation of it.
-- They are taken at random, so that some which never get one cannot crowd out the rest.
WITH waiting AS (
    SELECT mandate_id, collection_date FROM collections
    WHERE status = 'submitted' AND organisation = :organisation AND collection_date < :before
    UNION ALL
    SELECT mandate_id, collection_date FROM collections
    WHERE
        organisation = :organisation
        AND unconfirmed_events IS NOT NULL
        AND collection_date < :before
)

SELECT mandate_id, min(collection_date) AS since FROM waiting
GROUP BY mandate_id
ORDER BY random()
LIMIT :limit;

-- name: pending_mandates
-- An organisation's mandates that are not yet active.
SELECT mandate_id FROM mandates
WHERE status = 'pending' AND organisation = :organisation;

-- name: unmatched
-- Mandates with an unmatched collection that has not been looked up.
SELECT e.mandate_id, array_agg(e.exception_id) AS exception_ids
FROM exceptions AS e
INNER JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE
    e.resolved_at IS NULL AND e.kind = 'unmatched' AND NOT e.looked_up
    AND m.organisation = :organisation
GROUP BY e.mandate_id
ORDER BY e.mandate_id
LIMIT :limit;

-- name: unknown_mandates
-- Mandates in an organisation's account that a webhook told of, and that are not in our records.
SELECT
    e.mandate_id, e.exception_id,
    array(
        SELECT r.event_id FROM landing.modulr_events AS r
        WHERE r.exception_key = e.cause_key
    ) AS event_ids
FROM exceptions AS e
WHERE
    e.resolved_at IS NULL AND e.cause_key = 'unmatched:mandate ' || e.mandate_id
    AND NOT e.looked_up AND e.organisation = :organisation
ORDER BY e.exception_id
LIMIT :limit;

-- name: note_void_schedules
-- Keep those of these cancelled schedules that belong to no collection in our records.
INSERT INTO unmatched_void_schedules (schedule_id)
SELECT v.schedule_id FROM unnest(cast(:ids AS text[])) AS v (schedule_id)
WHERE
    NOT EXISTS (
        SELECT 1 FROM schedules AS s
        WHERE s.schedule_id = v.schedule_id
    )
ON CONFLICT DO NOTHING;

-- name: note_look_up
-- Note that the collections or mandates behind these `unmatched` exceptions have been looked up.
UPDATE exceptions SET looked_up = TRUE, organisation = :organisation
WHERE exception_id = any(:ids);

-- name: unseen_at_bacs
-- The schedules whose failed item may really have been cancelled.
-- They are live in our records, and Modulr has said nothing that puts their items at Bacs. A FAILED
-- webhook may be for the cancellation itself, and come days before the item is first listed.
SELECT c.mandate_id, s.schedule_id
FROM schedules AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE
    s.schedule_id = any(:ids) AND s.state = 'live'
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id
            AND f.status NOT IN ('SCHEDULED', 'CANCELLED') AND (f.polled OR f.status <> 'FAILED')
    );
