INSERT INTO alerts AS a (cause_key, kind, message, organisation, raised_at)
SELECT n.cause_key, n.kind, n.message, n.organisation, :now
FROM json_to_recordset(:alerts) AS n (cause_key text, kind text, message text, organisation text)
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET message = excluded.message
    WHERE a.message <> excluded.message;
