-- Each day on which an unpaid collection was, or is to be, presented again. Modulr may say nothing
-- of a retry until it has an outcome, and until then it counts for the day that we expect.
CREATE OR REPLACE VIEW presented_again AS
SELECT
    collection_id,
    presented_on
FROM representations
UNION ALL
SELECT
    r.collection_id,
    r.expected_on
FROM retries AS r
INNER JOIN clawbacks AS k ON r.collection_id = k.collection_id AND r.presentation = k.presentation
WHERE
    r.state = 'sent'
    AND NOT EXISTS (
        SELECT 1 FROM representations AS p
        WHERE p.collection_id = r.collection_id AND p.presented_on > k.occurred_on
    )
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = r.collection_id AND f.polled AND f.day >= r.expected_on
            AND f.status IN ('CANCELLED', 'FAILED')
    );
