CREATE OR REPLACE VIEW reporting.notices AS
SELECT
    notice_id,
    organisation,
    mandate_id,
    kind,
    summary,
    amount_pence,
    collection_date,
    collection_id,
    given_on,
    recorded_by,
    recorded_at
FROM notices;

COMMENT ON VIEW reporting.notices IS
'One row for each mail that a payer was sent, and each notice that a person has recorded giving. '
'Rows are never changed or removed. It holds no address: `bacs notices show` prints the mail.';
COMMENT ON COLUMN reporting.notices.notice_id IS 'Unique, and rises with time.';
COMMENT ON COLUMN reporting.notices.organisation IS 'The letting agent in whose name it was given.';
COMMENT ON COLUMN reporting.notices.mandate_id IS 'The payer''s mandate.';
COMMENT ON COLUMN reporting.notices.kind IS
'What it was. `advance`: notice of all the coming debits, in place of any before. '
'`unpaid`: word of a bounced payment, and of any retry.';
COMMENT ON COLUMN reporting.notices.summary IS 'The amounts and dates that it gave, in words.';
COMMENT ON COLUMN reporting.notices.amount_pence IS
'The first debit that needed this notice, or the one that bounced, in pence.';
COMMENT ON COLUMN reporting.notices.collection_date IS
'The date that it gave for that debit. For a bounce, the date of the retry, or null.';
COMMENT ON COLUMN reporting.notices.collection_id IS 'The collection that bounced. Otherwise null.';
COMMENT ON COLUMN reporting.notices.given_on IS
'The day on which the payer was told. Null if a person recorded only that it was in good time.';
COMMENT ON COLUMN reporting.notices.recorded_by IS
'Who ran `bacs notices record`. Null for a mail.';
COMMENT ON COLUMN reporting.notices.recorded_at IS
'When the mail server took it, or when the person recorded it.';
