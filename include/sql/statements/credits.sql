-- name: add_announcement
-- Store Modulr's notice of a day's gross collections.
INSERT INTO announcements (notice_id, account_id, collection_date, amount_pence)
VALUES (:key, :account_id, :day, :amount_pence)
ON CONFLICT DO NOTHING;

-- name: add_notice
-- Store Modulr's notice of a Direct Credit.
INSERT INTO credit_notices (notice_id, account_id, amount_pence, payer_name, reference, expected_on)
VALUES (:key, :account_id, :amount_pence, :payer_name, :reference, :expected_on)
ON CONFLICT (notice_id) DO NOTHING;

-- name: save_payin
-- Store a payment into a Modulr account.
-- Its webhook gives the payer and reference. Modulr's API gives the amount that counts.
INSERT INTO payins AS p (
    payment_id, account_id, payin_type, amount_pence, credited_at, credited_on, payer_name,
    reference, scheme_id, notified, polled, quotes, event_id, recorded_at
)
VALUES (
    :payment_id, :account_id, :payin_type, :amount_pence, :credited_at, :credited_on, :payer_name,
    :reference, :scheme_id, NOT :polled, :polled, CASE WHEN :polled THEN :quotes END, :event_id,
    :received_at
)
ON CONFLICT (payment_id) DO UPDATE
    SET
        account_id = CASE WHEN excluded.polled THEN excluded.account_id ELSE p.account_id END,
        payin_type = CASE WHEN excluded.polled THEN excluded.payin_type ELSE p.payin_type END,
        amount_pence = CASE WHEN excluded.polled THEN excluded.amount_pence ELSE p.amount_pence END,
        payer_name = coalesce(p.payer_name, excluded.payer_name),
        reference = coalesce(p.reference, excluded.reference),
        scheme_id = coalesce(p.scheme_id, excluded.scheme_id),
        quotes = coalesce(p.quotes, excluded.quotes),
        notified = TRUE,
        polled = TRUE
    WHERE p.polled <> p.notified AND p.polled <> excluded.polled
RETURNING
    p.amount_pence, p.payin_type,
    (
        SELECT o.organisation FROM organisations AS o
        WHERE o.modulr_account = p.account_id -- noqa: RF01
    ) AS organisation;

-- name: like_notices
-- The notices of one amount to one account.
SELECT
    notice_id AS key, notice_id AS scheme_id, expected_on AS day, payer_name, reference,
    TRUE AS described
FROM credit_notices
WHERE account_id = :account_id AND amount_pence = :amount_pence;

-- name: like_payins
-- The Direct Credits of one amount to one account.
SELECT
    payment_id AS key, scheme_id, credited_on AS day, payer_name, reference, notified AS described
FROM payins
WHERE account_id = :account_id AND payin_type = 'PI_BACS' AND amount_pence = :amount_pence;

-- name: save_pairs
-- Store which payment each notice announced.
UPDATE credit_notices AS n SET payment_id = p.payment_id
FROM json_to_recordset(:pairs) AS p (notice_id text, payment_id text)
WHERE n.notice_id = p.notice_id AND n.payment_id IS DISTINCT FROM p.payment_id;
