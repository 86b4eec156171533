UPDATE credit_notices AS n SET payment_id = p.payment_id
FROM json_to_recordset(:pairs) AS p (notice_id text, payment_id text)
WHERE n.notice_id = p.notice_id AND n.payment_id IS DISTINCT FROM p.payment_id;
