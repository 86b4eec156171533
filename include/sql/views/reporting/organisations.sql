CREATE OR REPLACE VIEW reporting.organisations AS
SELECT
    organisation,
    holding_account IS NOT NULL AND client_account IS NOT NULL AS is_forwarded_to,
    hold_hours,
    reserve_minimum_pence,
    risk_factor
FROM organisations;

COMMENT ON VIEW reporting.organisations IS
'One row for each letting agent, with the settings that decide when it is paid.';
COMMENT ON COLUMN reporting.organisations.organisation IS
'The id given to `bacs organisations add`. Unique.';
COMMENT ON COLUMN reporting.organisations.is_forwarded_to IS
'True if it has Griffin accounts. Otherwise its rent stays at Modulr until a person pays it.';
COMMENT ON COLUMN reporting.organisations.hold_hours IS
'How long its rent is held at Griffin before it may be forwarded.';
COMMENT ON COLUMN reporting.organisations.reserve_minimum_pence IS 'Its least reserve, in pence.';
COMMENT ON COLUMN reporting.organisations.risk_factor IS
'The fraction of 30 days'' rent to keep in reserve, if that is more: 0.05 is 5%.';
