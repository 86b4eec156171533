-- name: close_outdated_exceptions
-- Close the exceptions whose sum has changed, so that each is raised afresh under a new id.
UPDATE exceptions AS e SET resolved_at = :now
FROM json_to_recordset(:found) AS n (cause_key text, amount_pence bigint)
WHERE
    e.resolved_at IS NULL AND e.cause_key = n.cause_key AND n.amount_pence IS NOT NULL
    -- One that was acknowledged with no sum on record may have been for any sum.
    AND coalesce(e.amount_pence <> n.amount_pence, e.acknowledged_at IS NOT NULL);

-- name: raise_exceptions
-- Open an exception for each cause, or bring the words of an open one up to date.
-- The id is drawn before the insert, because the words may quote it.
WITH numbered AS MATERIALIZED (
    SELECT
        n.cause_key, n.kind, n.detail, n.organisation, n.mandate_id, n.collection_id, n.event_id,
        n.amount_pence,
        coalesce(
            (
                SELECT o.exception_id FROM exceptions AS o
                WHERE o.resolved_at IS NULL AND o.cause_key = n.cause_key
            ),
            nextval('exceptions_exception_id_seq')
        ) AS exception_id
    FROM
        json_to_recordset(:found)
            AS n (
                cause_key text, kind text, detail text, organisation text, mandate_id text,
                collection_id bigint, event_id bigint, amount_pence bigint
            )
    -- A person has closed it, for this same sum.
    WHERE NOT EXISTS (
        SELECT 1 FROM exceptions AS c
        WHERE
            c.closed_by IS NOT NULL AND c.cause_key = n.cause_key
            AND c.amount_pence IS NOT DISTINCT FROM n.amount_pence
    )
)

INSERT INTO exceptions AS e (
    exception_id, cause_key, kind, detail, organisation, mandate_id, collection_id, event_id,
    amount_pence, raised_at
) OVERRIDING SYSTEM VALUE
SELECT
    n.exception_id, n.cause_key, n.kind,
    replace(
        replace(n.detail, :own_id, cast(n.exception_id AS text)),
        :payer, coalesce(translate(m.payer_name, '`', chr(39)), 'an unknown payer')
    ),
    n.organisation, n.mandate_id, n.collection_id, n.event_id, n.amount_pence, :now
FROM numbered AS n
LEFT JOIN mandates AS m ON n.mandate_id = m.mandate_id
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET
        detail = excluded.detail, kind = excluded.kind,
        amount_pence = coalesce(excluded.amount_pence, e.amount_pence)
    WHERE e.detail <> excluded.detail OR e.amount_pence IS DISTINCT FROM excluded.amount_pence;

-- name: resolve_exceptions
-- Close an organisation's exceptions of one kind, but for those whose cause still holds.
UPDATE exceptions SET resolved_at = :now
WHERE
    resolved_at IS NULL AND kind = :kind AND organisation = :organisation
    AND cause_key NOT IN (SELECT unnest(cast(:keep AS text[])));

-- name: close_outdated_alerts
-- Close the alerts that now have more to tell, so that each is raised and sent afresh.
-- A sum that has shrunk is worth a new alert only to someone who has acknowledged the old one,
-- and not even then if it gathers many items, which are being put right one by one.
UPDATE alerts AS a SET resolved_at = :now
FROM json_to_recordset(:alerts) AS n (cause_key text, amount_pence bigint, newest_item bigint)
WHERE
    a.resolved_at IS NULL AND a.cause_key = n.cause_key AND (
        n.newest_item > a.newest_item
        OR n.amount_pence > a.amount_pence
        OR (
            a.acknowledged_at IS NOT NULL AND n.newest_item = 0
            AND n.amount_pence <> coalesce(a.amount_pence, 0)
        )
    );

-- name: raise_alerts
-- Open an alert for each cause, or bring the words of an open one up to date.
-- The id is drawn before the insert, because the words may quote it.
WITH numbered AS MATERIALIZED (
    SELECT
        n.cause_key, n.kind, n.message, n.organisation, n.amount_pence, n.newest_item,
        coalesce(
            (
                SELECT o.alert_id FROM alerts AS o
                WHERE o.resolved_at IS NULL AND o.cause_key = n.cause_key
            ),
            nextval('alerts_alert_id_seq')
        ) AS alert_id
    FROM
        json_to_recordset(:alerts)
            AS n (
                cause_key text, kind text, message text, organisation text, amount_pence bigint,
                newest_item bigint
            )
)

INSERT INTO alerts AS a (
    alert_id, cause_key, kind, message, organisation, amount_pence, newest_item, raised_at
) OVERRIDING SYSTEM VALUE
SELECT
    alert_id, cause_key, kind, replace(message, :own_id, cast(alert_id AS text)), organisation,
    amount_pence, newest_item, :now
FROM numbered
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET message = excluded.message, amount_pence = excluded.amount_pence
    WHERE a.message <> excluded.message OR a.amount_pence IS DISTINCT FROM excluded.amount_pence;

-- name: resolve_alerts
-- Close the alerts for these causes.
UPDATE alerts SET resolved_at = :now
WHERE resolved_at IS NULL AND cause_key = any(:cause_keys);
