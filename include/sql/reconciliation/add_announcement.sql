INSERT INTO announcements (notice_id, account_id, collection_date, amount_pence)
VALUES (:key, :account_id, :day, :amount_pence)
ON CONFLICT DO NOTHING;
