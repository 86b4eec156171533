SELECT greatest(extract(EPOCH FROM max(c.in_doubt_until) - clock_timestamp()), 0)::float AS seconds
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE c.in_doubt_until IS NOT NULL AND o.modulr_connection = :connection;
