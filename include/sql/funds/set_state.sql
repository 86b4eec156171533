UPDATE transfers SET
    state = :state,
    provider_id = coalesce(:provider_id, provider_id),
    detail = :detail,
    in_doubt_until = NULL,
    changed_at = :now,
    arrived_at = CASE WHEN :state = 'arrived' THEN :now ELSE arrived_at END
WHERE reference = :reference;
