CREATE OR REPLACE VIEW reporting.forecast AS
SELECT
    organisation,
    collection_date,
    receipt_date,
    collections,
    amount_pence,
    calculated_at
FROM forecast;

COMMENT ON VIEW reporting.forecast IS
'One row for each organisation and collection date from today to 90 days ahead: collections '
'already recorded and on course, retries of unpaid rent, and active mandates'' coming '
'instalments. It assumes that everyone pays, and leaves out pending mandates. It is replaced '
'every half hour, and ends early if the stored bank holidays do.';
COMMENT ON COLUMN reporting.forecast.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.forecast.collection_date IS
'The working day on which the payers will be debited.';
COMMENT ON COLUMN reporting.forecast.receipt_date IS
'When that money can be relied on: `collection_date` plus the organisation''s receipt days.';
COMMENT ON COLUMN reporting.forecast.collections IS 'How many debits are expected.';
COMMENT ON COLUMN reporting.forecast.amount_pence IS 'Their total, in pence.';
COMMENT ON COLUMN reporting.forecast.calculated_at IS
'When the forecast was last rebuilt. The same on every row. A change to one mandate is shown at '
'once, and does not move it.';
