-- Oldest first, and the last one in part. Whatever the items exceed the payment by was netted.
WITH queue AS (
    SELECT
        collection_id,
        amount_pence - swept_pence AS pence,
        sum(amount_pence - swept_pence) OVER (ORDER BY presented_on, collection_id) AS running
    FROM collections
    WHERE
        organisation = :organisation AND outcome = 'collected' AND swept_pence < amount_pence
        AND confirmed AND presented_on <= :cleared
    ORDER BY presented_on, collection_id
),

items AS (
    INSERT INTO transfer_items (reference, collection_id, amount_pence)
    SELECT :reference, collection_id, least(pence, :pence - (running - pence))
    FROM queue
    WHERE running - pence < :pence AND :pence > 0
    RETURNING amount_pence
)

UPDATE transfers AS t
SET netted_pence = (SELECT coalesce(sum(i.amount_pence), 0) FROM items AS i) - t.amount_pence
WHERE t.reference = :reference;
