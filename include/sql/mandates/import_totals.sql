SELECT
    count(*) AS total,
    count(*) FILTER (WHERE k.differences <> '') AS changed,
    count(*) FILTER (WHERE k.not_revived) AS not_revived,
    count(*) FILTER (
        WHERE CASE
            WHEN k.mandate_id IS NULL THEN s.passed_over_due IS NOT NULL
            WHEN k.differences <> ''
                THEN k.passed_over_due IS DISTINCT FROM (
                    SELECT m.passed_over_due FROM mandates AS m
                    WHERE m.mandate_id = k.mandate_id
                )
        END
    ) AS passed_over
FROM staged AS s
LEFT JOIN known AS k ON s.mandate_id = k.mandate_id;
