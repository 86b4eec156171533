-- A shortfall is laid on the newest clawbacks: the reserve bore the earlier ones.
CREATE OR REPLACE VIEW reporting.clawbacks AS
WITH borne AS (
    SELECT
        k.clawback_id,
        c.organisation,
        coalesce(k.amount_pence, c.amount_pence) AS amount_pence,
        sum(coalesce(k.amount_pence, c.amount_pence))
            OVER (PARTITION BY c.organisation ORDER BY k.clawback_id DESC)
        - coalesce(k.amount_pence, c.amount_pence) AS newer_pence
    FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE k.after_sweep AND NOT k.reversed AND c.swept_pence > 0
),

owed AS MATERIALIZED (
    SELECT
        p.organisation,
        -p.free_pence AS pence
    FROM positions AS p
    WHERE p.organisation IN (SELECT b.organisation FROM borne AS b)
),

shortfalls AS (
    SELECT
        b.clawback_id,
        least(b.amount_pence, greatest(o.pence - b.newer_pence, 0))::bigint AS pence
    FROM borne AS b
    INNER JOIN owed AS o ON b.organisation = o.organisation
)

SELECT
    k.clawback_id,
    k.collection_id,
    c.organisation,
    c.mandate_id,
    k.kind,
    coalesce(k.amount_pence, c.amount_pence) AS amount_pence,
    k.reason_code,
    k.reason,
    k.claim_id,
    k.reversed,
    CASE
        WHEN k.reversed THEN NULL
        WHEN s.pence IS NULL THEN 'unswept'
        WHEN s.pence = 0 THEN 'reserve'
        ELSE 'shortfall'
    END AS borne_by,
    coalesce(s.pence, 0) AS shortfall_pence,
    k.after_forward,
    k.occurred_on,
    k.recorded_at,
    greatest(
        k.updated_at, c.updated_at, CASE WHEN k.after_sweep AND NOT k.reversed THEN p.updated_at END
    ) AS updated_at
FROM clawbacks AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
LEFT JOIN shortfalls AS s ON k.clawback_id = s.clawback_id
LEFT JOIN position_stamps AS p ON c.organisation = p.organisation;

COMMENT ON VIEW reporting.clawbacks IS
'One row each time a bank took a collection''s money back: each unpaid presentation, and each '
'collection under an indemnity claim. Leave out `reversed` rows when summing. A claim that '
'matches no collection is in `exceptions` instead.';
COMMENT ON COLUMN reporting.clawbacks.clawback_id IS 'Unique, and rises in the order recorded.';
COMMENT ON COLUMN reporting.clawbacks.collection_id IS
'The collection that lost its money. Joins to `collections`. One that was presented again may '
'have several rows, and may since have been paid.';
COMMENT ON COLUMN reporting.clawbacks.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.clawbacks.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.clawbacks.kind IS
'How it was taken back. `unpaid`: the payer''s bank returned it, and no success was reported. '
'`late_return`: returned after a success was reported, or after Bacs day 4. `indemnity`: the '
'payer claimed under the Direct Debit Guarantee.';
COMMENT ON COLUMN reporting.clawbacks.amount_pence IS
'What was taken back, in pence. Always positive. A return takes the whole collection, and a '
'claim may take part of it.';
COMMENT ON COLUMN reporting.clawbacks.reason_code IS
'The bank''s code as Modulr gave it, or null if it gave none. A code not listed is kept as it '
'came, and on a return it suspends the mandate. `REFER_TO_PAYER`: usually too little in the '
'account; the mandate stays active. `INSTRUCTION_CANCELLED`, `PAYER_DECEASED`, `NO_ACCOUNT`, '
'`NO_INSTRUCTION`, `SERVICE_USER_DIFFERS`, `ACCOUNT_CLOSED`: returns that cancel the mandate. '
'`ACCOUNT_TRANSFERRED`, `ADVANCE_NOTICE_DISPUTED`, `AMOUNT_DIFFERS`, `AMOUNT_NOT_YET_DUE`, '
'`PRESENTATION_OVERDUE`: returns that suspend it. `AMOUNT_OR_DATE_DIFFER`, `NO_ADVANCE_NOTICE`, '
'`ADVANCE_NOTICE_DISPUTED`, `DDI_CANCELLED_BY_BANK`, `DDI_CANCELLED_WITH_SERVICE_USER`, '
'`INSTRUCTION_CANCELLED_BY_PAYER`, `NO_INSTRUCTION`, `INVALID_SIGNATURE`, '
'`SERVICE_USER_REQUEST`, `SERVICE_USER_NAME_DISPUTED`: grounds for an indemnity claim.';
COMMENT ON COLUMN reporting.clawbacks.reason IS 'What `reason_code` means, in plain words.';
COMMENT ON COLUMN reporting.clawbacks.claim_id IS
'Modulr''s id for the indemnity claim, which may cover several collections. Null for the other '
'kinds.';
COMMENT ON COLUMN reporting.clawbacks.reversed IS
'True if the indemnity claim was cancelled, so that nothing was lost.';
COMMENT ON COLUMN reporting.clawbacks.borne_by IS
'What bears the loss as of now. Null if `reversed`. `unswept`: the money had not left Modulr, so '
'it is simply not passed on. `reserve`: it had been swept, and the agent''s money at Griffin '
'covers it. `shortfall`: it had been swept, and not all of it is covered yet.';
COMMENT ON COLUMN reporting.clawbacks.shortfall_pence IS
'The part not covered as of now, in pence. An organisation''s shortfall is counted against its '
'newest clawbacks, and falls to 0 as later rent makes it good.';
COMMENT ON COLUMN reporting.clawbacks.after_forward IS
'True if any of the money had been forwarded to the agent, or was being, when we learnt of the '
'clawback.';
COMMENT ON COLUMN reporting.clawbacks.occurred_on IS
'For a return, the collection date of that presentation, not the day it came back. For a claim, '
'the day it was raised.';
COMMENT ON COLUMN reporting.clawbacks.recorded_at IS 'When we learnt of it.';
COMMENT ON COLUMN reporting.clawbacks.updated_at IS
'Moves whenever any other column of this row does. By the database server''s clock. It also moves '
'with its collection and, after a sweep, whenever the organisation''s money does, since that '
'decides `borne_by`.';
