-- The table's own trigger writes the history.
INSERT INTO collections (
    organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
    collection_date, receipt_date, selected_on, cause, changed_at
)
SELECT
    organisation, mandate_id, '2026-06-01-1M', '2026-06-01', '2026-06-30', '2026-06-01',
    amount_pence, '2026-06-01', '2026-06-04', '2026-05-27',
    'Selected by the run for Wed 27 May 2026', now()
FROM planned_series
WHERE NOT pending AND organisation = 'agent' AND next_nominal <= '2026-06-01';
