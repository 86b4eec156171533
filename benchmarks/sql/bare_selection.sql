-- The table's own trigger writes the history.
INSERT INTO collections (
    organisation, mandate_id, instalment, period_start, period_end, due_date, amount_pence,
    collection_date, receipt_date, terms_version, selected_on, cause, changed_at
)
SELECT
    organisation, mandate_id, '2026-06-01-1M', '2026-06-01', '2026-07-01', '2026-06-01',
    amount_pence, '2026-06-01', '2026-06-04', terms_version, '2026-05-27',
    'Selected by the run for Wed 27 May 2026', now()
FROM mandates
WHERE status = 'active' AND organisation = 'agent' AND next_anchor <= '2026-06-01';
