-- The first poll starts from the oldest collection that is still waiting for its outcome.
SELECT
    coalesce(o.polled_on, (
        SELECT min(c.collection_date) FROM collections AS c
        WHERE c.organisation = o.organisation AND c.status = 'submitted'
    )) AS day
FROM organisations AS o
WHERE o.organisation = :organisation;
