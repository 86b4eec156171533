UPDATE landing.modulr_events AS e SET outcome = m.outcome, pending = m.again, exception_key = m.key
FROM json_to_recordset(:marks) AS m (id bigint, outcome text, again boolean, key text)
WHERE e.event_id = m.id;
