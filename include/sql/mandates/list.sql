SELECT
    mandate_id, organisation, reference, payer_name, amount, frequency, collection_day, start_date,
    end_date, status, month_end_policy
FROM reporting.mandates
WHERE
    organisation = coalesce(:organisation, organisation) AND status = coalesce(:status, status)
ORDER BY mandate_id;
