-- Too old for the usual poll, and still without an outcome or Modulr's confirmation of it.
-- They are taken at random, so that some which never get one cannot crowd out the rest.
WITH waiting AS (
    SELECT mandate_id, collection_date FROM collections
    WHERE status = 'submitted' AND organisation = :organisation AND collection_date < :before
    UNION ALL
    SELECT mandate_id, collection_date FROM collections
    WHERE
        :to_be_swept AND organisation = :organisation AND outcome = 'collected'
        AND swept_pence < amount_pence AND presented_on < :before AND NOT confirmed
)

SELECT mandate_id, min(collection_date) AS since FROM waiting
GROUP BY mandate_id
ORDER BY random()
LIMIT :limit;
