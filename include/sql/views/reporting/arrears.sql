CREATE OR REPLACE VIEW reporting.arrears AS
SELECT
    b.collection_id,
    b.organisation,
    b.mandate_id,
    m.payer_name,
    b.owed_pence AS amount_pence,
    b.due_date,
    b.bounced_on,
    b.seen_at,
    b.reason_code,
    b.reason,
    b.presentation AS times_unpaid,
    coalesce(b.presented_again_on, r.expected_on) AS retried_for
FROM bounces AS b
INNER JOIN mandates AS m ON b.mandate_id = m.mandate_id
LEFT JOIN retries AS r
    ON b.collection_id = r.collection_id AND b.presentation = r.presentation AND r.state = 'sent'
WHERE b.settled_as IS NULL AND NOT b.waived;

COMMENT ON VIEW reporting.arrears IS
'One row for each collection that came back unpaid and is still owed. It appears once Modulr''s '
'API lists the return, and goes when it is collected, settled or skipped. Rent that was never '
'presented is in `collections`, and rent refunded under an indemnity claim is in `clawbacks`.';
COMMENT ON COLUMN reporting.arrears.collection_id IS 'Unique. Joins to `collections`.';
COMMENT ON COLUMN reporting.arrears.organisation IS 'The letting agent.';
COMMENT ON COLUMN reporting.arrears.mandate_id IS 'The mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.arrears.payer_name IS 'Who owes it.';
COMMENT ON COLUMN reporting.arrears.amount_pence IS
'What is owed, in pence: the whole collection, or less if an amendment that came too late had '
'lowered it.';
COMMENT ON COLUMN reporting.arrears.due_date IS 'When it fell due.';
COMMENT ON COLUMN reporting.arrears.bounced_on IS
'The collection date of its latest presentation that came back.';
COMMENT ON COLUMN reporting.arrears.seen_at IS 'When Modulr''s API first showed us that return.';
COMMENT ON COLUMN reporting.arrears.reason_code IS 'As in `clawbacks`.';
COMMENT ON COLUMN reporting.arrears.reason IS 'What `reason_code` means, in plain words.';
COMMENT ON COLUMN reporting.arrears.times_unpaid IS 'How many presentations have come back.';
COMMENT ON COLUMN reporting.arrears.retried_for IS
'The collection date of a retry that Modulr has accepted since. Null if there is none. A retry '
'that is still to be asked for shows in `bacs mandates plan`.';
