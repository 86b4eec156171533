-- name: any_kept
-- Whether any organisation keeps a mapping.
SELECT count(*) > 0 FROM file_mappings;

-- name: one
-- The mapping that an organisation keeps.
SELECT columns, ignored FROM file_mappings
WHERE organisation = :organisation;

-- name: save
-- Keep a mapping, in place of any other.
INSERT INTO file_mappings (organisation, columns, ignored)
VALUES (:organisation, cast(:columns AS jsonb), cast(:ignored AS jsonb))
ON CONFLICT (organisation) DO UPDATE SET columns = excluded.columns, ignored = excluded.ignored;

-- name: forget
-- Stop keeping an organisation's mapping.
DELETE FROM file_mappings
WHERE organisation = :organisation;
