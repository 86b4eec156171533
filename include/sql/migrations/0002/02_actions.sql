-- Who did what, when and why: one row for each thing that a person had the pipeline do.
CREATE TABLE actions (
    action_id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    action text NOT NULL,
    detail text NOT NULL,
    reason text,
    organisation text,
    mandate_id text,
    collection_id bigint,
    done_by text NOT NULL,
    done_at timestamptz NOT NULL
);

CREATE INDEX actions_of ON actions (mandate_id) WHERE mandate_id IS NOT NULL;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON actions
FOR EACH STATEMENT EXECUTE FUNCTION refuse('What people did is never rewritten.');
