SELECT greatest(extract(EPOCH FROM max(in_doubt_until) - clock_timestamp()), 0)::float AS seconds
FROM transfers
WHERE organisation = :organisation;
