UPDATE mandates AS m SET
    reference = s.reference,
    payer_name = s.payer_name,
    amount_pence = s.amount_pence,
    frequency = s.frequency,
    collection_day = s.collection_day,
    start_date = s.start_date,
    end_date = s.end_date,
    month_end_policy = s.month_end_policy,
    own_status = k.own_status,
    terms_version = m.terms_version + k.new_terms::integer
FROM known AS k
INNER JOIN staged AS s ON k.mandate_id = s.mandate_id
WHERE m.mandate_id = k.mandate_id AND k.differences <> '';
