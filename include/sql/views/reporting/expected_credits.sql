CREATE OR REPLACE VIEW reporting.expected_credits AS
SELECT
    o.organisation,
    coalesce(n.account_id, p.account_id) AS account_id,
    coalesce(n.amount_pence, p.amount_pence) AS amount_pence,
    coalesce(n.payer_name, p.payer_name) AS payer_name,
    coalesce(n.reference, p.reference) AS reference,
    coalesce(n.expected_on, p.credited_on) AS value_date,
    p.payment_id,
    p.credited_at,
    CASE
        WHEN n.notice_id IS NULL THEN 'unannounced'
        WHEN p.credited_on < n.expected_on THEN 'credited_early'
        WHEN p.payment_id IS NOT NULL THEN 'credited'
        WHEN n.overdue THEN 'overdue'
        ELSE 'expected'
    END AS status
FROM credit_notices AS n
FULL JOIN payins AS p ON n.payment_id = p.payment_id
LEFT JOIN organisations AS o ON coalesce(n.account_id, p.account_id) = o.modulr_account
WHERE n.notice_id IS NOT NULL OR p.payin_type = 'PI_BACS';

COMMENT ON VIEW reporting.expected_credits IS
'One row for each Bacs Direct Credit, such as housing benefit, that Modulr has announced or paid '
'in. These are not Direct Debits, and are never swept.';
COMMENT ON COLUMN reporting.expected_credits.organisation IS
'The letting agent whose collection account it is for. Null if it is for any other account.';
COMMENT ON COLUMN reporting.expected_credits.account_id IS
'Modulr''s id for the account credited. It is not a bank account number.';
COMMENT ON COLUMN reporting.expected_credits.amount_pence IS
'The amount, in pence. It is money only once `payment_id` is set.';
COMMENT ON COLUMN reporting.expected_credits.payer_name IS
'The sender''s name, if Modulr gave it. Free text.';
COMMENT ON COLUMN reporting.expected_credits.reference IS
'The sender''s payment reference, if Modulr gave it. Free text.';
COMMENT ON COLUMN reporting.expected_credits.value_date IS
'The day on which it was announced to arrive (Bacs day 3) or, if `unannounced`, the day it did.';
COMMENT ON COLUMN reporting.expected_credits.payment_id IS
'Modulr''s id for the payment. Null until the money arrives.';
COMMENT ON COLUMN reporting.expected_credits.credited_at IS
'When the money arrived. Null until it does.';
COMMENT ON COLUMN reporting.expected_credits.status IS
'Where it stands. `expected`: announced, and not yet paid in. `credited_early`: paid in before '
'`value_date`, by early funding. `credited`: paid in on `value_date` or later. `overdue`: '
'`value_date` has gone with no payment. `unannounced`: paid in with no notice.';
