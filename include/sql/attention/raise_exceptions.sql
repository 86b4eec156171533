INSERT INTO exceptions AS e (
    cause_key, kind, detail, organisation, mandate_id, collection_id, event_id, raised_at
)
SELECT
    n.cause_key, n.kind, n.detail, n.organisation, n.mandate_id, n.collection_id, n.event_id, :now
FROM
    json_to_recordset(:found)
        AS n (
            cause_key text, kind text, detail text, organisation text, mandate_id text,
            collection_id bigint, event_id bigint
        )
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET detail = excluded.detail, kind = excluded.kind
    WHERE e.detail <> excluded.detail;
