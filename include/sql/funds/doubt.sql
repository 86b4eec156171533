UPDATE transfers SET in_doubt_until = clock_timestamp() + make_interval(secs => :seconds)
WHERE reference = :reference;
