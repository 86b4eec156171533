-- Dated rises that an import has added to `terms`, and that the stored plans do not show yet.
-- The table is empty but for the minute after a large import. See steps/plans/rises.py.
CREATE TABLE unplanned_rises (
    mandate_id text PRIMARY KEY,
    effective_from date NOT NULL,
    amount_pence bigint NOT NULL,
    -- The first instalment at the new amount, if there is one, and the last due date at the old.
    first_nominal date,
    old_until date,
    source text NOT NULL,
    given_at timestamptz NOT NULL
);
