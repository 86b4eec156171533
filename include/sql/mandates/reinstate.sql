UPDATE mandates SET provider_status = 'active', provider_status_at = :now
WHERE mandate_id = :mandate_id AND provider_status = 'cancelled' AND own_status <> 'cancelled';
