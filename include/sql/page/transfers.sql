SELECT reference, organisation, kind, amount_pence, state, created_at FROM transfers
ORDER BY created_at DESC, reference ASC
LIMIT :limit;
