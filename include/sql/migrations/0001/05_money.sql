CREATE TYPE ledger_account AS ENUM (
    'modulr', 'in_transit', 'holding', 'agent', 'claims', 'collateral', 'other'
);

-- An entry is one amount, debited to one account and credited to another, so it cannot fail to
-- balance. Revision 0 posts a business event, 1 reverses it, 2 posts it again, and so on.
CREATE TABLE ledger_entries (
    entry_id bigint GENERATED ALWAYS AS IDENTITY,
    organisation text NOT NULL,
    subject text NOT NULL,
    event text NOT NULL,
    revision integer NOT NULL DEFAULT 0 CHECK (revision >= 0),
    debit ledger_account NOT NULL,
    credit ledger_account NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    occurred_on date NOT NULL,
    recorded_at timestamptz NOT NULL,
    note text,
    CONSTRAINT posted_once PRIMARY KEY (subject, event, revision),
    CONSTRAINT two_sided CHECK (debit <> credit)
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entries
FOR EACH STATEMENT EXECUTE FUNCTION refuse('The ledger is append-only: post a reversal.');

-- Debits less credits, kept as entries arrive so that reading one never costs a year of history.
CREATE TABLE ledger_balances (
    organisation text NOT NULL REFERENCES organisations,
    account ledger_account NOT NULL,
    balance_pence bigint NOT NULL,
    PRIMARY KEY (organisation, account)
);

CREATE FUNCTION keep_balances() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO ledger_balances AS b (organisation, account, balance_pence)
    SELECT e.organisation, side.account, sum(side.pence)
    FROM posted AS e,
        LATERAL (VALUES (e.debit, e.amount_pence), (e.credit, -e.amount_pence))
            AS side (account, pence)
    GROUP BY e.organisation, side.account
    ON CONFLICT (organisation, account)
    DO UPDATE SET balance_pence = b.balance_pence + excluded.balance_pence;
    RETURN NULL;
END
$$;

CREATE TRIGGER keep_balances AFTER INSERT ON ledger_entries
REFERENCING NEW TABLE AS posted
FOR EACH STATEMENT EXECUTE FUNCTION keep_balances();

CREATE TABLE transfers (
    reference text PRIMARY KEY,
    organisation text NOT NULL REFERENCES organisations,
    kind text NOT NULL CHECK (kind IN ('sweep', 'forward')),
    number integer NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    -- What a sweep leaves at Modulr to make good items returned after an earlier sweep.
    netted_pence bigint NOT NULL DEFAULT 0,
    -- planned: the intent, which the bank may or may not have. sent: the bank has it.
    -- paid: it has left Modulr. unrecorded: found at the bank, and waiting for an operator.
    state text NOT NULL CHECK (
        state IN ('planned', 'sent', 'paid', 'arrived', 'failed', 'returned', 'unrecorded')
    ),
    -- Modulr's payment id, or Griffin's payment URL.
    provider_id text,
    detail text,
    returned_by text UNIQUE REFERENCES payins,
    in_doubt_until timestamptz,
    created_at timestamptz NOT NULL,
    changed_at timestamptz NOT NULL,
    arrived_at timestamptz,
    UNIQUE (organisation, kind, number)
);

CREATE TABLE transfer_items (
    reference text NOT NULL REFERENCES transfers,
    collection_id bigint NOT NULL REFERENCES collections,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    PRIMARY KEY (reference, collection_id)
);

CREATE INDEX transfer_items_of ON transfer_items (collection_id);

CREATE TABLE reserve_calculations (
    calculation_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    organisation text NOT NULL REFERENCES organisations,
    calculated_at timestamptz NOT NULL,
    collected_pence bigint NOT NULL,
    risk_factor numeric NOT NULL,
    minimum_pence bigint NOT NULL,
    required_pence bigint NOT NULL,
    holding_pence bigint NOT NULL,
    free_pence bigint NOT NULL,
    forwardable_pence bigint NOT NULL
);

CREATE INDEX reserve_calculations_of ON reserve_calculations (organisation, calculation_id);

-- free_pence is the agent's money at Griffin: all that we owe them, less what has yet to arrive
-- there or is already leaving. Below zero, clawbacks have taken more than the reserve held.
CREATE VIEW positions AS
SELECT
    o.organisation,
    b.modulr_pence,
    b.in_transit_pence,
    b.holding_pence,
    b.collateral_owed_pence,
    t.sweeping_pence,
    t.forwarding_pence,
    b.agent_pence - b.in_transit_pence - t.sweeping_pence - t.forwarding_pence - (
        SELECT coalesce(sum(c.amount_pence - c.swept_pence), 0)::bigint
        FROM collections AS c
        WHERE
            c.organisation = o.organisation
            AND c.outcome = 'collected' AND c.swept_pence < c.amount_pence
    ) - (
        SELECT coalesce(sum(k.amount_pence), 0)::bigint FROM claims AS k
        WHERE k.organisation = o.organisation AND k.disputed
    ) AS free_pence
FROM organisations AS o
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'modulr'), 0) AS modulr_pence,
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'in_transit'), 0)
                AS in_transit_pence,
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'holding'), 0) AS holding_pence,
            coalesce(-max(l.balance_pence) FILTER (WHERE l.account = 'agent'), 0) AS agent_pence,
            coalesce(-max(l.balance_pence) FILTER (WHERE l.account = 'collateral'), 0)
                AS collateral_owed_pence
        FROM ledger_balances AS l
        WHERE l.organisation = o.organisation
    ) AS b
CROSS JOIN LATERAL (
    SELECT
        coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'sweep'), 0)::bigint AS sweeping_pence,
        coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'forward'), 0)::bigint
            AS forwarding_pence
    FROM transfers AS r
    WHERE r.organisation = o.organisation AND r.state IN ('planned', 'sent')
) AS t;
