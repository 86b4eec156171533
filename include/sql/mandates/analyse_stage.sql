ANALYZE staged (mandate_id);
