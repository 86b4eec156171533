-- Only years that are not stored at all: what came from the live feed is fresher than this.
INSERT INTO bank_holidays (division, day, title)
SELECT n.division, n.day, n.title
FROM json_to_recordset(:holidays) AS n (division text, day date, title text)
WHERE NOT EXISTS (
    SELECT 1 FROM bank_holidays AS h
    WHERE h.division = n.division AND extract(YEAR FROM h.day) = extract(YEAR FROM n.day)
);
