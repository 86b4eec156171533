SELECT subject, event, revision, organisation, debit, credit, amount_pence
FROM ledger_entries
WHERE subject = any(:subjects)
ORDER BY subject, event, revision;
