CREATE DOMAIN mandate_status AS text
CHECK (value IN ('pending', 'active', 'suspended', 'cancelled', 'failed'));

CREATE TABLE mandates (
    mandate_id text PRIMARY KEY,
    organisation text NOT NULL REFERENCES organisations,
    reference text NOT NULL,
    payer_name text NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    frequency text NOT NULL,
    collection_day integer CHECK (collection_day BETWEEN 1 AND 31),
    start_date date NOT NULL,
    end_date date,
    month_end_policy month_end_policy,

    -- What we say and what Modulr says are kept apart, so that neither lifts the other's stop.
    own_status mandate_status NOT NULL,
    provider_status mandate_status,
    provider_status_at timestamptz,
    status text NOT NULL GENERATED ALWAYS AS (
        CASE
            WHEN 'cancelled' IN (own_status, provider_status) THEN 'cancelled'
            WHEN 'failed' IN (own_status, provider_status) THEN 'failed'
            WHEN 'suspended' IN (own_status, provider_status) THEN 'suspended'
            ELSE coalesce(provider_status, own_status)
        END
    ) STORED,

    -- The next instalment to record, before any month-end policy. Null once the mandate has ended.
    next_anchor date,
    -- Instalments whose cut-off came before this instant are not ours to collect.
    ours_since timestamptz NOT NULL,
    passed_over_due date,
    passed_over_until date,

    -- A send is looked up first until Modulr has accepted one under the current terms.
    terms_version integer NOT NULL DEFAULT 1,
    checked_version integer NOT NULL DEFAULT 0,
    -- What next_anchor and the mandate's collections were last brought into line with.
    followed_version integer NOT NULL DEFAULT 1,
    followed_status text NOT NULL
);

CREATE INDEX mandates_due ON mandates (organisation, next_anchor) WHERE status = 'active';
CREATE INDEX mandates_pending ON mandates (organisation, mandate_id) WHERE status = 'pending';
CREATE INDEX mandates_changed ON mandates (mandate_id)
WHERE status <> followed_status OR terms_version <> followed_version;

CREATE TABLE mandate_history (
    history_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    mandate_id text NOT NULL REFERENCES mandates,
    status text NOT NULL,
    cause text NOT NULL,
    passed_over date[] NOT NULL,
    changed_at timestamptz NOT NULL
);

CREATE INDEX mandate_history_of ON mandate_history (mandate_id);

CREATE FUNCTION is_wanted(mandate_status text, end_date date, due_date date) RETURNS boolean
LANGUAGE sql IMMUTABLE
RETURN mandate_status IN ('active', 'pending') AND (end_date IS NULL OR due_date <= end_date);
