-- name: awaited_dates
-- The dates of the collections that Modulr has yet to report on, or that a holiday has moved.
SELECT DISTINCT
    c.organisation, o.receipt_days, c.collection_date, c.receipt_date,
    coalesce(c.booked_for, c.collection_date) AS booked_for
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE c.status = 'submitted' OR c.booked_for >= :since;

-- name: move_awaited
-- Move those collections when the bank holidays have changed.
UPDATE collections AS c SET
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    booked_for = nullif(:booked_for, cast(:collection_date AS date)),
    cause = CASE
        WHEN c.collection_date = :collection_date OR c.outcome IS NOT NULL THEN c.cause
        WHEN c.collection_date > :collection_date THEN 'Its date is a working day after all'
        ELSE 'Its date became a bank holiday, so Bacs takes it on the next working day'
    END,
    changed_at = CASE WHEN c.collection_date = :collection_date THEN c.changed_at ELSE :now END
WHERE
    c.organisation = :organisation AND c.collection_date = :old_date
    AND coalesce(c.booked_for, c.collection_date) = :booked_for
    AND (c.status = 'submitted' OR (c.outcome IS NOT NULL AND c.booked_for IS NOT NULL))
    AND NOT EXISTS (
        SELECT 1 FROM collections AS other
        WHERE
            other.mandate_id = c.mandate_id AND other.collection_id <> c.collection_id
            AND other.collection_date = :collection_date AND other.withdrawn_for IS NULL
            AND other.submission IN ('scheduled', 'submitted')
            AND greatest(other.instalment, c.instalment) < 'X'
    )
RETURNING c.collection_id;

-- name: resolve_overtaken
-- Close the exceptions about a collection that has since moved on.
UPDATE exceptions AS e SET resolved_at = :now
FROM collections AS c
WHERE
    e.resolved_at IS NULL AND e.collection_id = c.collection_id
    AND CASE e.kind
        WHEN 'no_outcome' THEN c.status <> 'submitted'
        WHEN 'cancelled_at_modulr' THEN c.submission <> 'cancelled'
        WHEN 'too_late_to_cancel' THEN (
            -- The payer's bank sent the money back, so there is nothing to refund. But a rise that
            -- came too late is not in the arrears, and has still to be collected.
            c.outcome IS NOT NULL AND NOT c.paid AND c.unconfirmed_events IS NULL AND NOT EXISTS (
                SELECT 1 FROM late_amendments AS a
                LEFT JOIN bounces AS b ON a.collection_id = b.collection_id
                WHERE
                    a.collection_id = e.collection_id AND a.short_pence > 0
                    AND b.waived IS NOT TRUE
            )
        ) OR (
            -- The rent has been put back to what was debited.
            c.withdrawn_for IS NULL AND c.amended_pence <> c.amount_pence AND EXISTS (
                SELECT 1 FROM late_amendments AS a
                WHERE a.collection_id = e.collection_id AND a.short_pence = 0
            )
        )
    END;

-- name: no_outcome
-- The collections that are overdue an outcome.
SELECT collection_id, organisation, mandate_id, amount_pence, collection_date FROM collections
WHERE status = 'submitted' AND collection_date <= :last_date;

-- name: mark_overdue_notices
-- Mark the Direct Credits that were announced and have not come.
UPDATE credit_notices SET overdue = TRUE
WHERE payment_id IS NULL AND NOT overdue AND expected_on < :today;

-- name: modulr_in_flight
-- The least and the most that Modulr's balance can rightly be.
-- The ledger credits an item when its outcome is known, which is after Modulr does; and debits an
-- unpaid one on notice, which is before Modulr does. What only a webhook has reported may never
-- have happened.
WITH awaited AS (
    SELECT
        coalesce(sum(amount_pence) FILTER (WHERE collection_date < :today), 0) AS credited,
        coalesce(sum(amount_pence), 0) AS perhaps_credited
    FROM collections
    WHERE status = 'submitted' AND organisation = :organisation AND collection_date <= :today
),

unsettled AS (
    SELECT k.collection_id FROM clawbacks AS k
    WHERE k.kind <> 'indemnity' AND k.occurred_on >= :returns_from
    UNION ALL
    SELECT k.collection_id FROM collections AS c
    INNER JOIN clawbacks AS k ON c.collection_id = k.collection_id
    WHERE
        c.organisation = :organisation AND c.unconfirmed_events IS NOT NULL
        AND k.kind <> 'indemnity' AND NOT k.confirmed AND k.occurred_on < :returns_from
    UNION ALL
    SELECT r.collection_id FROM presented_again AS r
    INNER JOIN collections AS c ON r.collection_id = c.collection_id
    WHERE r.presented_on BETWEEN :returns_from AND :today AND NOT c.paid
),

unconfirmed_credits AS (
    SELECT c.amount_pence FROM collections AS c
    WHERE
        c.organisation = :organisation AND c.unconfirmed_events IS NOT NULL AND c.paid
        AND NOT c.confirmed
    UNION ALL
    SELECT y.amount_pence FROM payins AS y
    INNER JOIN organisations AS o ON y.account_id = o.modulr_account
    WHERE
        o.organisation = :organisation AND y.payin_type = 'PI_BACS' AND NOT y.polled
        AND y.recorded_at IS NOT NULL
)

SELECT
    (p.modulr_pence + a.credited - p.sweeping_pence - (
        SELECT coalesce(sum(w.amount_pence), 0) FROM unconfirmed_credits AS w
    ))::bigint AS lowest,
    (p.modulr_pence + a.perhaps_credited + p.in_transit_pence + (
        SELECT coalesce(sum(c.amount_pence), 0) FROM unsettled AS u
        INNER JOIN collections AS c ON u.collection_id = c.collection_id
        WHERE c.organisation = :organisation
    ))::bigint AS highest
FROM positions AS p
CROSS JOIN awaited AS a
WHERE p.organisation = :organisation;

-- name: open_differences
-- The days on which an organisation's totals are known to differ.
SELECT cause_key FROM exceptions
WHERE resolved_at IS NULL AND kind = 'daily_difference' AND organisation = :organisation;

-- name: differing_days
-- The days on which what was presented, announced and paid in do not agree.
SELECT
    collection_date,
    submitted_pence + represented_pence AS presented_pence,
    announced_pence, paid_in_pence
FROM reporting.daily_reconciliation
WHERE
    organisation = :organisation AND collection_date >= :since AND collection_date < :today
    AND (difference_pence <> 0 OR announced_pence <> paid_in_pence);

-- name: note_polled
-- Note when these organisations' polls ended or, with null, that they have begun.
UPDATE organisations SET polled_at = :at
WHERE organisation = any(:organisations);

-- name: polled_at
-- When an organisation's latest poll ended, if it did.
SELECT polled_at FROM organisations
WHERE organisation = :organisation;

-- name: note_unpolled
-- Note that an organisation's books lack a poll. One that failed has already given its reason.
UPDATE organisations
SET unchecked_because = coalesce(unchecked_because, 'Its poll of Modulr did not finish.')
WHERE organisation = :organisation;

-- name: note_reconciled
-- Note that an organisation's books have been checked.
UPDATE organisations SET reconciled_at = :now, unchecked_because = NULL
WHERE organisation = :organisation;

-- name: note_unchecked
-- Note why these organisations' books could not be checked.
UPDATE organisations AS o SET unchecked_because = r.reason
FROM json_to_recordset(:reasons) AS r (organisation text, reason text)
WHERE o.organisation = r.organisation;

-- name: open_exceptions
-- How many exceptions are open.
SELECT count(*) FROM exceptions
WHERE resolved_at IS NULL;
