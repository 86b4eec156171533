SELECT
    collection_id, organisation, mandate_id, due_date, collection_date,
    round(amount_pence / 100.0, 2) AS amount, status, funds_status, reason_code
FROM reporting.collections
WHERE
    organisation = coalesce(:organisation, organisation) AND status = coalesce(:status, status)
    AND mandate_id = coalesce(:mandate_id, mandate_id)
ORDER BY collection_date, collection_id;
