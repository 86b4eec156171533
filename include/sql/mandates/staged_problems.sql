WITH repeated AS (
    SELECT mandate_id, min(file_row) AS first_row FROM staged
    GROUP BY mandate_id
    HAVING count(*) > 1
)

SELECT
    s.file_row, 'mandate_id' AS heading, s.mandate_id || ' is also on row ' || r.first_row AS cause
FROM staged AS s
INNER JOIN repeated AS r ON s.mandate_id = r.mandate_id AND s.file_row > r.first_row
UNION ALL
SELECT
    s.file_row, 'organisation' AS heading,
    s.mandate_id || ' belongs to ' || m.organisation || ', and a mandate cannot move' AS cause
FROM staged AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id AND s.organisation <> m.organisation;
