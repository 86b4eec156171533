-- name: poll_from
-- The day from which an organisation's next poll reaches back.
-- The first poll starts from the oldest collection that is still waiting for its outcome.
SELECT
    coalesce(o.polled_on, (
        SELECT min(c.collection_date) FROM collections AS c
        WHERE c.organisation = o.organisation AND c.status = 'submitted'
    )) AS day
FROM organisations AS o
WHERE o.organisation = :organisation;

-- name: note_poll
-- Note that an organisation has been polled.
UPDATE organisations SET polled_on = :today
WHERE organisation = :organisation;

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
        :to_be_swept AND organisation = :organisation AND outcome = 'collected'
        AND swept_pence < amount_pence AND presented_on < :before AND NOT confirmed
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

-- name: note_look_up
-- Note that these unmatched collections have been looked up.
UPDATE exceptions SET looked_up = TRUE, organisation = :organisation
WHERE exception_id = any(:ids);

-- name: unseen_at_bacs
-- Mandates whose failed item may really have been cancelled.
-- The mandates of those live schedules that Modulr has only ever called SCHEDULED.
SELECT DISTINCT c.mandate_id
FROM schedules AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE
    s.schedule_id = any(:ids) AND s.state = 'live'
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id
            AND f.status <> 'SCHEDULED'
    );
