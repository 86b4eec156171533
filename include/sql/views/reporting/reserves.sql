CREATE OR REPLACE VIEW reporting.reserves AS
SELECT
    calculation_id,
    organisation,
    calculated_at,
    collected_pence,
    risk_factor,
    minimum_pence,
    required_pence,
    holding_pence,
    free_pence,
    forwardable_pence
FROM reserve_calculations;

COMMENT ON VIEW reporting.reserves IS
'One row each time that we worked out how much could be forwarded to an agent, which is at least '
'once a working day. These are snapshots: take an organisation''s latest, and never sum over '
'time.';
COMMENT ON COLUMN reporting.reserves.calculation_id IS
'Unique, and rises with time. An organisation''s highest is its latest.';
COMMENT ON COLUMN reporting.reserves.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.reserves.calculated_at IS 'When it was worked out.';
COMMENT ON COLUMN reporting.reserves.collected_pence IS
'Rent collected in the 30 days to then, in pence, including any clawed back afterwards.';
COMMENT ON COLUMN reporting.reserves.risk_factor IS
'The fraction of `collected_pence` to keep in reserve: 0.05 is 5%.';
COMMENT ON COLUMN reporting.reserves.minimum_pence IS
'The organisation''s least reserve, in pence.';
COMMENT ON COLUMN reporting.reserves.required_pence IS
'The reserve to keep, in pence: `collected_pence` times `risk_factor`, rounded up, or '
'`minimum_pence` if that is more.';
COMMENT ON COLUMN reporting.reserves.holding_pence IS
'The ledger''s balance of the holding account, in pence.';
COMMENT ON COLUMN reporting.reserves.free_pence IS
'The agent''s money in the holding account, in pence, after clawbacks, claims and forwards under '
'way. It is never more than Griffin says is available. What is not forwarded of it is the '
'reserve. Negative is a shortfall.';
COMMENT ON COLUMN reporting.reserves.forwardable_pence IS
'What could be forwarded then, in pence: rent past its hold period, as far as `free_pence` '
'exceeded `required_pence`.';
