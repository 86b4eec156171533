-- With no held_by, the forward has already gone, and any swept rent will do to account for it.
WITH queue AS (
    SELECT
        collection_id,
        swept_pence - forwarded_pence AS pence,
        sum(swept_pence - forwarded_pence) OVER (ORDER BY presented_on, collection_id) AS running
    FROM collections
    WHERE
        organisation = :organisation AND outcome = 'collected' AND forwarded_pence < swept_pence
        AND (cast(:held_by AS timestamptz) IS NULL OR held_at <= :held_by)
)

INSERT INTO transfer_items (reference, collection_id, amount_pence)
SELECT :reference, collection_id, least(pence, :pence - (running - pence))
FROM queue
WHERE running - pence < :pence;
