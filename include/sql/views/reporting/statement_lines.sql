CREATE OR REPLACE VIEW reporting.statement_lines AS
WITH entries AS (
    SELECT
        e.entry_id, e.organisation, e.recorded_at, e.occurred_on,
        e.revision % 2 = 1 AS is_reversal,
        CASE WHEN e.credit = 'agent' THEN e.amount_pence ELSE -e.amount_pence END AS amount_pence,
        split_part(e.event, ' #', 1) AS event,
        coalesce(nullif(split_part(e.event, ' #', 2), '')::integer, 1) AS presentation,
        split_part(e.subject, ' ', 1) AS about,
        CASE
            WHEN e.subject LIKE e.event || ' %'
                THEN substr(e.subject, length(e.event || e.organisation) + 3)
            ELSE substr(e.subject, strpos(e.subject, ' ') + 1)
        END AS id
    FROM ledger_entries AS e
    WHERE 'agent' IN (e.debit, e.credit)
)

SELECT
    e.entry_id,
    e.organisation,
    e.recorded_at,
    CASE e.event
        WHEN 'credited' THEN 'collection'
        WHEN 'unpaid' THEN 'return'
        WHEN 'claimed' THEN 'claim'
        WHEN 'forwarded' THEN 'forward'
        ELSE replace(e.event, ' ', '_')
    END AS kind,
    e.amount_pence,
    e.is_reversal,
    e.occurred_on,
    c.collection_id,
    c.mandate_id,
    m.payer_name,
    m.reference AS payer_reference,
    c.due_date,
    CASE WHEN e.about <> 'collection' THEN e.id END AS bank_reference,
    CASE
        WHEN e.event IN ('unpaid', 'claimed')
            THEN (
                SELECT min(k.reason) FROM clawbacks AS k
                WHERE
                    k.collection_id = c.collection_id
                    AND CASE e.about
                        WHEN 'claim' THEN k.claim_id = e.id ELSE k.presentation = e.presentation
                    END
            )
    END AS reason
FROM entries AS e
LEFT JOIN collections AS c
    -- A mandate that has been moved is another agent's tenant.
    ON e.organisation = c.organisation AND c.collection_id = CASE e.about
        WHEN 'collection' THEN e.id::bigint
        WHEN 'claim'
            THEN (
                SELECT min(k.collection_id) FROM claimed_collections AS k
                WHERE k.claim_id = e.id
            )
        WHEN 'refund'
            THEN (
                SELECT min(h.collection_id) FROM hand_payments AS h
                WHERE
                    h.organisation = e.organisation AND h.reference = e.id
                    -- A reference that was undone may since have been used for something else.
                    AND h.recorded_at = e.recorded_at AND h.amount_pence = -e.amount_pence
            )
    END
LEFT JOIN mandates AS m ON c.mandate_id = m.mandate_id;

COMMENT ON VIEW reporting.statement_lines IS
'One row each time that what we owe an agent changed: the ledger''s `agent` account, with the '
'payer of each entry. An organisation''s rows sum to what it is owed. `bacs statement` is made '
'from it.';
COMMENT ON COLUMN reporting.statement_lines.entry_id IS
'As in `ledger`. Unique, and rises in the order posted.';
COMMENT ON COLUMN reporting.statement_lines.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.statement_lines.recorded_at IS
'When it was posted. This decides which statement it is on, so late news never changes a '
'statement already sent.';
COMMENT ON COLUMN reporting.statement_lines.kind IS
'What happened. `collection`: a payer was debited; one that bounced has this line and a return. '
'`return`: the payer''s bank took it back. `claim`: the payer claimed under the Direct Debit '
'Guarantee. `claim_cancelled`: that was dropped. `refund`: a person refunded the payer. `forward`: '
'the agent was paid. `forward_returned`: that came back. `paid_by_hand`: a person paid the agent. '
'`from_agent`: the agent made good a shortfall or, if negative, was paid that back.';
COMMENT ON COLUMN reporting.statement_lines.amount_pence IS
'In pence: positive if the agent is owed more, and negative if less.';
COMMENT ON COLUMN reporting.statement_lines.is_reversal IS
'True if it undoes an earlier line of the same kind. Keep these rows when summing.';
COMMENT ON COLUMN reporting.statement_lines.occurred_on IS
'The day that it counts for, as in `ledger`: for a collection or a return, the day of the debit.';
COMMENT ON COLUMN reporting.statement_lines.collection_id IS
'Joins to `collections`. For a claim on several, the first. Null for money to or from the agent, '
'a claim that matches none, a refund that was undone, and a mandate that has since been moved to '
'another organisation.';
COMMENT ON COLUMN reporting.statement_lines.mandate_id IS
'Modulr''s id for that collection''s mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.statement_lines.payer_name IS 'The payer, as in `mandates`.';
COMMENT ON COLUMN reporting.statement_lines.payer_reference IS
'The agent''s reference for the payer, as in `mandates.reference`.';
COMMENT ON COLUMN reporting.statement_lines.due_date IS 'When that collection was due.';
COMMENT ON COLUMN reporting.statement_lines.bank_reference IS
'The reference of the forward or the payment by hand, or Modulr''s id for the claim. Null for a '
'collection or a return.';
COMMENT ON COLUMN reporting.statement_lines.reason IS
'The bank''s reason for a return or a claim, in plain words.';
