WITH answered AS (
    UPDATE exceptions AS e SET resolved_at = :now
    FROM collections AS c
    WHERE
        e.resolved_at IS NULL AND e.kind = 'no_outcome'
        AND e.collection_id = c.collection_id AND c.status <> 'submitted'
)

INSERT INTO exceptions (cause_key, kind, detail, organisation, mandate_id, collection_id, raised_at)
SELECT
    'no_outcome:' || collection_id, 'no_outcome',
    'Collection ' || collection_id || ', sent for ' || collection_date
    || ', has no outcome after Bacs day 6. Ask Modulr what became of it.',
    organisation, mandate_id, collection_id, :now
FROM collections
WHERE status = 'submitted' AND collection_date <= :last_date
ON CONFLICT DO NOTHING;
