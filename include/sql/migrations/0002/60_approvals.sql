ALTER TABLE organisations
ADD approve_above_pence bigint,
ADD second_person boolean NOT NULL DEFAULT FALSE;

-- What two mandates share if they are for one tenant.
CREATE FUNCTION tenant_of(organisation text, reference text, payer_name text) RETURNS text
LANGUAGE sql IMMUTABLE
RETURN organisation || chr(9) || lower(reference || chr(9) || payer_name);

CREATE INDEX mandates_by_tenant
ON mandates ((tenant_of(organisation, reference, payer_name) COLLATE "C"));

-- Each amount that a person has given one collection, by adding it or amending it.
CREATE TABLE hand_amounts (
    mandate_id text NOT NULL REFERENCES mandates,
    hand_amount_id bigint GENERATED ALWAYS AS IDENTITY,
    instalment text NOT NULL,
    amount_pence bigint NOT NULL,
    given_by text NOT NULL,
    given_on date NOT NULL,
    PRIMARY KEY (mandate_id, hand_amount_id)
);

-- What is unusual in the plans. A row that is waiting goes when its cause is corrected, and one
-- that is approved stays for good. `Unusual`, in core/approval.py, explains the columns.
CREATE TABLE approvals (
    approval_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    mandate_id text NOT NULL,
    subject text NOT NULL,
    reason text NOT NULL CHECK (reason IN ('tenfold', 'above_limit', 'same_tenant')),
    amount_pence bigint NOT NULL,
    frequency text,
    first_due date NOT NULL,
    against_pence bigint,
    instalment text,
    applies_from date,
    twin text,
    given_by text NOT NULL,
    source text,
    raised_at timestamptz NOT NULL,
    approved_by text,
    approved_at timestamptz,
    UNIQUE (mandate_id, subject)
);

CREATE INDEX approvals_waiting ON approvals (twin) WHERE approved_at IS NULL;

CREATE TRIGGER frozen BEFORE UPDATE OR DELETE ON approvals
FOR EACH ROW WHEN (old.approved_at IS NOT NULL)
EXECUTE FUNCTION refuse('An approval is never rewritten.');

-- Twins that were already in the book go on being collected.
INSERT INTO approvals (
    mandate_id, subject, reason, amount_pence, frequency, first_due, given_by, raised_at,
    approved_by, approved_at
)
WITH counted AS (
    SELECT
        m.*,
        tenant_of(m.organisation, m.reference, m.payer_name) AS tenant,
        count(*) OVER (PARTITION BY tenant_of(m.organisation, m.reference, m.payer_name)) AS alike
    FROM mandates AS m
)

SELECT
    mandate_id, 'tenant ' || tenant AS subject, 'same_tenant' AS reason, amount_pence, frequency,
    start_date, 'an operator' AS given_by, now() AS raised_at, 'the upgrade' AS approved_by,
    now() AS approved_at
FROM counted
WHERE alike > 1;
