SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at
FROM transfers
WHERE
    organisation = :organisation AND kind = :kind AND created_at >= :since AND state <> 'unrecorded'
ORDER BY number;
