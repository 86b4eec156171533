-- Just after an import or a selection, Postgres still takes these tables to be small.
SELECT set_config('enable_nestloop', 'off', TRUE), set_config('work_mem', '64MB', TRUE);
