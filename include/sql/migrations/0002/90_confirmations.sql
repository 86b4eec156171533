-- Each form that was confirmed on the operator's page, so that sending it again does nothing.
CREATE TABLE confirmations (
    confirmation text PRIMARY KEY,
    -- What the person was told, a sentence each.
    lines text[] NOT NULL,
    confirmed_at timestamptz NOT NULL
);
