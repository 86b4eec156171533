-- Reconciliation has run since the lost sweeps were made, and has nothing left to look up.
SELECT
    NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE
            t.organisation = o.organisation AND t.kind = 'sweep' AND t.state = 'unrecorded'
            AND (o.reconciled_at IS NULL OR o.reconciled_at < t.created_at)
    ) AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        INNER JOIN mandates AS m ON e.mandate_id = m.mandate_id
        WHERE
            e.resolved_at IS NULL AND e.kind = 'unmatched' AND NOT e.looked_up
            AND m.organisation = o.organisation
    ) AS caught_up
FROM organisations AS o
WHERE o.organisation = :organisation;
