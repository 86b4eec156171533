-- Null in what an earlier release wrote, where only the row before can tell.
ALTER TABLE mandate_history ADD COLUMN earlier_status text;
