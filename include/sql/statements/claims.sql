-- name: claimed
-- Our collections that have these ids at Modulr.
SELECT DISTINCT f.modulr_collection_id AS modulr_id, c.collection_id, c.organisation, c.mandate_id
FROM collection_facts AS f
INNER JOIN collections AS c ON f.collection_id = c.collection_id
WHERE f.modulr_collection_id = any(:modulr_ids)
ORDER BY c.collection_id;

-- name: owners
-- Whom a claim could belong to, when it names no collection of ours.
WITH named AS (
    SELECT
        o.organisation,
        (
            SELECT min(m.mandate_id) FROM mandates AS m
            WHERE m.organisation = o.organisation AND m.reference = :reference
        ) AS mandate_id
    FROM organisations AS o
    WHERE o.modulr_account = :account_id
    UNION
    SELECT organisation, min(mandate_id) AS mandate_id FROM mandates
    WHERE reference = :reference AND cast(:account_id AS text) IS NULL
    GROUP BY organisation
)

SELECT n.organisation, n.mandate_id FROM named AS n
WHERE EXISTS (
    SELECT 1 FROM collections AS c
    WHERE c.organisation = n.organisation AND c.collection_date <= :day
);

-- name: add_report
-- Store what one event says of a claim. An event that is tried again may match more collections.
INSERT INTO claim_reports (
    claim_id, event_id, polled, status, day, amount_pence, reason_code, organisation,
    collection_ids, shares_pence, recorded_at
)
VALUES (
    :claim_id, :event_id, :polled, :status, :day, :amount_pence, :reason_code, :organisation,
    cast(:collection_ids AS bigint[]), cast(:shares_pence AS bigint[]), :received_at
)
ON CONFLICT (event_id) DO UPDATE SET
    organisation = excluded.organisation,
    collection_ids = excluded.collection_ids,
    shares_pence = excluded.shares_pence;

-- name: reports
-- All that has been said of a claim, oldest first.
SELECT polled, status, day, amount_pence, reason_code, organisation, collection_ids, shares_pence
FROM claim_reports
WHERE claim_id = :claim_id
ORDER BY event_id NULLS FIRST;

-- name: amounts
-- The amounts of these collections, oldest first.
SELECT collection_id, amount_pence FROM collections
WHERE collection_id = any(cast(:ids AS bigint[]))
ORDER BY collection_date, collection_id;

-- name: save
-- Store what a claim's reports add up to.
INSERT INTO claims (
    claim_id, organisation, amount_pence, reason_code, statuses, raised_on, polled_status, disputed
)
VALUES (
    :claim_id, :organisation, :amount_pence, :reason_code, cast(:statuses AS jsonb), :raised_on,
    :polled_status, :disputed
)
ON CONFLICT (claim_id) DO UPDATE SET
    organisation = excluded.organisation,
    amount_pence = excluded.amount_pence,
    reason_code = excluded.reason_code,
    statuses = excluded.statuses,
    raised_on = excluded.raised_on,
    polled_status = excluded.polled_status,
    disputed = excluded.disputed;

-- name: clear_shares
-- Untie a claim from its collections, and return them.
DELETE FROM claimed_collections
WHERE claim_id = :claim_id
RETURNING collection_id;

-- name: add_shares
-- Store what a claim takes of each collection.
INSERT INTO claimed_collections (claim_id, collection_id, amount_pence)
SELECT :claim_id, s.collection_id, s.amount_pence
FROM json_to_recordset(:shares) AS s (collection_id bigint, amount_pence bigint);

-- name: remove
-- Remove a claim of which no report is left.
DELETE FROM claims
WHERE claim_id = :claim_id;

-- name: reported_by
-- The claims that these landed rows spoke of.
SELECT DISTINCT claim_id FROM claim_reports
WHERE event_id = any(cast(:event_ids AS bigint[]));

-- name: discard_unconfirmed
-- Remove what only webhooks have said of a claim, and return their landed rows.
DELETE FROM claim_reports AS w
WHERE
    w.claim_id = :claim_id AND NOT w.polled
    AND (w.event_id = any(cast(:event_ids AS bigint[])) OR NOT EXISTS (
        SELECT 1 FROM claim_reports AS p
        WHERE p.claim_id = w.claim_id AND p.polled AND w.status IN (p.status, 'NEW')
    ))
RETURNING w.event_id;

-- name: follow_mandate
-- Charge the claims on a mandate's rent to the organisation that now has it, and return them.
UPDATE claim_reports AS r SET organisation = c.organisation
FROM claimed_collections AS l
INNER JOIN collections AS c ON l.collection_id = c.collection_id
WHERE r.claim_id = l.claim_id AND c.mandate_id = :mandate_id
RETURNING r.claim_id;
