-- A payment is heard of at most twice: its webhook describes it, and a poll vouches for it.
INSERT INTO payins AS p (
    payment_id, account_id, payin_type, amount_pence, credited_at, credited_on, payer_name,
    reference, scheme_id, notified, polled
)
VALUES (
    :payment_id, :account_id, :payin_type, :amount_pence, :credited_at, :credited_on, :payer_name,
    :reference, :scheme_id, NOT :polled, :polled
)
ON CONFLICT (payment_id) DO UPDATE
    SET
        account_id = CASE WHEN excluded.polled THEN excluded.account_id ELSE p.account_id END,
        payin_type = CASE WHEN excluded.polled THEN excluded.payin_type ELSE p.payin_type END,
        amount_pence = CASE WHEN excluded.polled THEN excluded.amount_pence ELSE p.amount_pence END,
        payer_name = coalesce(p.payer_name, excluded.payer_name),
        reference = coalesce(p.reference, excluded.reference),
        scheme_id = coalesce(p.scheme_id, excluded.scheme_id),
        notified = TRUE,
        polled = TRUE
    WHERE p.polled <> p.notified AND p.polled <> excluded.polled
RETURNING
    p.amount_pence, p.payin_type,
    (
        SELECT o.organisation FROM organisations AS o
        WHERE o.modulr_account = p.account_id -- noqa: RF01
    ) AS organisation;
