-- name: arrears
-- A mandate's unpaid rent that is still owed, oldest first.
SELECT collection_id, amount_pence, due_date, bounced_on, reason FROM reporting.arrears
WHERE mandate_id = :id
ORDER BY due_date;

-- name: exceptions
-- The open exceptions about a mandate, or about one of its collections.
SELECT kind, detail FROM exceptions
WHERE
    resolved_at IS NULL AND mandate_id = :id
    AND (cast(:collection_id AS bigint) IS NULL OR collection_id = :collection_id)
ORDER BY exception_id;

-- name: collection
-- What a collection pays for, and how it stands if it came back unpaid.
SELECT
    c.covers_from, c.covers_until, c.reference AS one_off, c.withdrawn_for,
    b.collection_id IS NOT NULL AND b.settled_as IS NULL AND NOT b.waived AS in_arrears,
    b.settled_as
FROM collections AS c
LEFT JOIN bounces AS b ON c.collection_id = b.collection_id
WHERE c.collection_id = :id;
