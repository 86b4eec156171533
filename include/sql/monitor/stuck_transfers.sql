SELECT reference, organisation, kind, amount_pence, state, changed_at FROM transfers
WHERE state IN ('planned', 'sent', 'paid') AND changed_at < :before
ORDER BY reference;
