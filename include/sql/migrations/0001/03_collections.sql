CREATE TABLE collections (
    collection_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    organisation text NOT NULL,
    mandate_id text NOT NULL REFERENCES mandates,
    instalment text NOT NULL,
    period_start date NOT NULL,
    -- The first day after the period.
    period_end date NOT NULL,
    due_date date NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    terms_version integer NOT NULL,
    selected_on date NOT NULL,
    -- Found at Modulr under our key, with no record here: the database was restored.
    recovered boolean NOT NULL DEFAULT FALSE,

    -- How far our request got.
    submission text NOT NULL DEFAULT 'scheduled'
    CHECK (submission IN ('scheduled', 'submitted', 'rejected', 'missed', 'cancelled')),
    submission_reason text,
    -- The submitter has something to send, cancel or check.
    queued boolean NOT NULL DEFAULT TRUE,
    -- The written-ahead intent: set before a call, cleared by its answer. Until this instant of
    -- the server's clock, the call may still be on its way.
    in_doubt_until timestamptz,
    released_for date,
    -- Goes up when a request that Modulr refused is to be made again, under a new nonce.
    attempt integer NOT NULL DEFAULT 0,
    adoptions integer NOT NULL DEFAULT 0,

    -- What Modulr's facts add up to. It outranks the above.
    outcome text CHECK (outcome IN ('collected', 'failed', 'clawback')),
    outcome_reason text,
    presented_on date,
    -- The latest presentation was paid and stayed paid; and Modulr's API says so too.
    paid boolean NOT NULL DEFAULT FALSE,
    confirmed boolean NOT NULL DEFAULT FALSE,
    status text NOT NULL GENERATED ALWAYS AS (coalesce(outcome, submission)) STORED,

    -- Where its money is, restated from the transfers that carry it.
    swept_pence bigint NOT NULL DEFAULT 0,
    forwarded_pence bigint NOT NULL DEFAULT 0,
    held_at timestamptz,
    funds_stage text CHECK (funds_stage IN ('swept', 'held', 'forwarded')),

    -- Copied into the history by a trigger.
    cause text NOT NULL,
    changed_at timestamptz NOT NULL,

    CONSTRAINT one_collection_per_instalment UNIQUE (mandate_id, instalment),
    CONSTRAINT never_early CHECK (collection_date >= due_date OR submission <> 'scheduled'),
    CONSTRAINT moved_once CHECK (swept_pence <= amount_pence AND forwarded_pence <= amount_pence)
);

CREATE UNIQUE INDEX one_live_collection_per_date ON collections (mandate_id, collection_date)
WHERE submission IN ('scheduled', 'submitted');

CREATE INDEX collections_by_date ON collections (collection_date, organisation);
CREATE INDEX collections_queued ON collections (collection_date, collection_id) WHERE queued;
CREATE INDEX collections_in_doubt ON collections (in_doubt_until) WHERE in_doubt_until IS NOT NULL;
CREATE INDEX collections_recovered ON collections (mandate_id) WHERE recovered;
CREATE INDEX collections_awaited ON collections (organisation, collection_date)
WHERE status = 'submitted';
CREATE INDEX collections_not_sent ON collections (organisation, collection_date)
WHERE status IN ('missed', 'rejected');
CREATE INDEX collections_to_sweep ON collections (organisation, presented_on, collection_id)
WHERE outcome = 'collected' AND swept_pence < amount_pence;
CREATE INDEX collections_to_forward ON collections (organisation, presented_on, collection_id)
WHERE outcome = 'collected' AND forwarded_pence < swept_pence;

-- The one exception is a schedule adopted from Modulr, which holds what a lost record said.
CREATE TRIGGER frozen BEFORE UPDATE OF due_date, amount_pence ON collections
FOR EACH ROW WHEN (
    (old.due_date <> new.due_date OR old.amount_pence <> new.amount_pence)
    AND NOT (new.submission = 'submitted' AND new.adoptions > old.adoptions)
)
EXECUTE FUNCTION refuse('A recorded due date and amount are frozen.');

CREATE TABLE collection_history (
    collection_id bigint NOT NULL,
    history_id bigint GENERATED ALWAYS AS IDENTITY,
    status text NOT NULL,
    collection_date date NOT NULL,
    cause text NOT NULL,
    changed_at timestamptz NOT NULL,
    PRIMARY KEY (collection_id, history_id)
);

CREATE FUNCTION keep_new_collections() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO collection_history (collection_id, status, collection_date, cause, changed_at)
    SELECT collection_id, status, collection_date, cause, changed_at FROM added;
    RETURN NULL;
END
$$;

CREATE TRIGGER keep_new AFTER INSERT ON collections
REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION keep_new_collections();

-- EXCEPT, because a join's plan would be fixed by the first statement, however few rows it had.
CREATE FUNCTION keep_changed_collections() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO collection_history (collection_id, status, collection_date, cause, changed_at)
    SELECT collection_id, status, collection_date, cause, changed_at FROM changed
    EXCEPT
    SELECT collection_id, status, collection_date, cause, changed_at FROM earlier;
    RETURN NULL;
END
$$;

CREATE TRIGGER keep_changes AFTER UPDATE ON collections
REFERENCING OLD TABLE AS earlier NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION keep_changed_collections();

-- Every schedule that Modulr holds, or has held, under one of our keys.
CREATE TABLE schedules (
    schedule_id text PRIMARY KEY,
    collection_id bigint NOT NULL REFERENCES collections,
    -- surplus: a second one for the instalment. withdrawn: Modulr acknowledged our cancellation.
    -- void: Modulr lists it as cancelled or rejected.
    state text NOT NULL CHECK (state IN ('live', 'surplus', 'withdrawn', 'void')),
    cancel_requested boolean NOT NULL DEFAULT FALSE
);

CREATE INDEX schedules_of ON schedules (collection_id);

CREATE TABLE selection_runs (
    business_day date PRIMARY KEY,
    selected bigint NOT NULL,
    first_run_at timestamptz NOT NULL
);

CREATE TABLE forecast (
    organisation text NOT NULL REFERENCES organisations,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    collections bigint NOT NULL,
    amount_pence bigint NOT NULL,
    calculated_at timestamptz NOT NULL,
    PRIMARY KEY (organisation, collection_date, receipt_date)
);
