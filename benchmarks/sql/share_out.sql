-- Share the book among the agents. Nothing is due before July for every fifth, and for the others
-- only the rent of the 1st is.
UPDATE mandates SET
    organisation = 'agent' || mod(substr(mandate_id, 2)::int / 4, current_setting('bench.agents')::int);

UPDATE planned_series AS s SET
    organisation = m.organisation,
    next_nominal = CASE
        WHEN s.collection_day = 1 AND mod(substr(m.organisation, 6)::int, 5) > 0 THEN s.next_nominal
        ELSE s.next_nominal + interval '1 month'
    END
FROM mandates AS m
WHERE s.mandate_id = m.mandate_id;
