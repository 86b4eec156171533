CREATE OR REPLACE VIEW reporting.transfers AS
SELECT
    reference,
    organisation,
    kind,
    amount_pence,
    netted_pence,
    state,
    detail,
    created_at,
    arrived_at,
    updated_at
FROM transfers;

COMMENT ON VIEW reporting.transfers IS
'One row for each payment that we planned from Modulr to Griffin, or from Griffin to an agent. '
'Sum only `arrived` rows for money that has moved.';
COMMENT ON COLUMN reporting.transfers.reference IS
'Our reference, as on both banks'' statements. Unique.';
COMMENT ON COLUMN reporting.transfers.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.transfers.kind IS
'Which leg it is. `sweep`: from the collection account at Modulr to the holding account at '
'Griffin. `forward`: from there to the agent''s client account.';
COMMENT ON COLUMN reporting.transfers.amount_pence IS
'The amount of the payment, in pence, after any netting. Always positive.';
COMMENT ON COLUMN reporting.transfers.netted_pence IS
'Rent that a sweep left at Modulr, in pence, to make good items returned after an earlier sweep. '
'Negative if it also carried rent that an earlier sweep had left there. 0 for a forward.';
COMMENT ON COLUMN reporting.transfers.state IS
'How far it has got. `planned`: decided on, and the bank may or may not have it. `sent`: the '
'bank has it. `paid`: a sweep has left Modulr. `arrived`: it reached its account. `failed`: it '
'never left, and its rent goes in a later transfer. `returned`: it left and came back, and its '
'rent goes in a later transfer. `unrecorded`: found at the bank but not in our books, and '
'waiting for an operator.';
COMMENT ON COLUMN reporting.transfers.detail IS
'The bank''s last word on it, or why we gave it up. May be null.';
COMMENT ON COLUMN reporting.transfers.created_at IS
'When we planned it or, if it was unrecorded, found it.';
COMMENT ON COLUMN reporting.transfers.arrived_at IS
'When we saw that it had arrived. A sweep''s hold period runs from then. Null if it never has.';
COMMENT ON COLUMN reporting.transfers.updated_at IS
'Moves whenever any other column of this row does. By the database server''s clock.';
