SELECT * FROM reporting.collection_history  -- noqa: AM04
WHERE changed_at BETWEEN :first_instant AND :last_instant
ORDER BY history_id;
