SELECT DISTINCT c.organisation, o.receipt_days, c.collection_date, c.receipt_date
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE c.status = 'submitted';
