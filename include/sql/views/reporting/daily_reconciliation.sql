CREATE OR REPLACE VIEW reporting.daily_reconciliation AS
WITH figures AS (
    SELECT
        organisation,
        collection_date,
        'submitted' AS figure,
        amount_pence,
        swept_pence
    FROM collections
    WHERE status IN ('submitted', 'collected', 'failed', 'clawback')
    UNION ALL
    SELECT
        c.organisation,
        r.presented_on,
        'represented' AS figure,
        c.amount_pence,
        0::bigint AS swept_pence
    FROM presented_again AS r
    INNER JOIN collections AS c ON r.collection_id = c.collection_id
    UNION ALL
    SELECT
        c.organisation,
        k.occurred_on,
        'unpaid' AS figure,
        c.amount_pence,
        0::bigint AS swept_pence
    FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE k.kind <> 'indemnity'
    UNION ALL
    SELECT
        o.organisation,
        a.collection_date,
        'announced' AS figure,
        a.amount_pence,
        0::bigint AS swept_pence
    FROM announcements AS a
    INNER JOIN organisations AS o ON a.account_id = o.modulr_account
    UNION ALL
    SELECT
        o.organisation,
        p.credited_on,
        'paid_in' AS figure,
        p.amount_pence,
        0::bigint AS swept_pence
    FROM payins AS p
    INNER JOIN organisations AS o ON p.account_id = o.modulr_account
    WHERE p.payin_type = 'PI_DD'
),

totals AS (
    SELECT
        organisation,
        collection_date,
        count(*) FILTER (WHERE figure = 'submitted') AS submitted_count,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'submitted'), 0)::bigint
            AS submitted_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'represented'), 0)::bigint
            AS represented_pence,
        (sum(amount_pence) FILTER (WHERE figure = 'announced'))::bigint AS announced_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'paid_in'), 0)::bigint AS paid_in_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'unpaid'), 0)::bigint AS unpaid_pence,
        sum(swept_pence)::bigint AS swept_pence
    FROM figures
    GROUP BY organisation, collection_date
)

SELECT
    organisation,
    collection_date,
    submitted_count,
    submitted_pence,
    represented_pence,
    announced_pence,
    paid_in_pence,
    unpaid_pence,
    swept_pence,
    paid_in_pence - submitted_pence - represented_pence AS difference_pence
FROM totals;

COMMENT ON VIEW reporting.daily_reconciliation IS
'One row for each organisation and collection date, setting what we presented to Bacs against '
'what Modulr paid in. Modulr pays in every item on the day and takes unpaid ones back later.';
COMMENT ON COLUMN reporting.daily_reconciliation.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.daily_reconciliation.collection_date IS
'The day on which the payers were, or will be, debited.';
COMMENT ON COLUMN reporting.daily_reconciliation.submitted_count IS
'How many collections Modulr accepted for the day, whatever became of them at the bank. '
'Cancelled ones are left out.';
COMMENT ON COLUMN reporting.daily_reconciliation.submitted_pence IS
'The total of those collections, in pence.';
COMMENT ON COLUMN reporting.daily_reconciliation.represented_pence IS
'Earlier unpaid items presented again on this day, in pence.';
COMMENT ON COLUMN reporting.daily_reconciliation.announced_pence IS
'What Modulr''s advance notice said it would pay in for the day, in pence. Null if no notice '
'came.';
COMMENT ON COLUMN reporting.daily_reconciliation.paid_in_pence IS
'What Modulr paid in for Direct Debits on the day, in pence, before any returns.';
COMMENT ON COLUMN reporting.daily_reconciliation.unpaid_pence IS
'How much of the day''s presentations came back unpaid, early or late, in pence. Positive. '
'Indemnity claims are left out.';
COMMENT ON COLUMN reporting.daily_reconciliation.swept_pence IS
'How much of the day''s collections has since been put in a sweep, in pence. An item presented '
'again counts under its first date.';
COMMENT ON COLUMN reporting.daily_reconciliation.difference_pence IS
'`paid_in_pence` less `submitted_pence` and `represented_pence`. It is negative until the day''s '
'money arrives, and should then be 0.';
