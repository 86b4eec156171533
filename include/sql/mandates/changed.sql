-- An instalment that was passed over may have been collected by the previous system, so it covers
-- its period too, unless the mandate now starts after it.
SELECT
    m.mandate_id, m.status, m.followed_status, m.frequency, m.collection_day, m.start_date,
    m.end_date, m.next_anchor, m.ours_since,
    m.terms_version <> m.followed_version AS terms_changed,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    greatest(
        CASE WHEN m.passed_over_due >= m.start_date THEN m.passed_over_until END,
        (
            SELECT max(c.period_end) FROM collections AS c
            WHERE
                c.mandate_id = m.mandate_id
                AND c.submission_reason IS DISTINCT FROM 'ALREADY_COVERED'
        )
    ) AS covered_until
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status <> m.followed_status OR m.terms_version <> m.followed_version
ORDER BY m.mandate_id
LIMIT :limit;
