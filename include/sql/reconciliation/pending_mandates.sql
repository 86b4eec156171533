SELECT mandate_id FROM mandates
WHERE status = 'pending' AND organisation = :organisation;
