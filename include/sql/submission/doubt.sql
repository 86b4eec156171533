UPDATE collections AS c SET in_doubt_until = clock_timestamp() + make_interval(secs => d.seconds)
FROM json_to_recordset(:doubts) AS d (id bigint, seconds float)
WHERE c.collection_id = d.id;
