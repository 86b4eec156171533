-- name: known
-- What Modulr last said of these mandates.
SELECT
    m.mandate_id, m.organisation, o.modulr_account, m.amount_pence, m.provider_status,
    m.provider_status_at
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = any(:ids);

-- name: account_holder
-- The organisation whose collection account this is.
SELECT organisation FROM organisations
WHERE modulr_account = :account_id;

-- name: note_unconfirmed_stops
-- Before a webhook's stop is saved, keep the status that it replaces.
-- If that status was itself set by a webhook, what to go back to stays as it was.
INSERT INTO unconfirmed_stops (
    mandate_id, event_id, by_unpaid_item, status, status_at, previous_status, previous_status_at,
    recorded_at
)
SELECT
    n.mandate_id, n.event_id, n.by_unpaid_item, n.status, n.at,
    CASE WHEN s.mandate_id IS NULL THEN m.provider_status ELSE s.previous_status END,
    CASE WHEN s.mandate_id IS NULL THEN m.provider_status_at ELSE s.previous_status_at END,
    n.received_at
FROM
    json_to_recordset(:stops)
        AS n (
            mandate_id text, event_id bigint, by_unpaid_item boolean, status text, at timestamptz,
            received_at timestamptz
        )
INNER JOIN mandates AS m ON n.mandate_id = m.mandate_id
LEFT JOIN unconfirmed_stops AS s
    ON
        m.mandate_id = s.mandate_id AND m.provider_status = s.status
        AND m.provider_status_at = s.status_at AND NOT s.by_unpaid_item
ON CONFLICT (mandate_id) DO UPDATE SET
    event_id = excluded.event_id,
    by_unpaid_item = excluded.by_unpaid_item,
    status = excluded.status,
    status_at = excluded.status_at,
    previous_status = excluded.previous_status,
    previous_status_at = excluded.previous_status_at,
    recorded_at = excluded.recorded_at;

-- name: confirm_stops
-- Modulr's API lists these mandates as stopped, so the webhooks that said so were right.
DELETE FROM unconfirmed_stops AS s
USING json_to_recordset(:listed) AS l (mandate_id text, status text)
WHERE s.mandate_id = l.mandate_id AND l.status IN (s.status, 'cancelled');

-- name: lift_stop
-- Undo the stop that one webhook set, unless something has changed the mandate's status since.
WITH lifted AS (
    DELETE FROM unconfirmed_stops
    WHERE mandate_id = :mandate_id AND event_id = :event_id
    RETURNING mandate_id, status, status_at, previous_status, previous_status_at
)

UPDATE mandates AS m SET
    provider_status = s.previous_status, provider_status_at = s.previous_status_at
FROM lifted AS s
WHERE
    m.mandate_id = s.mandate_id AND m.provider_status = s.status
    AND m.provider_status_at = s.status_at;

-- name: save
-- Store what Modulr now says of these mandates.
UPDATE mandates AS m SET provider_status = b.status, provider_status_at = b.at
FROM json_to_recordset(:statuses) AS b (mandate_id text, status text, at timestamptz)
WHERE m.mandate_id = b.mandate_id;
