-- Modulr accepted each mandate's May rent, so June's needs no look-up.
INSERT INTO collections (
    organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
    collection_date, receipt_date, selected_on, submission, queued, outcome, cause, changed_at
)
SELECT
    organisation, mandate_id, '2026-05-01-1M', '2026-05-01', '2026-05-31', '2026-05-01',
    amount_pence, '2026-05-01', '2026-05-07', '2026-04-28', 'submitted', FALSE, 'collected',
    'Modulr reported success', '2026-05-05'
FROM mandates;
