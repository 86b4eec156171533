SELECT count(*) > 0 AS found FROM alerts
WHERE resolved_at IS NULL AND cause_key = :cause_key;
