UPDATE installation SET holidays_refreshed_at = :now;
