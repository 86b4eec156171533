SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at
FROM transfers
WHERE organisation = :organisation AND state = 'unrecorded'
ORDER BY kind DESC, number ASC;
