-- name: mandate
-- A mandate, as the subject of an action.
SELECT
    organisation, mandate_id, mention(payer_name, mandate_id) AS title, '' AS detail,
    'mandates/' || mandate_id AS page
FROM mandates
WHERE mandate_id = :id;

-- name: collection
-- A collection, as the subject of an action.
SELECT
    c.organisation, c.mandate_id, c.amount_pence, c.due_date, c.status, m.payer_name
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.collection_id = :id;

-- name: exception
-- An exception, as the subject of an action. The mandate that it names may not be one of ours.
SELECT
    e.organisation, m.mandate_id, e.detail, 'attention' AS page,
    'Exception ' || e.exception_id || ': ' || replace(e.kind, '_', ' ') AS title
FROM exceptions AS e
LEFT JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE e.exception_id = :id;

-- name: organisation
-- An organisation, as the subject of an action.
SELECT organisation, NULL AS mandate_id, organisation AS title, '' AS detail, 'reserves' AS page
FROM organisations
WHERE organisation = :id;

-- name: transfer
-- A transfer, as the subject of an action.
SELECT
    organisation, NULL AS mandate_id, 'transfers/' || reference AS page, '' AS detail,
    initcap(kind) || ' ' || reference || ' for ' || organisation AS title
FROM transfers
WHERE reference = :id;

-- name: standing
-- What an action may change about a mandate besides its debits, and the last one done to it.
SELECT
    m.status, m.organisation,
    (
        SELECT coalesce(sum(a.amount_pence), 0)::bigint FROM reporting.arrears AS a
        WHERE a.mandate_id = :id
    ) AS arrears_pence,
    (
        SELECT max(d.action_id) FROM actions AS d
        WHERE d.mandate_id = :id
    ) AS last_action
FROM mandates AS m
WHERE m.mandate_id = :id;

-- name: balances
-- An organisation's balance in each account of the ledger.
SELECT account, balance_pence FROM ledger_balances
WHERE organisation = :organisation;

-- name: newest_collection
-- The highest id that a collection has.
SELECT coalesce(max(collection_id), 0) FROM collections;

-- name: collections_after
-- The collections that have been added since the one with this id.
SELECT collection_id, mandate_id, instalment FROM collections
WHERE collection_id > :id
ORDER BY collection_id;

-- name: confirmed
-- What a person was told when they confirmed a form.
SELECT lines FROM confirmations
WHERE confirmation = :confirmation;

-- name: confirm
-- Note that a form was confirmed.
INSERT INTO confirmations (confirmation, lines, confirmed_at)
VALUES (:confirmation, :lines, :now);
