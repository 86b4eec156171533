SELECT status, funds_status, count(*) AS items, sum(amount_pence)::bigint AS pence
FROM reporting.collections
GROUP BY status, funds_status
ORDER BY
    array_position(ARRAY['scheduled', 'submitted', 'collected', 'failed', 'clawback'], status),
    array_position(ARRAY['collected', 'swept', 'held', 'forwarded'], funds_status);
