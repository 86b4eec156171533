-- name: has_bounced
-- Whether anything has come back unpaid since a day. A null mandate takes all.
SELECT exists(
    SELECT 1 FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE
        k.presentation IS NOT NULL AND k.occurred_on >= :since
        AND (cast(:mandate_id AS text) IS NULL OR c.mandate_id = :mandate_id)
) AS has_bounced;

-- name: bounces
-- Bounces since a day, with all that decides whether each is retried. A null filter takes all.
WITH server AS MATERIALIZED (
    SELECT
        old_bounces_before, current_server_identity() AS identity_now,
        CASE
            WHEN server_identity = current_server_identity() THEN restart_noticed_on ELSE :today
        END AS restarted_on
    FROM installation
)

SELECT
    b.collection_id, b.organisation, b.mandate_id, m.payer_name, c.instalment, b.due_date,
    b.amount_pence, b.clawback_id, b.presentation, b.reason_code, b.bounced_on,
    b.first_presented_on, b.seen_at, b.presented_again_on, b.settled_as, b.waived,
    b.amended_too_late, b.owed_pence,
    m.status AS mandate_status, o.retries AS retries_allowed, o.modulr_account,
    item.modulr_collection_id AS item_id, item.day AS item_day, item.status AS item_status,
    item.reason_code AS item_reason, r.state, r.asked_by, r.called_at, r.expected_on, r.refusal,
    one_off.newest AS one_off, r.known_one_off, coalesce(r.calls, 0) AS calls, v.restarted_on,
    coalesce(b.seen_at < v.old_bounces_before, FALSE) AS predates_upgrade,
    coalesce(one_off.pence >= b.amount_pence, FALSE) AS made_up,
    coalesce(v.identity_now IN (o.retries_resumed_under, r.asked_under), FALSE) AS vouched_for,
    c.claimed_pence > 0 OR EXISTS (
        SELECT 1 FROM hand_payments AS h
        WHERE h.collection_id = c.collection_id AND h.paid_to = 'payer'
    ) AS refunded,
    c.withdrawn_for IS NOT NULL OR (
        c.instalment < 'X'
        AND (c.covers_from IS NULL OR coalesce(c.due_date >= n.start_date, FALSE))
    ) OR EXISTS (
        -- A dated change has since lowered its rent, and a retry cannot be for less.
        SELECT 1 FROM repriced_collections AS p
        WHERE p.collection_id = c.collection_id AND p.amount_pence < c.amount_pence
    ) AS outside_terms,
    exists(
        SELECT 1 FROM exceptions AS e
        WHERE
            e.mandate_id = b.mandate_id AND e.resolved_at IS NULL
            AND e.kind IN ('second_debit', 'unmatched') AND e.amount_pence = b.amount_pence
    ) AS other_debit
FROM bounces AS b
CROSS JOIN server AS v
INNER JOIN collections AS c ON b.collection_id = c.collection_id
INNER JOIN mandates AS m ON b.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON b.organisation = o.organisation
LEFT JOIN mandates AS n ON b.mandate_id = n.replaces
LEFT JOIN retries AS r ON b.collection_id = r.collection_id AND b.presentation = r.presentation
LEFT JOIN LATERAL (
    SELECT f.modulr_collection_id, f.day, f.status, f.reason_code FROM collection_facts AS f
    WHERE
        f.collection_id = b.collection_id AND f.polled
        AND (f.status NOT IN ('SCHEDULED', 'CANCELLED') OR f.day > b.bounced_on)
        -- The date of an item may have been moved by a holiday while it was on its way.
        AND (f.status <> 'PROCESSING' OR f.day >= b.bounced_on)
    ORDER BY f.day DESC, f.event_id DESC
    LIMIT 1
) AS item ON TRUE
LEFT JOIN LATERAL (
    SELECT max(x.collection_id) AS newest, sum(x.extra_pence) AS pence FROM extra_debits AS x
    WHERE
        x.mandate_id = any(chain_of(b.mandate_id)) AND x.collection_id <> b.collection_id
        AND x.given_on >= b.first_presented_on
) AS one_off ON TRUE
WHERE
    b.bounced_on >= :since
    AND (cast(:mandate_id AS text) IS NULL OR b.mandate_id = :mandate_id)
    AND (cast(:connection AS text) IS NULL OR o.modulr_connection = :connection)
    AND (
        NOT :retriable OR o.retries > 0 OR r.collection_id IS NOT NULL
        OR b.collection_id IN (SELECT p.collection_id FROM representations AS p)
    )
ORDER BY b.first_presented_on, b.collection_id;

-- name: ask
-- Store a person's request for a retry.
INSERT INTO retries (collection_id, presentation, state, asked_by, asked_under, known_one_off)
VALUES (:collection_id, :presentation, 'waiting', :by, current_server_identity(), :one_off)
ON CONFLICT (collection_id, presentation) DO UPDATE SET
    state = excluded.state,
    asked_by = excluded.asked_by,
    asked_under = excluded.asked_under,
    known_one_off = excluded.known_one_off;

-- name: intend
-- Store that Modulr is about to be asked for a retry.
INSERT INTO retries AS r (collection_id, presentation, state, calls, called_at, expected_on)
VALUES (:collection_id, :presentation, 'in_doubt', 1, :now, :expected_on)
ON CONFLICT (collection_id, presentation) DO UPDATE SET
    state = excluded.state,
    calls = r.calls + 1,
    called_at = excluded.called_at,
    expected_on = excluded.expected_on;

-- name: conclude
-- Store what became of a retry.
INSERT INTO retries (collection_id, presentation, state, called_at, expected_on, refusal)
VALUES (:collection_id, :presentation, :state, :called_at, :expected_on, :refusal)
ON CONFLICT (collection_id, presentation) DO UPDATE SET
    state = excluded.state, refusal = excluded.refusal;

-- name: resume
-- Store that an organisation's settlements have been checked since the latest restart.
UPDATE organisations SET retries_resumed_under = current_server_identity()
WHERE organisation = :organisation;

-- name: standing
-- Whether a collection is unpaid, by any account, and how it has been settled.
SELECT
    c.settled_as,
    NOT c.paid AND EXISTS (
        SELECT 1 FROM clawbacks AS k
        WHERE k.collection_id = c.collection_id AND k.presentation IS NOT NULL
    ) AS unpaid
FROM collections AS c
WHERE c.collection_id = :id;

-- name: settle
-- Store that unpaid rent is no longer owed or, given a null, that it is after all.
UPDATE collections SET settled_as = :settled_as
WHERE collection_id = :id;

-- name: oldest_alerted
-- The first day that has an `unpaid` alert still waiting for a person.
SELECT min(cast(right(cause_key, 10) AS date)) AS day FROM alerts
WHERE kind = 'unpaid' AND resolved_at IS NULL AND acknowledged_at IS NULL;

-- name: paid_twice
-- Rent that was collected although it was paid elsewhere, or was retried although it is skipped,
-- less what has been refunded.
WITH unwanted AS (
    SELECT collection_id FROM collections
    WHERE settled_as = 'paid-elsewhere'
    UNION
    SELECT r.collection_id FROM retries AS r
    INNER JOIN skipped_collections AS w ON r.collection_id = w.collection_id
)

SELECT
    c.collection_id, c.organisation, c.mandate_id, c.due_date,
    cast(c.amount_pence - c.claimed_pence - coalesce(sum(h.amount_pence), 0) AS bigint) AS pence
FROM unwanted AS u
INNER JOIN collections AS c ON u.collection_id = c.collection_id
LEFT JOIN hand_payments AS h ON c.collection_id = h.collection_id AND h.paid_to = 'payer'
WHERE c.paid AND c.confirmed
GROUP BY c.collection_id
HAVING c.amount_pence - c.claimed_pence > coalesce(sum(h.amount_pence), 0);

-- name: resolve_paid_twice
-- Close the `paid_twice` exceptions, but for those whose cause still holds.
UPDATE exceptions SET resolved_at = :now
WHERE resolved_at IS NULL AND kind = 'paid_twice' AND cause_key <> all(cast(:keep AS text[]));
