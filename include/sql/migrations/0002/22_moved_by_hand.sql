-- Every sweep adds these up, and they are few among the rest.
CREATE INDEX ledger_entries_by_hand ON ledger_entries (organisation)
WHERE event IN ('top-up', 'adjustment', 'from agent');
