SELECT status FROM mandates
WHERE mandate_id = :mandate_id;
