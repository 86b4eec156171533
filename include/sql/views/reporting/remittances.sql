CREATE OR REPLACE VIEW reporting.remittances AS
WITH lines AS (
    SELECT
        t.reference, i.collection_id, i.amount_pence, t.organisation, t.state, t.created_at,
        t.arrived_at
    FROM transfers AS t
    INNER JOIN transfer_items AS i ON t.reference = i.reference
    WHERE t.kind = 'forward'
    UNION ALL
    -- Only a forward that was found at the bank can have paid more than the rent set against it.
    SELECT
        t.reference, NULL AS collection_id, t.amount_pence - filled.pence AS amount_pence,
        t.organisation, t.state, t.created_at, t.arrived_at
    FROM transfers AS t
    CROSS JOIN
        LATERAL (
            SELECT coalesce(sum(i.amount_pence), 0)::bigint AS pence FROM transfer_items AS i
            WHERE i.reference = t.reference
        ) AS filled
    WHERE t.kind = 'forward' AND t.amount_pence <> filled.pence
    UNION ALL
    SELECT
        h.reference, h.collection_id, h.amount_pence, h.organisation, 'paid_by_hand' AS state,
        h.recorded_at AS created_at, h.recorded_at AS arrived_at
    FROM hand_payments AS h
    WHERE h.paid_to = 'agent'
)

SELECT
    l.reference AS transfer_reference,
    l.collection_id,
    c.mandate_id,
    l.amount_pence,
    l.organisation,
    l.state,
    m.payer_name,
    m.reference AS payer_reference,
    c.due_date,
    c.amount_pence AS collection_pence,
    l.created_at,
    l.arrived_at
FROM lines AS l
LEFT JOIN collections AS c ON l.collection_id = c.collection_id
LEFT JOIN mandates AS m ON c.mandate_id = m.mandate_id;

COMMENT ON VIEW reporting.remittances IS
'The lines of each payment to an agent: one row for each collection whose rent it carries. A '
'payment''s lines always sum to the bank''s figure. Rent in one that failed or was returned is '
'listed again in a later one, so sum only `arrived` and `paid_by_hand` rows for money paid.';
COMMENT ON COLUMN reporting.remittances.transfer_reference IS
'The reference on the bank''s statement. Joins to `transfers.reference`, unless it was paid by '
'hand.';
COMMENT ON COLUMN reporting.remittances.collection_id IS
'Joins to `collections`. Null for the part of a forward, found at the bank after a restore, that '
'no rent has yet been set against.';
COMMENT ON COLUMN reporting.remittances.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.remittances.amount_pence IS
'How much of the collection this payment carries, in pence. A later clawback does not change it.';
COMMENT ON COLUMN reporting.remittances.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.remittances.state IS
'The forward''s, as in `transfers.state`. `paid_by_hand`: a person paid the agent, and recorded '
'it.';
COMMENT ON COLUMN reporting.remittances.payer_name IS 'The payer, as in `mandates`.';
COMMENT ON COLUMN reporting.remittances.payer_reference IS
'The agent''s reference for the payer, as in `mandates.reference`.';
COMMENT ON COLUMN reporting.remittances.due_date IS 'When the rent was due.';
COMMENT ON COLUMN reporting.remittances.collection_pence IS
'The whole collection, in pence. If it is more than `amount_pence`, the rest went in another '
'payment, is still held, or was claimed back or refunded.';
COMMENT ON COLUMN reporting.remittances.created_at IS
'When the forward was planned or found, or the payment by hand was recorded.';
COMMENT ON COLUMN reporting.remittances.arrived_at IS
'When we learnt that the agent had it. Null if they never have.';
