UPDATE collections AS c SET
    outcome = v.outcome,
    outcome_reason = v.reason_code,
    presented_on = v.presented_on,
    paid = v.paid,
    confirmed = v.confirmed,
    cause = CASE WHEN c.outcome IS DISTINCT FROM v.outcome THEN v.cause ELSE c.cause END,
    changed_at = CASE WHEN c.outcome IS DISTINCT FROM v.outcome THEN :now ELSE c.changed_at END
FROM
    json_to_recordset(:verdicts)
        AS v (
            collection_id bigint, outcome text, reason_code text, presented_on date, paid boolean,
            confirmed boolean, cause text
        )
WHERE
    c.collection_id = v.collection_id
    AND (c.outcome, c.outcome_reason, c.presented_on, c.paid, c.confirmed)
    IS DISTINCT FROM (v.outcome, v.reason_code, v.presented_on, v.paid, v.confirmed);
