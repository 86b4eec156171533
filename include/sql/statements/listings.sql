-- name: mandates
-- For `bacs mandates list`: mandates in the columns of a mandate file.
SELECT
    mandate_id, organisation, reference, payer_name, amount, frequency, collection_day, start_date,
    end_date, status, month_end_policy
FROM reporting.mandates
WHERE
    organisation = coalesce(:organisation, organisation) AND status = coalesce(:status, status)
ORDER BY mandate_id;

-- name: collections
-- For `bacs collections list`: collections, oldest first.
SELECT
    collection_id, organisation, mandate_id, due_date, collection_date,
    round(amount_pence / 100.0, 2) AS amount, status, funds_status, reason_code
FROM reporting.collections
WHERE
    organisation = coalesce(:organisation, organisation) AND status = coalesce(:status, status)
    AND mandate_id = coalesce(:mandate_id, mandate_id)
ORDER BY collection_date, collection_id;
