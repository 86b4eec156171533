INSERT INTO bank_holidays (division, day, title, added_by)
SELECT n.division, n.day, n.title, :added_by
FROM json_to_recordset(:holidays) AS n (division text, day date, title text)
ON CONFLICT (division, day) DO UPDATE SET title = excluded.title, added_by = excluded.added_by;
