SELECT status, cause, passed_over, changed_at FROM mandate_history
WHERE mandate_id = :id
ORDER BY history_id;
