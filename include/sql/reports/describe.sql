SELECT
    v.relname AS view_name, obj_description(v.oid, 'pg_class') AS view_comment,
    a.attname AS name, format_type(a.atttypid, NULL) AS type,
    col_description(v.oid, a.attnum) AS comment
FROM pg_class AS v
INNER JOIN pg_namespace AS s ON v.relnamespace = s.oid
INNER JOIN pg_attribute AS a ON v.oid = a.attrelid
WHERE s.nspname = 'reporting' AND v.relkind = 'v'
ORDER BY v.relname, a.attnum;
