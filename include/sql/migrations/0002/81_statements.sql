-- A statement reads only the entries posted since its first day. They lie in the order posted, so
-- this finds them at almost no cost to a posting.
CREATE INDEX ledger_entries_by_time ON ledger_entries USING brin (recorded_at)
WITH (autosummarize = TRUE);
