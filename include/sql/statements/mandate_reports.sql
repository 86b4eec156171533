-- name: known
-- What Modulr last said of these mandates.
SELECT m.mandate_id, o.modulr_account, m.provider_status, m.provider_status_at
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = any(:ids);

-- name: save
-- Store what Modulr now says of these mandates.
UPDATE mandates AS m SET provider_status = b.status, provider_status_at = b.at
FROM json_to_recordset(:statuses) AS b (mandate_id text, status text, at timestamptz)
WHERE m.mandate_id = b.mandate_id;
