SELECT
    t.reference, t.kind, t.state, t.detail, t.created_at, t.changed_at, t.arrived_at, i.amount_pence
FROM transfer_items AS i
INNER JOIN transfers AS t ON i.reference = t.reference
WHERE i.collection_id = :id
ORDER BY t.created_at ASC, t.kind DESC, t.number ASC;
