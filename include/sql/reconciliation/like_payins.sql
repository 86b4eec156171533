SELECT payment_id, scheme_id, credited_on, payer_name, reference, notified
FROM payins
WHERE account_id = :account_id AND payin_type = 'PI_BACS' AND amount_pence = :amount_pence;
