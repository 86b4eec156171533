-- name: entries_of
-- Everything posted about these subjects, in order.
SELECT subject, event, revision, organisation, debit, credit, amount_pence
FROM ledger_entries
WHERE subject = any(:subjects)
ORDER BY subject, event, revision;

-- name: append
-- Append entries.
COPY ledger_entries (
    organisation, subject, revision, recorded_at, event, debit, credit, amount_pence, occurred_on,
    note
) FROM STDIN (FORMAT binary); -- noqa: PRS
