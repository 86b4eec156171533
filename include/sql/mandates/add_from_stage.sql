INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,
    start_date, end_date, month_end_policy, own_status, followed_status, next_anchor, ours_since,
    passed_over_due, passed_over_until
)
SELECT
    s.mandate_id, s.organisation, s.reference, s.payer_name, s.amount_pence, s.frequency,
    s.collection_day, s.start_date, s.end_date, s.month_end_policy, coalesce(s.status, 'active'),
    coalesce(s.status, 'active'), s.next_anchor, :now, s.passed_over_due, s.passed_over_until
FROM staged AS s
WHERE NOT EXISTS (
    SELECT 1 FROM known AS k
    WHERE k.mandate_id = s.mandate_id
);
