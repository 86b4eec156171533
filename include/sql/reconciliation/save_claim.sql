-- Each column settles on the same value whichever status came first.
WITH saved AS (
    INSERT INTO claims AS k (
        claim_id, organisation, amount_pence, reason_code, statuses, raised_on, polled_status
    )
    VALUES (
        :claim_id, :organisation, :amount_pence, :reason_code,
        jsonb_build_object(cast(:status AS text), cast(:day AS date)), :day, :polled_status
    )
    ON CONFLICT (claim_id) DO UPDATE SET
        organisation = excluded.organisation,
        amount_pence = greatest(k.amount_pence, excluded.amount_pence),
        reason_code = coalesce(k.reason_code, excluded.reason_code),
        statuses = excluded.statuses || k.statuses,
        polled_status = coalesce(
            nullif(k.polled_status, 'NEW'), excluded.polled_status, k.polled_status
        ),
        raised_on = least(k.raised_on, excluded.raised_on)
)

INSERT INTO claimed_collections (collection_id, claim_id)
SELECT unnest(cast(:collection_ids AS bigint[])), :claim_id
ON CONFLICT DO NOTHING;
