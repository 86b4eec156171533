UPDATE collections AS c SET
    in_doubt_until = clock_timestamp() + make_interval(secs => d.seconds),
    attempt = c.attempt + CASE WHEN d.new_nonce THEN 1 ELSE 0 END
FROM json_to_recordset(:doubts) AS d (id bigint, seconds float, new_nonce boolean)
WHERE c.collection_id = d.id;
