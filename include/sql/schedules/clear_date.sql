-- What Modulr already holds for a date outranks what we were only planning for it.
UPDATE collections SET
    submission = 'missed',
    submission_reason = 'DATE_TAKEN',
    queued = TRUE,
    cause = 'Modulr holds another collection of this mandate on the same date',
    changed_at = :now
WHERE
    mandate_id = :mandate_id AND collection_date = :collection_date
    AND instalment <> :instalment AND submission = 'scheduled';
