WITH found AS (
    SELECT f.* FROM json_to_recordset(:found) AS f (collection_id bigint, day date)
),

dropped AS (
    DELETE FROM representations AS r
    WHERE
        r.collection_id = any(:ids)
        AND (r.collection_id, r.presented_on) NOT IN (SELECT f.collection_id, f.day FROM found AS f)
)

INSERT INTO representations (collection_id, presented_on)
SELECT collection_id, day FROM found
ON CONFLICT DO NOTHING;
