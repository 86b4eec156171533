-- A scan, because an index for it would need an extension and would slow every import. The "C"
-- collation keeps it quick in any locale, and only a name with accents pays for a regex. With no
-- order, a broad search stops early.
SELECT mandate_id FROM mandates
WHERE
    lower(payer_name || ' ' || reference || ' ' || mandate_id COLLATE "C") LIKE all(:patterns)
    OR (
        octet_length(payer_name) > length(payer_name)
        AND (payer_name || ' ' || reference || ' ' || mandate_id COLLATE "C") ~ all(:regexes)
    )
-- Shown the limit, the planner expects to stop early, and scans on one core when nothing matches.
LIMIT (SELECT :limit); -- noqa: AM09
