-- Someone has been told of these, and since then there is more to tell.
UPDATE alerts AS a SET resolved_at = :now
FROM json_to_recordset(:found) AS f (cause_key text, high_water bigint)
WHERE
    a.resolved_at IS NULL AND a.cause_key = f.cause_key AND f.high_water > a.high_water
    AND (a.acknowledged_at IS NOT NULL OR cardinality(a.delivered_to) > 0);
