-- Every collection succeeded a fortnight ago, and Modulr's API has said so.
UPDATE collections SET
    submission = 'submitted', queued = FALSE, outcome = 'collected', paid = TRUE, confirmed = TRUE,
    collection_date = '2026-05-13', presented_on = '2026-05-13';

INSERT INTO ledger_entries (
    organisation, subject, event, debit, credit, amount_pence, occurred_on, recorded_at
)
SELECT
    organisation, 'collection ' || collection_id, 'credited', 'modulr', 'agent', amount_pence,
    collection_date, now()
FROM collections;
