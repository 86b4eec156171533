WITH shown AS (
    SELECT
        s.file_row, s.mandate_id, k.passed_over_due,
        CASE
            WHEN k.mandate_id IS NULL THEN 'added'
            ELSE concat_ws(
                '; ',
                'changed ' || nullif(k.differences, ''),
                CASE WHEN k.not_revived THEN 'not revived' END
            )
        END AS change
    FROM staged AS s
    LEFT JOIN known AS k ON s.mandate_id = k.mandate_id
    WHERE k.mandate_id IS NULL OR k.differences <> '' OR k.not_revived
    ORDER BY s.file_row
    LIMIT :limit
)

SELECT
    m.mandate_id, m.payer_name, m.amount_pence, m.status, s.change, m.frequency, m.collection_day,
    m.end_date, m.next_anchor,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    nullif(m.passed_over_due, s.passed_over_due) AS passed_over
FROM shown AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON m.organisation = o.organisation
ORDER BY s.file_row;
