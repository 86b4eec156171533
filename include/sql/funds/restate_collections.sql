UPDATE collections AS c SET
    swept_pence = k.swept,
    forwarded_pence = k.forwarded,
    held_at = CASE WHEN k.held = k.swept THEN k.held_at END,
    funds_stage = CASE c.amount_pence
        WHEN k.delivered THEN 'forwarded'
        WHEN k.held THEN 'held'
        WHEN k.sent THEN 'swept'
    END
FROM transfer_items AS mine
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep'), 0) AS swept,
            coalesce(sum(i.amount_pence) FILTER (WHERE t.kind = 'forward'), 0) AS forwarded,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state <> 'planned') AS sent,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'sweep' AND t.state = 'arrived') AS held,
            sum(i.amount_pence) FILTER (WHERE t.kind = 'forward' AND t.state = 'arrived')
                AS delivered,
            max(t.arrived_at) FILTER (WHERE t.kind = 'sweep') AS held_at
        FROM transfer_items AS i
        INNER JOIN transfers AS t ON i.reference = t.reference
        WHERE
            i.collection_id = mine.collection_id -- noqa: RF01
            AND t.state NOT IN ('failed', 'returned')
    ) AS k
WHERE mine.reference = :reference AND c.collection_id = mine.collection_id;
