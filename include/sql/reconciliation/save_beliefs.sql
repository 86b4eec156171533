UPDATE mandates AS m SET provider_status = b.status, provider_status_at = b.at
FROM json_to_recordset(:beliefs) AS b (mandate_id text, status text, at timestamptz)
WHERE m.mandate_id = b.mandate_id;
