SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE collection_date BETWEEN :first_day AND :last_day
GROUP BY collection_date, status;
