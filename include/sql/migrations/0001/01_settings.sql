CREATE TABLE installation (
    only_row boolean PRIMARY KEY DEFAULT TRUE CHECK (only_row),
    sandbox boolean NOT NULL DEFAULT FALSE,
    incarnation text NOT NULL,
    incarnation_noticed_on date,
    holidays_refreshed_at timestamptz NOT NULL DEFAULT now()
);

-- Changes whenever the data may have been put back to an earlier state: a restored dump makes
-- new files, and a restored disk or a promoted replica makes a new server start.
CREATE FUNCTION current_incarnation() RETURNS text
LANGUAGE sql STABLE
RETURN concat_ws(
    '/',
    extract(EPOCH FROM pg_postmaster_start_time()),
    (
        SELECT d.oid FROM pg_database AS d
        WHERE d.datname = current_database()
    ),
    pg_relation_filenode('installation')
);

INSERT INTO installation (incarnation) VALUES (current_incarnation());

CREATE FUNCTION refuse() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_ARGV[0];
END
$$;

CREATE TABLE bank_holidays (
    division text NOT NULL
    CHECK (division IN ('england-and-wales', 'scotland', 'northern-ireland')),
    day date NOT NULL,
    title text NOT NULL DEFAULT '',
    -- Set on a holiday entered ahead of GOV.UK's feed, which a refresh must not drop.
    added_by text,
    PRIMARY KEY (division, day)
);

CREATE DOMAIN month_end_policy AS text
CHECK (value IN ('first_of_next_month', 'last_day', 'last_working_day'));

CREATE TABLE organisations (
    organisation text PRIMARY KEY,
    modulr_account text NOT NULL UNIQUE,
    modulr_connection text NOT NULL,
    month_end_policy month_end_policy NOT NULL,
    window_days integer NOT NULL,
    receipt_days integer NOT NULL,
    holding_account text UNIQUE,
    client_account text,
    hold_hours integer NOT NULL,
    reserve_minimum_pence bigint NOT NULL,
    risk_factor numeric NOT NULL,
    payment_limit_pence bigint NOT NULL,
    daily_threshold_pence bigint,
    weekly_threshold_pence bigint,
    polled_on date,
    reconciled_at timestamptz
);
