-- name: find_collections
-- Collections with this number, or with this schedule, collection or claim id at Modulr.
SELECT
    c.collection_id, c.organisation, c.mandate_id, m.payer_name, c.due_date, c.collection_date,
    c.amount_pence, c.status, c.funds_status, c.cause
FROM reporting.collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    c.organisation = coalesce(:organisation, c.organisation) AND c.collection_id IN (
        SELECT cast(:number AS bigint)
        UNION
        SELECT s.collection_id FROM schedules AS s
        WHERE s.schedule_id = any(:ids)
        UNION
        SELECT f.collection_id FROM collection_facts AS f
        WHERE f.modulr_collection_id = any(:ids)
        UNION
        SELECT k.collection_id FROM claimed_collections AS k
        WHERE k.claim_id = any(:ids)
    )
ORDER BY c.collection_id;
