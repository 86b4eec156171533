-- name: exact
-- Mandates whose id, reference or payer is exactly the text.
-- A length costs almost nothing to compare, and spares most rows their change of case.
SELECT mandate_id FROM mandates
WHERE
    organisation = coalesce(:organisation, organisation) AND (
        (octet_length(mandate_id) = :bytes AND lower(mandate_id COLLATE "C") = :text)
        OR (octet_length(reference) = :bytes AND lower(reference COLLATE "C") = :text)
        OR (octet_length(payer_name) = :bytes AND lower(payer_name COLLATE "C") = :text)
    )
LIMIT :limit; -- noqa: AM09

-- name: with_words
-- Mandates whose id, reference or payer holds every word.
-- A scan, because an index for it would need an extension and would slow every import. The "C"
-- collation keeps it quick in any locale, and only a name with accents pays for a regex. With no
-- order, a broad search stops early.
SELECT mandate_id FROM mandates
WHERE
    organisation = coalesce(:organisation, organisation) AND (
        lower(payer_name || ' ' || reference || ' ' || mandate_id COLLATE "C") LIKE all(:patterns)
        OR (
            octet_length(payer_name) > length(payer_name)
            AND (payer_name || ' ' || reference || ' ' || mandate_id COLLATE "C") ~ all(:regexes)
        )
    )
-- Shown the limit, the planner expects to stop early, and scans on one core when nothing matches.
LIMIT (SELECT cast(:limit AS integer)); -- noqa: AM09

-- name: found
-- What to show of the mandates found.
SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.amount_pence, m.frequency, m.status,
    latest.collection_id, latest.collection_date, latest.status AS collection_status
FROM mandates AS m
LEFT JOIN LATERAL (
    SELECT c.collection_id, c.collection_date, c.status FROM collections AS c
    WHERE c.mandate_id = m.mandate_id
    ORDER BY c.due_date DESC
    LIMIT 1
) AS latest ON TRUE
WHERE m.mandate_id = any(:ids)
ORDER BY m.mandate_id = any(:first) DESC, m.payer_name ASC, m.mandate_id ASC;
