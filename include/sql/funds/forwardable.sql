WITH held AS (
    SELECT
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at <= :held_by), 0)
            AS matured,
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at > :held_by), 0)
            AS maturing
    FROM collections
    WHERE organisation = :organisation AND outcome = 'collected' AND forwarded_pence < swept_pence
)

SELECT
    p.holding_pence, p.forwarding_pence, p.free_pence,
    h.matured::bigint AS matured_pence, h.maturing::bigint AS maturing_pence,
    (
        SELECT coalesce(sum(c.amount_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND c.outcome IN ('collected', 'clawback')
            AND c.collection_id IN (
                SELECT f.collection_id FROM collections AS f
                WHERE f.collection_date > :collected_after AND f.organisation = :organisation
                UNION
                SELECT r.collection_id FROM representations AS r
                WHERE r.presented_on > :collected_after
            )
    )::bigint AS collected_pence
FROM positions AS p
CROSS JOIN held AS h
WHERE p.organisation = :organisation;
