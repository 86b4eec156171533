SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.amount_pence, m.frequency,
    m.collection_day, m.start_date, m.end_date, m.status, m.provider_status, m.next_anchor,
    m.ours_since, m.passed_over_due, o.receipt_days, o.window_days,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = :id;
