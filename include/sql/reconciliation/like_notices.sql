SELECT notice_id, notice_id AS scheme_id, expected_on, payer_name, reference
FROM credit_notices
WHERE account_id = :account_id AND amount_pence = :amount_pence;
