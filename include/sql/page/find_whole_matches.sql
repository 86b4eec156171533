-- A length costs almost nothing to compare, and spares most rows their change of case.
SELECT mandate_id FROM mandates
WHERE
    (octet_length(mandate_id) = :bytes AND lower(mandate_id COLLATE "C") = :text)
    OR (octet_length(reference) = :bytes AND lower(reference COLLATE "C") = :text)
    OR (octet_length(payer_name) = :bytes AND lower(payer_name COLLATE "C") = :text)
LIMIT :limit; -- noqa: AM09
