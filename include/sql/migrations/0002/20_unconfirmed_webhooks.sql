-- A webhook's body is unsigned. What one reports is kept apart from what Modulr's API has listed,
-- so that it can be taken out again.

-- The webhooks that report an outcome which the API has not. Null if there are none.
ALTER TABLE collections ADD unconfirmed_events bigint[];

-- This may take in too many. Each is worked out afresh before anyone is told of it.
UPDATE collections AS c SET unconfirmed_events = w.event_ids
FROM (
    SELECT f.collection_id, array_agg(f.event_id ORDER BY f.event_id) AS event_ids
    FROM collection_facts AS f
    WHERE NOT f.polled
    GROUP BY f.collection_id
) AS w
WHERE c.collection_id = w.collection_id AND c.outcome IS NOT NULL AND NOT c.confirmed;

CREATE INDEX collections_unconfirmed ON collections (organisation)
WHERE unconfirmed_events IS NOT NULL;

-- For an unpaid item: the earliest day on which Modulr can have reported it, if we can tell.
ALTER TABLE collection_facts ADD reported_from date;

ALTER TABLE clawbacks
-- Null if it took the whole collection.
ADD amount_pence bigint CHECK (amount_pence > 0),
-- False while only a webhook says so.
ADD confirmed boolean NOT NULL DEFAULT TRUE;

UPDATE clawbacks AS k SET confirmed = FALSE
WHERE CASE
    WHEN k.claim_id IS NULL
        THEN NOT EXISTS (
            SELECT 1 FROM collection_facts AS f
            WHERE
                f.collection_id = k.collection_id AND f.polled
                AND f.status IN ('FAILED', 'REPRESENTABLE', 'REPRESENTED')
        )
    ELSE k.claim_id IN (
        SELECT c.claim_id FROM claims AS c
        WHERE c.polled_status IS NULL
    )
END;

-- Each thing that has been said of an indemnity claim. Its row in claims is worked out from these.
CREATE TABLE claim_reports (
    claim_id text NOT NULL,
    -- Null for what was reported before this table was kept.
    event_id bigint UNIQUE,
    polled boolean NOT NULL,
    status text NOT NULL,
    day date NOT NULL,
    amount_pence bigint NOT NULL,
    reason_code text,
    organisation text,
    collection_ids bigint[] NOT NULL,
    -- What it takes of each of those collections. Only the API says.
    shares_pence bigint[],
    recorded_at timestamptz NOT NULL
);

CREATE INDEX claim_reports_of ON claim_reports (claim_id);

INSERT INTO claim_reports (
    claim_id, polled, status, day, amount_pence, reason_code, organisation, collection_ids,
    recorded_at
)
SELECT
    k.claim_id, coalesce(k.polled_status = s.key, FALSE), s.key, s.value::date, k.amount_pence,
    k.reason_code, k.organisation,
    array(
        SELECT l.collection_id FROM claimed_collections AS l
        WHERE l.claim_id = k.claim_id
    ),
    s.value::timestamptz
FROM claims AS k
CROSS JOIN LATERAL jsonb_each_text(k.statuses) AS s;

-- Now true of every cancellation that the API has not listed, and set with the rest of the row.
ALTER TABLE claims ALTER disputed DROP EXPRESSION;

CREATE INDEX claims_of ON claims (organisation);

ALTER TABLE payins
-- The landed row that first told of it, and when. Null for those from before they were kept.
ADD event_id bigint,
ADD recorded_at timestamptz,
-- The reference of one of our transfers, if the credit quotes one.
ADD quotes text;

CREATE INDEX payins_unconfirmed ON payins (account_id) WHERE NOT polled;

-- A mandate that a webhook has stopped, and what to go back to if that webhook is discarded.
-- A row counts only while the mandate's status at Modulr is still the one that it set.
CREATE TABLE unconfirmed_stops (
    mandate_id text PRIMARY KEY REFERENCES mandates,
    event_id bigint NOT NULL,
    -- The webhook was about an unpaid item, whose reason stopped the mandate.
    by_unpaid_item boolean NOT NULL,
    status text NOT NULL,
    status_at timestamptz NOT NULL,
    previous_status text,
    previous_status_at timestamptz,
    recorded_at timestamptz NOT NULL
);

-- Schedules that Modulr lists as cancelled, and that belong to no collection in our records.
CREATE TABLE unmatched_void_schedules (schedule_id text PRIMARY KEY);

CREATE INDEX modulr_events_of_exception ON landing.modulr_events (exception_key)
WHERE exception_key IS NOT NULL;

-- Set when a person closes it. It is then not raised again for the same cause and sum.
ALTER TABLE exceptions ADD closed_by text;

CREATE INDEX exceptions_closed ON exceptions (cause_key) WHERE closed_by IS NOT NULL;
