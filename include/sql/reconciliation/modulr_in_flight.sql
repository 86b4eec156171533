-- The ledger credits an item when its outcome is known, which is after Modulr does; and debits an
-- unpaid one on notice, which is before Modulr does.
WITH awaited AS (
    SELECT
        coalesce(sum(amount_pence) FILTER (WHERE collection_date < :today), 0) AS credited,
        coalesce(sum(amount_pence), 0) AS perhaps_credited
    FROM collections
    WHERE status = 'submitted' AND organisation = :organisation AND collection_date <= :today
),

unsettled AS (
    SELECT k.collection_id FROM clawbacks AS k
    WHERE k.kind <> 'indemnity' AND k.occurred_on >= :returns_from
    UNION ALL
    SELECT r.collection_id FROM representations AS r
    INNER JOIN collections AS c ON r.collection_id = c.collection_id
    WHERE r.presented_on BETWEEN :returns_from AND :today AND NOT c.paid
)

SELECT
    (p.modulr_pence + a.credited - p.sweeping_pence)::bigint AS lowest,
    (p.modulr_pence + a.perhaps_credited + p.in_transit_pence + (
        SELECT coalesce(sum(c.amount_pence), 0) FROM unsettled AS u
        INNER JOIN collections AS c ON u.collection_id = c.collection_id
        WHERE c.organisation = :organisation
    ))::bigint AS highest
FROM positions AS p
CROSS JOIN awaited AS a
WHERE p.organisation = :organisation;
