WITH followed AS (
    UPDATE mandates AS m SET
        next_anchor = p.next_anchor,
        ours_since = p.ours_since,
        passed_over_due = coalesce(p.passed_over[cardinality(p.passed_over)], m.passed_over_due),
        passed_over_until = coalesce(p.passed_over_until, m.passed_over_until),
        followed_status = m.status,
        followed_version = m.terms_version
    FROM
        json_to_recordset(:positions)
            AS p (
                mandate_id text, next_anchor date, ours_since timestamptz, passed_over date[],
                passed_over_until date
            )
    WHERE m.mandate_id = p.mandate_id
    RETURNING m.mandate_id, m.status, p.passed_over
)

INSERT INTO mandate_history (mandate_id, status, cause, passed_over, changed_at)
SELECT mandate_id, status, :cause, passed_over, :now FROM followed;
