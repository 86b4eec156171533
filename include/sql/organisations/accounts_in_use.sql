SELECT
    EXISTS(
        SELECT 1 FROM collections
        WHERE organisation = :organisation AND (submission = 'submitted' OR outcome IS NOT NULL)
    ) AS modulr,
    EXISTS(
        SELECT 1 FROM transfers
        WHERE organisation = :organisation AND state NOT IN ('failed', 'returned')
    ) AS holding,
    EXISTS(
        SELECT 1 FROM transfers
        WHERE organisation = :organisation AND kind = 'forward' AND state = 'planned'
    ) AS forwarding;
