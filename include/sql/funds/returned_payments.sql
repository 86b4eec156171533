-- Only a credit that Modulr's API vouches for: a forged one would have the rent swept again.
SELECT p.payment_id
FROM payins AS p
INNER JOIN organisations AS o ON p.account_id = o.modulr_account
WHERE
    o.organisation = :organisation AND p.payin_type = 'PO_REV' AND p.polled
    AND p.amount_pence = :amount_pence AND p.credited_at >= :since
    AND NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE t.returned_by = p.payment_id
    )
ORDER BY p.credited_at;
