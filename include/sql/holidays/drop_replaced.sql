DELETE FROM bank_holidays AS h
USING json_to_recordset(:holidays) AS n (division text, day date)
WHERE
    h.added_by IS NULL
    AND h.division = n.division AND extract(YEAR FROM h.day) = extract(YEAR FROM n.day);
