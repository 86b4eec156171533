UPDATE collections SET
    submission = 'scheduled',
    submission_reason = NULL,
    queued = TRUE,
    released_for = :collection_date,
    attempt = attempt + 1,
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id AND status IN ('missed', 'rejected', 'cancelled');
