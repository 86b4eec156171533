SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account
FROM schedules AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE s.schedule_id = any(:ids);
