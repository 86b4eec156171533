SELECT
    collection_date,
    submitted_pence + represented_pence AS presented_pence,
    announced_pence, paid_in_pence
FROM reporting.daily_reconciliation
WHERE
    organisation = :organisation AND collection_date >= :since AND collection_date < :today
    AND (difference_pence <> 0 OR announced_pence <> paid_in_pence);
