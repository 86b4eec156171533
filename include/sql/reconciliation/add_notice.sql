INSERT INTO credit_notices (notice_id, account_id, amount_pence, payer_name, reference, expected_on)
VALUES (:key, :account_id, :amount_pence, :payer_name, :reference, :expected_on)
ON CONFLICT (notice_id) DO NOTHING;
