UPDATE credit_notices SET overdue = TRUE
WHERE payment_id IS NULL AND NOT overdue AND expected_on < :today;
