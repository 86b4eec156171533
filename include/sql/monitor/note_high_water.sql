UPDATE alerts AS a SET high_water = f.high_water
FROM json_to_recordset(:found) AS f (cause_key text, high_water bigint)
WHERE a.resolved_at IS NULL AND a.cause_key = f.cause_key AND f.high_water > a.high_water;
