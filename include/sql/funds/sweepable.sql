-- to_net is what was swept and then returned unpaid, less what earlier sweeps left behind for it.
SELECT
    (
        SELECT coalesce(sum(c.amount_pence - c.swept_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND c.outcome = 'collected'
            AND c.swept_pence < c.amount_pence AND c.confirmed AND c.presented_on <= :cleared
    )::bigint AS ready,
    ((
        SELECT coalesce(sum(c.swept_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND NOT (c.confirmed AND c.presented_on <= :cleared)
            AND c.collection_id IN (
                SELECT k.collection_id FROM clawbacks AS k
                WHERE k.after_sweep AND k.kind <> 'indemnity'
            )
    ) - (
        SELECT coalesce(sum(t.netted_pence), 0) FROM transfers AS t
        WHERE t.organisation = :organisation AND t.state NOT IN ('failed', 'returned')
    ))::bigint AS to_net;
