SELECT
    c.collection_id, c.organisation, c.mandate_id, m.payer_name, m.reference, c.instalment,
    c.due_date, c.collection_date, c.receipt_date, c.amount_pence, c.status, c.cause, c.recovered,
    c.queued, c.in_doubt_until IS NOT NULL AS in_doubt, c.confirmed, c.swept_pence,
    c.forwarded_pence, r.funds_status, r.reason_code
FROM collections AS c
INNER JOIN reporting.collections AS r ON c.collection_id = r.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.collection_id = :id;
