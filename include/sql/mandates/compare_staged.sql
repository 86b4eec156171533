-- A cancelled mandate is never revived, and a status that the file leaves out is left alone.
CREATE TEMPORARY TABLE known ON COMMIT DROP AS
WITH compared AS (
    SELECT
        s.mandate_id, m.passed_over_due, n.own_status,
        m.status NOT IN ('active', 'pending') AND coalesce(s.status, '') = 'active'
        AND (n.own_status <> 'active' OR coalesce(m.provider_status, '') = m.status) AS not_revived,
        concat_ws(
            ', ',
            CASE WHEN m.reference <> s.reference THEN 'reference' END,
            CASE WHEN m.payer_name <> s.payer_name THEN 'payer_name' END,
            CASE WHEN m.own_status <> n.own_status THEN 'status' END
        ) AS details,
        concat_ws(
            ', ',
            CASE WHEN m.amount_pence <> s.amount_pence THEN 'amount' END,
            CASE WHEN m.frequency <> s.frequency THEN 'frequency' END,
            CASE WHEN m.collection_day IS DISTINCT FROM s.collection_day THEN 'collection_day' END,
            CASE WHEN m.start_date <> s.start_date THEN 'start_date' END,
            CASE WHEN m.end_date IS DISTINCT FROM s.end_date THEN 'end_date' END,
            CASE WHEN m.month_end_policy IS DISTINCT FROM s.month_end_policy THEN 'policy' END
        ) AS terms
    FROM staged AS s
    INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
    CROSS JOIN LATERAL ( -- noqa: ST05
        SELECT
            CASE
                WHEN m.own_status = 'cancelled' THEN 'cancelled'
                WHEN m.own_status = 'suspended' AND s.status = 'pending' THEN 'suspended'
                ELSE coalesce(s.status, m.own_status)
            END AS own_status
    ) AS n
)

SELECT
    mandate_id, passed_over_due, own_status, not_revived,
    terms <> '' AS new_terms,
    concat_ws(', ', nullif(terms, ''), nullif(details, '')) AS differences
FROM compared;
