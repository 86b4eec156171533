-- Resuming lifts Modulr's suspension too. If that still stands, the next poll puts it back.
UPDATE mandates SET
    own_status = cast(:status AS text),
    provider_status = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN 'active'
        ELSE provider_status
    END,
    provider_status_at = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN :now
        ELSE provider_status_at
    END
WHERE mandate_id = :mandate_id;
