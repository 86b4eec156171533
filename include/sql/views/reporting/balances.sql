CREATE OR REPLACE VIEW reporting.balances AS
SELECT
    organisation,
    account::text AS account,
    balance_pence
FROM ledger_balances;

COMMENT ON VIEW reporting.balances IS
'One row for each ledger account that an organisation has used, as it stands now. An '
'organisation''s rows sum to 0.';
COMMENT ON COLUMN reporting.balances.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.balances.account IS 'The account, as in `ledger.account`.';
COMMENT ON COLUMN reporting.balances.balance_pence IS
'The sum of `ledger.amount_pence`. Cash held is positive and money owed is negative, so `agent` '
'at -50000 means that £500 is owed to the agent.';
