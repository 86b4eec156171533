-- If Modulr already knows that day's collection by another id, this one is not it.
SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN schedules AS s ON c.collection_id = s.collection_id AND s.state <> 'surplus'
WHERE
    c.mandate_id = :mandate_id AND c.collection_date = any(:days)
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = c.collection_id AND f.day = c.collection_date
            AND f.schedule_id IS NOT DISTINCT FROM s.schedule_id
            AND f.modulr_collection_id <> :modulr_id
    )
ORDER BY c.submission = 'submitted' DESC, s.state = 'live' DESC NULLS LAST
LIMIT 1;
