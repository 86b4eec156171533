COPY ledger_entries (
    organisation, subject, revision, recorded_at, event, debit, credit, amount_pence, occurred_on,
    note
) FROM STDIN (FORMAT binary); -- noqa: PRS
