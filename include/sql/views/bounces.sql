-- The instalments that a skip waives, whether or not they were debited. A month's last working day
-- moves with the holidays, so one that falls due before its days begin is also known by those days.
-- `Tenancy.has_skipped` says the same in Python.
CREATE OR REPLACE VIEW skipped_collections AS
SELECT c.collection_id
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
INNER JOIN skips AS w ON w.mandate_id IN (m.mandate_id, m.replaces) AND w.undone_at IS NULL
LEFT JOIN
    LATERAL (
        VALUES (
            coalesce(c.nominal_date, c.covers_from), coalesce(c.nominal_date + 27, c.covers_until)
        )
    ) AS early (first_day, last_day)
    ON c.due_date < early.first_day
WHERE
    c.instalment < 'X' AND (
        (
            c.due_date BETWEEN w.first_day AND w.last_day
            AND (early.first_day > w.last_day AND c.covers_until >= early.first_day) IS NOT TRUE
        )
        OR (early.first_day >= w.waived_from AND early.last_day <= w.waived_until)
    );

-- Each collection that Modulr's API has listed as unpaid and that has not been collected since,
-- with its latest such presentation. What only a webhook says never puts a collection here.
CREATE OR REPLACE VIEW bounces AS
SELECT
    c.collection_id,
    c.organisation,
    c.mandate_id,
    c.due_date,
    c.amount_pence,
    k.clawback_id,
    k.presentation,
    k.reason_code,
    k.reason,
    k.occurred_on AS bounced_on,
    least(c.collection_date, k.occurred_on) AS first_presented_on,
    greatest(k.recorded_at, (
        SELECT min(f.recorded_at) FROM collection_facts AS f
        WHERE
            f.collection_id = c.collection_id AND f.polled AND f.day >= k.occurred_on
            AND f.status IN ('FAILED', 'REPRESENTABLE')
    )) AS seen_at,
    (
        SELECT max(p.presented_on) FROM representations AS p
        WHERE p.collection_id = c.collection_id AND p.presented_on > k.occurred_on
    ) AS presented_again_on,
    c.settled_as,
    -- A skip counts only while it stands, even one that came too late to stop the debit.
    coalesce(c.withdrawn_for NOT IN ('MANDATE_STOPPED', 'SKIPPED'), FALSE) OR (
        c.instalment < 'X' AND coalesce(c.due_date > m.end_date, FALSE)
    ) OR EXISTS (
        SELECT 1 FROM skipped_collections AS w
        WHERE w.collection_id = c.collection_id
    ) AS waived,
    c.amended_pence IS NOT NULL AS amended_too_late,
    least(c.amount_pence, (
        SELECT cast(a.amount_pence + coalesce(sum(h.amount_pence), 0) AS bigint)
        FROM late_amendments AS a
        LEFT JOIN hand_payments AS h ON a.collection_id = h.collection_id AND h.paid_to = 'payer'
        WHERE c.amended_pence IS NOT NULL AND a.collection_id = c.collection_id
        GROUP BY a.amount_pence
    )) AS owed_pence
FROM clawbacks AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    k.presentation IS NOT NULL AND k.confirmed AND NOT c.paid
    AND NOT EXISTS (
        SELECT 1 FROM clawbacks AS l
        WHERE l.collection_id = k.collection_id AND l.presentation > k.presentation AND l.confirmed
    )
    -- The API has listed a later presentation as paid, and only a webhook says otherwise.
    AND NOT EXISTS (
        SELECT 1 FROM representations AS p
        INNER JOIN collection_facts AS f ON p.collection_id = f.collection_id
        WHERE
            p.collection_id = k.collection_id AND p.presented_on > k.occurred_on
            AND f.polled AND f.status = 'SUCCESS' AND f.day >= p.presented_on
    );
