SELECT
    collection_date,
    sum(collections)::bigint AS collections,
    sum(amount_pence)::bigint AS amount_pence
FROM forecast
WHERE collection_date BETWEEN :first_day AND :last_day
GROUP BY collection_date;
