-- `retries_resumed_under` is the server identity at the time that a person last said that no
-- settlement had been lost. Any restart or restore changes the identity, and so outdates it.
ALTER TABLE organisations
ADD COLUMN retries integer NOT NULL DEFAULT 0 CHECK (retries >= 0),
ADD COLUMN retries_resumed_under text;

-- Our request that Modulr present one unpaid presentation again. It is `in_doubt` from just before
-- the call until an answer or a look-up shows what the call did.
CREATE TABLE retries (
    collection_id bigint NOT NULL REFERENCES collections,
    presentation integer NOT NULL,
    state text NOT NULL CHECK (state IN ('waiting', 'in_doubt', 'sent', 'refused', 'cancelled')),
    -- For one that a person asked for: who, the server identity, and the newest one-off by then.
    asked_by text,
    asked_under text,
    known_one_off bigint,
    calls integer NOT NULL DEFAULT 0,
    called_at timestamptz,
    expected_on date,
    refusal text,
    PRIMARY KEY (collection_id, presentation),
    CHECK (state NOT IN ('in_doubt', 'sent') OR (called_at IS NOT NULL AND expected_on IS NOT NULL))
);

-- A person has said that this unpaid rent is no longer owed. No money moves.
ALTER TABLE collections ADD settled_as text CHECK (settled_as IN ('paid-elsewhere', 'written-off'));

CREATE INDEX collections_paid_elsewhere ON collections (collection_id)
WHERE settled_as = 'paid-elsewhere';

-- Until now no bounce could be settled, so any but the last week's may well have been paid in
-- another way. They raise no alert, and only a person can have one retried.
ALTER TABLE installation ADD old_bounces_before timestamptz;

UPDATE installation
SET old_bounces_before = (SELECT max(f.recorded_at) - interval '7 days' FROM collection_facts AS f);
