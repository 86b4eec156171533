SELECT m.mandate_id, o.modulr_account, m.provider_status, m.provider_status_at
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = any(:ids);
