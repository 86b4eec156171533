SELECT NOT EXISTS (
    SELECT 1 FROM transfer_items AS i
    INNER JOIN collections AS c ON i.collection_id = c.collection_id
    WHERE i.reference = :reference AND c.status <> 'collected'
) AS good;
