WITH held AS (
    SELECT
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at <= :held_by), 0)
            AS matured,
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at > :held_by), 0)
            AS maturing
    FROM collections
    WHERE organisation = :organisation AND outcome = 'collected' AND forwarded_pence < swept_pence
),

recent AS (
    SELECT amount_pence FROM collections
    WHERE
        organisation = :organisation AND outcome IN ('collected', 'clawback')
        AND collection_date > :collected_after
    UNION ALL
    SELECT c.amount_pence FROM collections AS c
    WHERE
        c.organisation = :organisation AND c.outcome IN ('collected', 'clawback')
        AND c.collection_date <= :collected_after
        AND c.collection_id = any(array(
            SELECT a.collection_id FROM representations AS a
            WHERE a.presented_on > :collected_after
        ))
)

SELECT
    p.holding_pence, p.forwarding_pence, p.free_pence,
    h.matured::bigint AS matured_pence, h.maturing::bigint AS maturing_pence,
    (SELECT coalesce(sum(r.amount_pence), 0) FROM recent AS r)::bigint AS collected_pence
FROM positions AS p
CROSS JOIN held AS h
WHERE p.organisation = :organisation;
