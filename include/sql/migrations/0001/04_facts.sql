CREATE SCHEMA landing;

CREATE TABLE landing.modulr_events (
    event_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    payload jsonb NOT NULL,
    received_at timestamptz NOT NULL DEFAULT now(),
    -- A receiver may not set this, so no webhook can pass for an answer from Modulr's API.
    source text NOT NULL DEFAULT 'webhook'
    CHECK (source IN ('webhook', 'collections', 'mandates', 'claims', 'transactions')),
    -- Set on polled rows, so that one seen unchanged on every poll lands once.
    fingerprint uuid,
    outcome text CHECK (outcome IN ('applied', 'duplicate', 'ignored', 'exception')),
    -- Reconciliation follows this flag and not a high-water mark, which a late commit would miss.
    pending boolean NOT NULL DEFAULT TRUE,
    exception_key text
);

CREATE INDEX modulr_events_pending ON landing.modulr_events (event_id) WHERE pending;
CREATE UNIQUE INDEX modulr_events_polled_once ON landing.modulr_events (fingerprint)
WHERE fingerprint IS NOT NULL;

CREATE TRIGGER raw BEFORE UPDATE OF payload, source ON landing.modulr_events
FOR EACH STATEMENT EXECUTE FUNCTION refuse('A landed payload is never changed.');

CREATE TABLE collection_facts (
    collection_id bigint NOT NULL,
    day date NOT NULL,
    status text NOT NULL,
    polled boolean NOT NULL,
    schedule_id text,
    modulr_collection_id text,
    reason_code text,
    event_id bigint NOT NULL,
    recorded_at timestamptz NOT NULL,
    UNIQUE NULLS NOT DISTINCT (collection_id, day, status, polled, schedule_id)
);

CREATE INDEX collection_facts_by_modulr_id ON collection_facts (modulr_collection_id);

CREATE TABLE representations (
    collection_id bigint NOT NULL REFERENCES collections,
    presented_on date NOT NULL,
    PRIMARY KEY (collection_id, presented_on)
);

CREATE TABLE claims (
    claim_id text PRIMARY KEY,
    organisation text REFERENCES organisations,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    reason_code text,
    -- Each status seen, and the day that Modulr gave for it.
    statuses jsonb NOT NULL,
    status text NOT NULL GENERATED ALWAYS AS (
        CASE
            WHEN statuses ? 'SETTLED' THEN 'SETTLED'
            WHEN statuses ? 'CANCELLED' THEN 'CANCELLED'
            ELSE 'NEW'
        END
    ) STORED,
    raised_on date NOT NULL,
    -- A webhook's body is unsigned. While Modulr's API still calls a cancelled claim new, its
    -- money stays where it is.
    polled_status text,
    disputed boolean NOT NULL GENERATED ALWAYS AS (
        statuses ? 'CANCELLED' AND NOT statuses ? 'SETTLED' AND coalesce(polled_status, '') = 'NEW'
    ) STORED
);

CREATE TABLE claimed_collections (
    collection_id bigint NOT NULL REFERENCES collections,
    claim_id text NOT NULL REFERENCES claims,
    PRIMARY KEY (collection_id, claim_id)
);

CREATE INDEX claimed_collections_of ON claimed_collections (claim_id);

CREATE TABLE clawbacks (
    clawback_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    collection_id bigint NOT NULL REFERENCES collections,
    presentation integer,
    claim_id text REFERENCES claims,
    kind text NOT NULL CHECK (kind IN ('unpaid', 'late_return', 'indemnity')),
    reason_code text,
    reason text NOT NULL,
    occurred_on date NOT NULL,
    reversed boolean NOT NULL,
    after_sweep boolean NOT NULL,
    after_forward boolean NOT NULL,
    recorded_at timestamptz NOT NULL,
    UNIQUE NULLS NOT DISTINCT (collection_id, presentation, claim_id),
    CHECK ((presentation IS NULL) <> (claim_id IS NULL))
);

CREATE INDEX clawbacks_by_date ON clawbacks (occurred_on);
CREATE INDEX clawbacks_after_sweep ON clawbacks (collection_id) WHERE after_sweep;

-- Modulr's notice of a day's gross collections.
CREATE TABLE announcements (
    notice_id text PRIMARY KEY,
    account_id text NOT NULL,
    collection_date date NOT NULL,
    amount_pence bigint NOT NULL
);

CREATE TABLE payins (
    payment_id text PRIMARY KEY,
    account_id text NOT NULL,
    payin_type text NOT NULL,
    amount_pence bigint NOT NULL,
    credited_at timestamptz NOT NULL,
    credited_on date NOT NULL,
    payer_name text,
    reference text,
    scheme_id text,
    notified boolean NOT NULL,
    polled boolean NOT NULL
);

CREATE INDEX payins_by_account ON payins (account_id, payin_type, amount_pence);

-- Modulr's day-2 notice of a Direct Credit.
CREATE TABLE credit_notices (
    notice_id text PRIMARY KEY,
    account_id text NOT NULL,
    amount_pence bigint NOT NULL,
    payer_name text,
    reference text,
    expected_on date NOT NULL,
    payment_id text UNIQUE DEFERRABLE REFERENCES payins,
    overdue boolean NOT NULL DEFAULT FALSE
);

CREATE INDEX credit_notices_by_account ON credit_notices (account_id, amount_pence);
