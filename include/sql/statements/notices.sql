-- name: lines
-- What these mandates' payers have been told by their present organisation, the newest first.
SELECT
    n.mandate_id, n.notice_id, n.given_on, l.amount_pence, l.day, l.instalment, l.frequency,
    l.collection_day, l.policy, l.last_due
FROM notices AS n
INNER JOIN mandates AS m ON n.mandate_id = m.mandate_id AND n.organisation = m.organisation
CROSS JOIN
    LATERAL (
        SELECT k.* FROM notice_lines AS k
        WHERE k.notice_id = n.notice_id
        ORDER BY k.day
    ) AS l
WHERE
    n.mandate_id = any(:ids) AND NOT EXISTS (
        SELECT 1 FROM returned_notices AS r
        WHERE r.notice_id = n.notice_id
    )
ORDER BY n.notice_id DESC;

-- name: note_returned
-- Note that a mailed notice came back.
INSERT INTO returned_notices (notice_id, returned_at) VALUES (:notice_id, :now);

-- name: dead_addresses
-- Those of these mandates whose latest notice came back from the address that they still have.
SELECT n.mandate_id FROM returned_notices AS r
INNER JOIN notices AS n ON r.notice_id = n.notice_id
INNER JOIN notice_mails AS s ON r.notice_id = s.notice_id
INNER JOIN mandates AS m ON n.mandate_id = m.mandate_id AND s.recipient = m.payer_email
WHERE
    n.mandate_id = any(:ids) AND NOT EXISTS (
        SELECT 1 FROM notices AS l
        WHERE l.mandate_id = n.mandate_id AND l.notice_id > n.notice_id AND l.kind = 'advance'
    );

-- name: unapproved
-- What these mandates have waiting for approval.
SELECT mandate_id, twin, amount_pence, instalment, applies_from FROM approvals
WHERE approved_at IS NULL AND mandate_id = any(:ids);

-- name: note_run
-- Note that notices have been looked for.
UPDATE installation SET notices_run_at = :now;

-- name: last_run_or_change
-- When notices were last looked for, or turned on. Null if no organisation has them on.
SELECT
    greatest(i.notices_run_at, (
        SELECT max(a.done_at) FROM actions AS a
        INNER JOIN organisations AS o ON a.organisation = o.organisation
        WHERE
            o.notices = 'email' AND a.action IN ('organisations add', 'organisations set')
            AND a.detail SIMILAR TO '%notices (from agent to )?email%'
    )) AS last_at
FROM installation AS i
WHERE 'email' IN (SELECT e.notices FROM organisations AS e);

-- name: find_candidates
-- List an organisation's mandates that may need a notice, for core/notice.py to judge: those with
-- a series that is not part of one in their latest notice, and those with a collection to send.
INSERT INTO notices_to_send (organisation, mandate_id)
WITH latest AS (
    SELECT g.mandate_id, max(g.notice_id) AS notice_id FROM notices AS g
    LEFT JOIN returned_notices AS r ON g.notice_id = r.notice_id
    WHERE g.organisation = :organisation AND g.kind = 'advance' AND r.notice_id IS NULL
    GROUP BY g.mandate_id
)

SELECT s.organisation, s.mandate_id FROM planned_series AS s
WHERE
    s.organisation = :organisation AND NOT s.skipped AND NOT EXISTS (
        SELECT 1 FROM latest AS n
        INNER JOIN notice_lines AS l ON n.notice_id = l.notice_id
        WHERE
            n.mandate_id = s.mandate_id AND l.amount_pence = s.amount_pence
            AND l.frequency = s.frequency AND l.day <= s.next_nominal
            AND l.collection_day IS NOT DISTINCT FROM s.collection_day
            AND (l.policy = s.policy OR coalesce(s.collection_day, 0) <= 28)
            AND coalesce(s.last_due, 'infinity') <= coalesce(l.last_due, 'infinity')
            AND CASE
                WHEN s.collection_day IS NULL THEN s.next_nominal - l.day
                ELSE extract(MONTH FROM s.next_nominal) - extract(MONTH FROM l.day)
            END % l.every = 0
    )
UNION
SELECT c.organisation, c.mandate_id FROM collections AS c
WHERE c.queued AND c.organisation = :organisation AND c.withdrawn_for IS NULL
ON CONFLICT DO NOTHING;

-- name: next_batch
-- The next of an organisation's mandates that may need a notice.
SELECT mandate_id FROM notices_to_send
WHERE organisation = :organisation AND mandate_id > :after
ORDER BY mandate_id
LIMIT :limit;

-- name: mandates_after
-- The next of an organisation's mandates.
SELECT mandate_id FROM mandates
WHERE organisation = :organisation AND mandate_id > :after
ORDER BY mandate_id
LIMIT :limit;

-- name: done
-- These mandates need no notice now.
DELETE FROM notices_to_send
WHERE mandate_id = any(:ids);

-- name: note_unsent
-- Note why these mandates' notices could not be sent.
UPDATE notices_to_send AS w SET
    obstacle = u.obstacle,
    detail = u.detail,
    amount_pence = u.amount_pence,
    first_due = u.first_due
FROM json_populate_recordset(NULL::notices_to_send, :unsent) AS u
WHERE
    w.mandate_id = u.mandate_id
    AND (w.obstacle, w.detail, w.amount_pence, w.first_due)
    IS DISTINCT FROM (u.obstacle, u.detail, u.amount_pence, u.first_due);

-- name: unsent_totals
-- The notices that could not be sent, by organisation and obstacle, the most urgent first.
SELECT
    u.organisation, u.obstacle, count(*) AS mandates, sum(u.amount_pence)::bigint AS amount_pence,
    min(u.first_due) AS first_due, max(u.place) AS newest_item,
    (
        array_agg(mention(u.payer_name, u.mandate_id) ORDER BY u.first_due, u.mandate_id)
    )[1:4] AS payers,
    (array_agg(u.mandate_id ORDER BY u.first_due, u.mandate_id))[1] AS mandate_id,
    (array_agg(u.detail ORDER BY u.first_due, u.mandate_id))[1] AS detail
FROM unsent_notices AS u
GROUP BY u.organisation, u.obstacle;

-- name: waiting
-- For `bacs notices waiting`.
SELECT mandate_id, organisation, payer_name, amount_pence, first_due, obstacle, detail
FROM unsent_notices
WHERE organisation = coalesce(:organisation, organisation)
ORDER BY first_due, mandate_id;

-- name: next_ids
-- Ids for this many new notices.
SELECT nextval(pg_get_serial_sequence('notices', 'notice_id')) AS notice_id
FROM generate_series(1, :count);

-- name: keep
-- Keep notices, with what they list and the mail that was sent.
WITH kept AS (
    INSERT INTO notices
    SELECT n.* FROM json_populate_recordset(NULL::notices, :notices) AS n -- noqa: AM04
),

listed AS (
    INSERT INTO notice_lines
    SELECT l.* FROM json_populate_recordset(NULL::notice_lines, :lines) AS l -- noqa: AM04
)

INSERT INTO notice_mails
SELECT m.* FROM json_populate_recordset(NULL::notice_mails, :mails) AS m; -- noqa: AM04

-- name: kept
-- A mandate's notices as they were sent, or the one with this id.
SELECT
    n.notice_id, n.mandate_id, n.kind, n.summary, n.recorded_at, n.given_on, n.recorded_by,
    m.recipient, m.sender, m.message_id, m.subject, m.text_body, m.html_body, r.returned_at
FROM notices AS n
LEFT JOIN returned_notices AS r ON n.notice_id = r.notice_id
LEFT JOIN notice_mails AS m ON n.notice_id = m.notice_id
WHERE n.mandate_id = :mandate_id OR n.notice_id = :notice_id
ORDER BY n.notice_id;

-- name: of_bounces
-- Where to write about each of these collections, and what its payer has been told of it.
SELECT DISTINCT ON (c.collection_id)
    c.collection_id, m.reference, m.payer_email, n.presentation, n.collection_date AS retry_on
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
LEFT JOIN notices AS n ON c.mandate_id = n.mandate_id AND c.collection_id = n.collection_id
WHERE c.collection_id = any(:ids)
ORDER BY c.collection_id ASC, n.notice_id DESC;

-- name: templates
-- An organisation's own templates and Guarantee.
SELECT name, body FROM notice_templates
WHERE organisation = :organisation;

-- name: forget_templates
-- Go back to the standard templates.
DELETE FROM notice_templates
WHERE organisation = :organisation;

-- name: store_templates
-- Store an organisation's own templates and Guarantee.
INSERT INTO notice_templates (organisation, name, body)
SELECT :organisation, t.name, t.body
FROM json_to_recordset(:templates) AS t (name text, body text);

-- name: without_guarantee
-- The organisations that mail their payers, and have given no Guarantee wording.
SELECT o.organisation FROM organisations AS o
WHERE
    o.notices = 'email' AND NOT EXISTS (
        SELECT 1 FROM notice_templates AS t
        WHERE t.organisation = o.organisation AND t.name = 'guarantee.txt'
    )
ORDER BY o.organisation;
