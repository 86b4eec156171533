SELECT collection_id, due_date, collection_date, amount_pence, status, funds_status, cause
FROM reporting.collections
WHERE mandate_id = :id
ORDER BY due_date DESC, collection_id DESC;
