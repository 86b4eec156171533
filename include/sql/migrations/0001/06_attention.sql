-- Something in the books that does not add up. The key names its cause, which is open only once.
CREATE TABLE exceptions (
    exception_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    cause_key text NOT NULL,
    kind text NOT NULL,
    detail text NOT NULL,
    organisation text,
    mandate_id text,
    collection_id bigint,
    event_id bigint,
    -- Modulr has been asked whether the unmatched schedule carries one of our keys.
    looked_up boolean NOT NULL DEFAULT FALSE,
    raised_at timestamptz NOT NULL,
    resolved_at timestamptz,
    acknowledged_at timestamptz,
    acknowledged_by text,
    note text
);

CREATE UNIQUE INDEX exceptions_open ON exceptions (cause_key) WHERE resolved_at IS NULL;
CREATE INDEX exceptions_of ON exceptions (collection_id) WHERE collection_id IS NOT NULL;

-- Something that a person is told about.
CREATE TABLE alerts (
    alert_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    cause_key text NOT NULL,
    kind text NOT NULL,
    message text NOT NULL,
    organisation text,
    raised_at timestamptz NOT NULL,
    -- For a cause that gathers many things, a number that rises when another joins them.
    high_water bigint NOT NULL DEFAULT 0,
    -- The channels that have taken it. delivered_at is set once they all have.
    delivered_to text[] NOT NULL DEFAULT '{}',
    delivered_at timestamptz,
    resolved_at timestamptz,
    acknowledged_at timestamptz,
    acknowledged_by text,
    note text
);

CREATE UNIQUE INDEX alerts_open ON alerts (cause_key) WHERE resolved_at IS NULL;
