-- Returns the organisations that have just lost money which was already swept.
WITH found AS (
    SELECT f.* FROM json_to_recordset(:clawbacks) AS f (
        collection_id bigint, presentation integer, claim_id text, kind text, reason_code text,
        reason text, occurred_on date, reversed boolean
    )
),

-- What looked like an unpaid item can turn out to be our own cancellation.
dropped AS (
    DELETE FROM clawbacks AS k
    WHERE
        k.collection_id = any(:ids) AND k.presentation IS NOT NULL
        AND (k.collection_id, k.presentation) NOT IN (
            SELECT f.collection_id, f.presentation FROM found AS f
            WHERE f.presentation IS NOT NULL
        )
),

saved AS (
    INSERT INTO clawbacks (
        collection_id, presentation, claim_id, kind, reason_code, reason, occurred_on, reversed,
        after_sweep, after_forward, recorded_at
    )
    SELECT
        f.collection_id, f.presentation, f.claim_id, f.kind, f.reason_code, f.reason,
        f.occurred_on, f.reversed, c.swept_pence > 0, c.forwarded_pence > 0, :now
    FROM found AS f
    INNER JOIN collections AS c ON f.collection_id = c.collection_id
    ON CONFLICT (collection_id, presentation, claim_id) DO UPDATE
        SET
            kind = excluded.kind,
            reason_code = excluded.reason_code,
            reason = excluded.reason,
            occurred_on = excluded.occurred_on,
            reversed = excluded.reversed
    RETURNING collection_id, after_sweep AND NOT reversed AND recorded_at = :now AS is_news
)

SELECT DISTINCT c.organisation
FROM saved AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE s.is_news;
