-- One that Modulr already holds is queued only to be cancelled or checked.
SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE queued AND status IN ('scheduled', 'submitted')
GROUP BY collection_date, status
ORDER BY collection_date;
