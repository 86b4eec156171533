-- name: bacs_days
-- The days on which Bacs is closed, apart from weekends.
SELECT day FROM bank_holidays
WHERE division = 'england-and-wales'
ORDER BY day;

-- name: list
-- The holidays from a day on, for people to read.
SELECT day, title, added_by FROM bank_holidays
WHERE division = 'england-and-wales' AND day >= :since
ORDER BY day;

-- name: seed
-- Fill in holidays from the bundled copy of GOV.UK's feed.
-- Only years that are not stored at all: what came from the live feed is fresher than this.
INSERT INTO bank_holidays (division, day, title)
SELECT n.division, n.day, n.title
FROM json_to_recordset(:holidays) AS n (division text, day date, title text)
WHERE NOT EXISTS (
    SELECT 1 FROM bank_holidays AS h
    WHERE h.division = n.division AND extract(YEAR FROM h.day) = extract(YEAR FROM n.day)
);

-- name: drop_replaced
-- Drop the stored holidays of each year that a fresh feed covers.
DELETE FROM bank_holidays AS h
USING json_to_recordset(:holidays) AS n (division text, day date)
WHERE
    h.added_by IS NULL
    AND h.division = n.division AND extract(YEAR FROM h.day) = extract(YEAR FROM n.day);

-- name: store
-- Store holidays from the feed, or from an operator.
INSERT INTO bank_holidays (division, day, title, added_by)
SELECT n.division, n.day, n.title, :added_by
FROM json_to_recordset(:holidays) AS n (division text, day date, title text)
ON CONFLICT (division, day) DO UPDATE SET title = excluded.title, added_by = excluded.added_by;

-- name: note_refresh
-- Note when the feed was last read.
UPDATE installation SET holidays_refreshed_at = :now;

-- name: remove_added
-- Remove a holiday that an operator added.
DELETE FROM bank_holidays
WHERE day = :day AND added_by IS NOT NULL;

-- name: refreshed_at
-- When the feed was last read.
SELECT holidays_refreshed_at FROM installation;
