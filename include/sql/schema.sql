-- Today's schema, for reading. `make schema` generates it, and nothing runs it.
-- To change a table, add a migration. To change a view or its comments, edit its file in views/.

CREATE SCHEMA landing;

CREATE SCHEMA reporting;

CREATE TYPE public.ledger_account AS ENUM (
    'modulr',
    'in_transit',
    'holding',
    'agent',
    'claims',
    'collateral',
    'other'
);

CREATE DOMAIN public.mandate_status AS text
	CONSTRAINT mandate_status_check CHECK ((VALUE = ANY (ARRAY['pending'::text, 'active'::text, 'suspended'::text, 'cancelled'::text, 'failed'::text])));

CREATE DOMAIN public.month_end_policy AS text
	CONSTRAINT month_end_policy_check CHECK ((VALUE = ANY (ARRAY['first_of_next_month'::text, 'last_day'::text, 'last_working_day'::text])));

CREATE TABLE public.bank_holidays (
    division text NOT NULL,
    day date NOT NULL,
    title text DEFAULT ''::text NOT NULL,
    added_by text,
    CONSTRAINT bank_holidays_division_check CHECK ((division = ANY (ARRAY['england-and-wales'::text, 'scotland'::text, 'northern-ireland'::text])))
);

CREATE TABLE public.installation (
    only_row boolean DEFAULT true NOT NULL,
    sandbox boolean DEFAULT false NOT NULL,
    server_identity text NOT NULL,
    restart_noticed_on date,
    holidays_refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    notices_run_at timestamp with time zone,
    old_bounces_before timestamp with time zone,
    CONSTRAINT installation_only_row_check CHECK (only_row)
);

CREATE FUNCTION landing.calendar(OUT sandbox boolean, OUT holidays date[]) RETURNS record
    LANGUAGE sql STABLE SECURITY DEFINER
    BEGIN ATOMIC
 SELECT i.sandbox,
     ARRAY( SELECT h.day
            FROM public.bank_holidays h
           WHERE (h.division = 'england-and-wales'::text)) AS holidays
    FROM public.installation i;
END;

CREATE FUNCTION public.chain_of(mandate text) RETURNS text[]
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN array(
        WITH RECURSIVE chain AS (
            SELECT mandate_id, replaces FROM mandates WHERE mandate_id = mandate
            UNION
            SELECT m.mandate_id, m.replaces FROM chain AS c
            JOIN mandates AS m ON c.replaces = m.mandate_id OR c.mandate_id = m.replaces
        )
        SELECT mandate_id FROM chain
    );
END
$$;

CREATE FUNCTION public.current_server_identity() RETURNS text
    LANGUAGE sql STABLE
    RETURN concat_ws('/'::text, EXTRACT(epoch FROM pg_postmaster_start_time()), (SELECT d.oid FROM pg_database d WHERE (d.datname = current_database())), pg_relation_filenode('public.installation'::regclass));

CREATE FUNCTION public.keep_balances() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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

CREATE FUNCTION public.keep_changed_collections() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO collection_history (collection_id, status, collection_date, cause, changed_at)
    SELECT collection_id, status, collection_date, cause, changed_at FROM changed
    EXCEPT
    SELECT collection_id, status, collection_date, cause, changed_at FROM earlier;
    RETURN NULL;
END
$$;

CREATE FUNCTION public.keep_new_collections() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO collection_history (collection_id, status, collection_date, cause, changed_at)
    SELECT collection_id, status, collection_date, cause, changed_at FROM added;
    RETURN NULL;
END
$$;

CREATE FUNCTION public.mention(payer_name text, mandate_id text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (((payer_name || ' ('::text) || mandate_id) || ')'::text);

CREATE FUNCTION public.refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_ARGV[0];
END
$$;

CREATE FUNCTION public.stamp() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    new.updated_at := statement_timestamp();
    RETURN new;
END
$$;

CREATE FUNCTION public.stamp_passed_over() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    EXECUTE 'UPDATE mandates SET updated_at = statement_timestamp()'
        ' WHERE updated_at <> statement_timestamp()'
        ' AND mandate_id IN (SELECT mandate_id FROM added)';
    RETURN NULL;
END
$$;

CREATE FUNCTION public.stamp_position() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    names text[];
BEGIN
    IF TG_TABLE_NAME = 'clawbacks' THEN
        names := array(
            SELECT organisation FROM collections
            WHERE collection_id = coalesce(new.collection_id, old.collection_id)
        );
    ELSE
        names := ARRAY[old.organisation, new.organisation];
    END IF;
    INSERT INTO position_stamps AS s
    SELECT DISTINCT name, statement_timestamp() FROM unnest(names) AS name
    WHERE name IS NOT NULL
    ON CONFLICT (organisation) DO UPDATE SET updated_at = excluded.updated_at
    WHERE s.updated_at <> excluded.updated_at;
    RETURN NULL;
END
$$;

CREATE FUNCTION public.tenant_of(organisation text, reference text, payer_name text) RETURNS text
    LANGUAGE sql IMMUTABLE
    RETURN ((organisation || chr(9)) || lower(((reference || chr(9)) || payer_name)));

CREATE TABLE landing.modulr_events (
    event_id bigint NOT NULL,
    payload jsonb NOT NULL,
    received_at timestamp with time zone DEFAULT now() NOT NULL,
    source text DEFAULT 'webhook'::text NOT NULL,
    fingerprint uuid,
    outcome text,
    pending boolean DEFAULT true NOT NULL,
    exception_key text,
    CONSTRAINT modulr_events_outcome_check CHECK ((outcome = ANY (ARRAY['applied'::text, 'duplicate'::text, 'ignored'::text, 'exception'::text]))),
    CONSTRAINT modulr_events_source_check CHECK ((source = ANY (ARRAY['webhook'::text, 'collections'::text, 'mandates'::text, 'claims'::text, 'transactions'::text])))
);

ALTER TABLE landing.modulr_events ALTER COLUMN event_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME landing.modulr_events_event_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.actions (
    action_id bigint NOT NULL,
    action text NOT NULL,
    detail text NOT NULL,
    reason text,
    organisation text,
    mandate_id text,
    collection_id bigint,
    done_by text NOT NULL,
    done_at timestamp with time zone NOT NULL
);

ALTER TABLE public.actions ALTER COLUMN action_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.actions_action_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.alerts (
    alert_id bigint NOT NULL,
    cause_key text NOT NULL,
    kind text NOT NULL,
    message text NOT NULL,
    organisation text,
    raised_at timestamp with time zone NOT NULL,
    newest_item bigint DEFAULT 0 NOT NULL,
    delivered_to text[] DEFAULT '{}'::text[] NOT NULL,
    delivered_at timestamp with time zone,
    resolved_at timestamp with time zone,
    acknowledged_at timestamp with time zone,
    acknowledged_by text,
    note text,
    amount_pence bigint
);

ALTER TABLE public.alerts ALTER COLUMN alert_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.alerts_alert_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.amendments (
    collection_id bigint NOT NULL,
    due_date date NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    amount_pence bigint NOT NULL,
    covers_from date,
    covers_until date,
    released_for date,
    cause text NOT NULL,
    CONSTRAINT amendments_amount_pence_check CHECK ((amount_pence > 0))
);

CREATE TABLE public.announcements (
    notice_id text NOT NULL,
    account_id text NOT NULL,
    collection_date date NOT NULL,
    amount_pence bigint NOT NULL
);

CREATE TABLE public.approvals (
    approval_id bigint NOT NULL,
    mandate_id text NOT NULL,
    subject text NOT NULL,
    reason text NOT NULL,
    amount_pence bigint NOT NULL,
    frequency text,
    first_due date NOT NULL,
    against_pence bigint,
    instalment text,
    applies_from date,
    twin text,
    given_by text NOT NULL,
    source text,
    raised_at timestamp with time zone NOT NULL,
    approved_by text,
    approved_at timestamp with time zone,
    CONSTRAINT approvals_reason_check CHECK ((reason = ANY (ARRAY['tenfold'::text, 'above_limit'::text, 'same_tenant'::text])))
);

ALTER TABLE public.approvals ALTER COLUMN approval_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.approvals_approval_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.bacs_version (
    version_num character varying(32) NOT NULL
);

CREATE TABLE public.clawbacks (
    clawback_id bigint NOT NULL,
    collection_id bigint NOT NULL,
    presentation integer,
    claim_id text,
    kind text NOT NULL,
    reason_code text,
    reason text NOT NULL,
    occurred_on date NOT NULL,
    reversed boolean NOT NULL,
    after_sweep boolean NOT NULL,
    after_forward boolean NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    amount_pence bigint,
    confirmed boolean DEFAULT true NOT NULL,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT clawbacks_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT clawbacks_check CHECK (((presentation IS NULL) <> (claim_id IS NULL))),
    CONSTRAINT clawbacks_kind_check CHECK ((kind = ANY (ARRAY['unpaid'::text, 'late_return'::text, 'indemnity'::text])))
);

CREATE TABLE public.collection_facts (
    collection_id bigint NOT NULL,
    day date NOT NULL,
    status text NOT NULL,
    polled boolean NOT NULL,
    schedule_id text,
    modulr_collection_id text,
    reason_code text,
    event_id bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    reported_from date
);

CREATE TABLE public.collections (
    collection_id bigint NOT NULL,
    organisation text NOT NULL,
    mandate_id text NOT NULL,
    instalment text NOT NULL,
    covers_from date,
    covers_until date,
    due_date date NOT NULL,
    amount_pence bigint NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    selected_on date NOT NULL,
    recovered boolean DEFAULT false NOT NULL,
    submission text DEFAULT 'scheduled'::text NOT NULL,
    submission_reason text,
    queued boolean DEFAULT true NOT NULL,
    in_doubt_until timestamp with time zone,
    released_for date,
    attempt integer DEFAULT 0 NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    outcome text,
    outcome_reason text,
    presented_on date,
    paid boolean DEFAULT false NOT NULL,
    confirmed boolean DEFAULT false NOT NULL,
    status text GENERATED ALWAYS AS (COALESCE(outcome, submission)) STORED NOT NULL,
    swept_pence bigint DEFAULT 0 NOT NULL,
    forwarded_pence bigint DEFAULT 0 NOT NULL,
    held_at timestamp with time zone,
    funds_stage text,
    cause text NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    withdrawn_for text,
    withdrawn_unanswered_on date,
    amount_amended boolean DEFAULT false NOT NULL,
    cover_amended boolean DEFAULT false NOT NULL,
    nominal_date date,
    amended_pence bigint,
    reference text,
    booked_for date,
    unconfirmed_events bigint[],
    claimed_pence bigint DEFAULT 0 NOT NULL,
    paid_from_modulr_pence bigint DEFAULT 0 NOT NULL,
    paid_from_holding_pence bigint DEFAULT 0 NOT NULL,
    to_sweep_pence bigint GENERATED ALWAYS AS (
CASE
    WHEN paid THEN GREATEST((((amount_pence - claimed_pence) - paid_from_modulr_pence) - swept_pence), (0)::bigint)
    ELSE (0)::bigint
END) STORED NOT NULL,
    to_forward_pence bigint GENERATED ALWAYS AS (
CASE
    WHEN paid THEN GREATEST(((LEAST(swept_pence, ((amount_pence - claimed_pence) - paid_from_modulr_pence)) - paid_from_holding_pence) - forwarded_pence), (0)::bigint)
    ELSE (0)::bigint
END) STORED NOT NULL,
    settled_as text,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT collections_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT collections_funds_stage_check CHECK ((funds_stage = ANY (ARRAY['swept'::text, 'held'::text, 'forwarded'::text, 'paid_by_hand'::text]))),
    CONSTRAINT collections_outcome_check CHECK ((outcome = ANY (ARRAY['collected'::text, 'failed'::text, 'clawback'::text]))),
    CONSTRAINT collections_settled_as_check CHECK ((settled_as = ANY (ARRAY['paid-elsewhere'::text, 'written-off'::text]))),
    CONSTRAINT collections_submission_check CHECK ((submission = ANY (ARRAY['scheduled'::text, 'submitted'::text, 'rejected'::text, 'missed'::text, 'cancelled'::text]))),
    CONSTRAINT moved_once CHECK (((swept_pence <= amount_pence) AND (forwarded_pence <= amount_pence))),
    CONSTRAINT never_early CHECK (((collection_date >= due_date) OR (submission <> 'scheduled'::text)))
);

CREATE TABLE public.exceptions (
    exception_id bigint NOT NULL,
    cause_key text NOT NULL,
    kind text NOT NULL,
    detail text NOT NULL,
    organisation text,
    mandate_id text,
    collection_id bigint,
    event_id bigint,
    looked_up boolean DEFAULT false NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    resolved_at timestamp with time zone,
    acknowledged_at timestamp with time zone,
    acknowledged_by text,
    note text,
    closed_by text,
    amount_pence bigint
);

CREATE TABLE public.hand_payments (
    organisation text NOT NULL,
    reference text NOT NULL,
    collection_id bigint NOT NULL,
    paid_to text NOT NULL,
    paid_from public.ledger_account NOT NULL,
    amount_pence bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    CONSTRAINT hand_payments_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT hand_payments_paid_from_check CHECK ((paid_from = ANY (ARRAY['modulr'::public.ledger_account, 'holding'::public.ledger_account]))),
    CONSTRAINT hand_payments_paid_to_check CHECK ((paid_to = ANY (ARRAY['payer'::text, 'agent'::text])))
);

CREATE TABLE public.terms (
    terms_id bigint NOT NULL,
    mandate_id text NOT NULL,
    amount_pence bigint NOT NULL,
    frequency text NOT NULL,
    collection_day integer,
    month_end_policy public.month_end_policy,
    start_date date NOT NULL,
    end_date date,
    counted_from date NOT NULL,
    fields text[],
    effective_from date,
    overrides_until date,
    source text,
    given_by text NOT NULL,
    given_at timestamp with time zone NOT NULL,
    withdrawn_by text,
    withdrawn_at timestamp with time zone,
    CONSTRAINT terms_amount_pence_check CHECK ((amount_pence > 0))
);

CREATE VIEW public.repriced_collections AS
 SELECT c.collection_id,
    latest.amount_pence
   FROM (public.collections c
     CROSS JOIN LATERAL ( SELECT t.amount_pence
           FROM public.terms t
          WHERE ((t.mandate_id = c.mandate_id) AND (t.effective_from <= c.due_date) AND (t.withdrawn_at IS NULL) AND ('amount_pence'::text = ANY (t.fields)) AND (((t.given_at AT TIME ZONE 'Europe/London'::text))::date >= c.selected_on))
          ORDER BY t.effective_from DESC, t.terms_id DESC
         LIMIT 1) latest)
  WHERE ((c.instalment < 'X'::text) AND (NOT c.amount_amended));

CREATE VIEW public.late_amendments AS
 SELECT c.collection_id,
    wanted.amount_pence,
    (wanted.amount_pence - c.amount_pence) AS short_pence
   FROM (public.collections c
     CROSS JOIN LATERAL ( SELECT COALESCE(max(r.amount_pence), c.amended_pence) AS amount_pence
           FROM public.repriced_collections r
          WHERE (r.collection_id = c.collection_id)) wanted)
  WHERE ((c.amended_pence IS NOT NULL) AND (NOT (EXISTS ( SELECT 1
           FROM public.exceptions e
          WHERE ((e.collection_id = c.collection_id) AND (e.kind = 'too_late_to_cancel'::text) AND (e.closed_by IS NOT NULL))))));

CREATE TABLE public.mandates (
    mandate_id text NOT NULL,
    organisation text NOT NULL,
    reference text NOT NULL,
    payer_name text NOT NULL,
    amount_pence bigint NOT NULL,
    frequency text NOT NULL,
    collection_day integer,
    start_date date NOT NULL,
    end_date date,
    month_end_policy public.month_end_policy,
    own_status public.mandate_status NOT NULL,
    provider_status public.mandate_status,
    provider_status_at timestamp with time zone,
    status text GENERATED ALWAYS AS (
CASE
    WHEN (('cancelled'::text = (own_status)::text) OR ('cancelled'::text = (provider_status)::text)) THEN 'cancelled'::text
    WHEN (('failed'::text = (own_status)::text) OR ('failed'::text = (provider_status)::text)) THEN 'failed'::text
    WHEN (('suspended'::text = (own_status)::text) OR ('suspended'::text = (provider_status)::text)) THEN 'suspended'::text
    ELSE (COALESCE(provider_status, own_status))::text
END) STORED NOT NULL,
    planned_status text NOT NULL,
    replaces text,
    payer_email text,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT mandates_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT mandates_check CHECK ((replaces <> mandate_id)),
    CONSTRAINT mandates_collection_day_check CHECK (((collection_day >= 1) AND (collection_day <= 31)))
);

CREATE TABLE public.representations (
    collection_id bigint NOT NULL,
    presented_on date NOT NULL
);

CREATE TABLE public.skips (
    skip_id bigint NOT NULL,
    mandate_id text NOT NULL,
    first_day date NOT NULL,
    last_day date NOT NULL,
    waived_from date,
    waived_until date,
    undone_at timestamp with time zone,
    CONSTRAINT skips_check CHECK ((last_day >= first_day))
);

CREATE VIEW public.skipped_collections AS
 SELECT c.collection_id
   FROM (((public.collections c
     JOIN public.mandates m ON ((c.mandate_id = m.mandate_id)))
     JOIN public.skips w ON ((((w.mandate_id = m.mandate_id) OR (w.mandate_id = m.replaces)) AND (w.undone_at IS NULL))))
     LEFT JOIN LATERAL ( VALUES (COALESCE(c.nominal_date, c.covers_from),COALESCE((c.nominal_date + 27), c.covers_until))) early(first_day, last_day) ON ((c.due_date < early.first_day)))
  WHERE ((c.instalment < 'X'::text) AND ((((c.due_date >= w.first_day) AND (c.due_date <= w.last_day)) AND (((early.first_day > w.last_day) AND (c.covers_until >= early.first_day)) IS NOT TRUE)) OR ((early.first_day >= w.waived_from) AND (early.last_day <= w.waived_until))));

CREATE VIEW public.bounces AS
 SELECT c.collection_id,
    c.organisation,
    c.mandate_id,
    c.due_date,
    c.amount_pence,
    k.clawback_id,
    k.presentation,
    k.reason_code,
    k.reason,
    k.occurred_on AS bounced_on,
    LEAST(c.collection_date, k.occurred_on) AS first_presented_on,
    GREATEST(k.recorded_at, ( SELECT min(f.recorded_at) AS min
           FROM public.collection_facts f
          WHERE ((f.collection_id = c.collection_id) AND f.polled AND (f.day >= k.occurred_on) AND (f.status = ANY (ARRAY['FAILED'::text, 'REPRESENTABLE'::text]))))) AS seen_at,
    ( SELECT max(p.presented_on) AS max
           FROM public.representations p
          WHERE ((p.collection_id = c.collection_id) AND (p.presented_on > k.occurred_on))) AS presented_again_on,
    c.settled_as,
    (COALESCE((c.withdrawn_for <> ALL (ARRAY['MANDATE_STOPPED'::text, 'SKIPPED'::text])), false) OR ((c.instalment < 'X'::text) AND COALESCE((c.due_date > m.end_date), false)) OR (EXISTS ( SELECT 1
           FROM public.skipped_collections w
          WHERE (w.collection_id = c.collection_id)))) AS waived,
    (c.amended_pence IS NOT NULL) AS amended_too_late,
    LEAST(c.amount_pence, ( SELECT (((a.amount_pence)::numeric + COALESCE(sum(h.amount_pence), (0)::numeric)))::bigint AS int8
           FROM (public.late_amendments a
             LEFT JOIN public.hand_payments h ON (((a.collection_id = h.collection_id) AND (h.paid_to = 'payer'::text))))
          WHERE ((c.amended_pence IS NOT NULL) AND (a.collection_id = c.collection_id))
          GROUP BY a.amount_pence)) AS owed_pence
   FROM ((public.clawbacks k
     JOIN public.collections c ON ((k.collection_id = c.collection_id)))
     JOIN public.mandates m ON ((c.mandate_id = m.mandate_id)))
  WHERE ((k.presentation IS NOT NULL) AND k.confirmed AND (NOT c.paid) AND (NOT (EXISTS ( SELECT 1
           FROM public.clawbacks l
          WHERE ((l.collection_id = k.collection_id) AND (l.presentation > k.presentation) AND l.confirmed)))) AND (NOT (EXISTS ( SELECT 1
           FROM (public.representations p
             JOIN public.collection_facts f ON ((p.collection_id = f.collection_id)))
          WHERE ((p.collection_id = k.collection_id) AND (p.presented_on > k.occurred_on) AND f.polled AND (f.status = 'SUCCESS'::text) AND (f.day >= p.presented_on))))));

CREATE TABLE public.claim_reports (
    claim_id text NOT NULL,
    event_id bigint,
    polled boolean NOT NULL,
    status text NOT NULL,
    day date NOT NULL,
    amount_pence bigint NOT NULL,
    reason_code text,
    organisation text,
    collection_ids bigint[] NOT NULL,
    shares_pence bigint[],
    recorded_at timestamp with time zone NOT NULL
);

CREATE TABLE public.claimed_collections (
    collection_id bigint NOT NULL,
    claim_id text NOT NULL,
    amount_pence bigint NOT NULL
);

CREATE TABLE public.claims (
    claim_id text NOT NULL,
    organisation text,
    amount_pence bigint NOT NULL,
    reason_code text,
    statuses jsonb NOT NULL,
    status text GENERATED ALWAYS AS (
CASE
    WHEN (statuses ? 'SETTLED'::text) THEN 'SETTLED'::text
    WHEN (statuses ? 'CANCELLED'::text) THEN 'CANCELLED'::text
    ELSE 'NEW'::text
END) STORED NOT NULL,
    raised_on date NOT NULL,
    polled_status text,
    disputed boolean NOT NULL,
    CONSTRAINT claims_amount_pence_check CHECK ((amount_pence > 0))
);

ALTER TABLE public.clawbacks ALTER COLUMN clawback_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.clawbacks_clawback_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.collection_history (
    collection_id bigint NOT NULL,
    history_id bigint NOT NULL,
    status text NOT NULL,
    collection_date date NOT NULL,
    cause text NOT NULL,
    changed_at timestamp with time zone NOT NULL
);

ALTER TABLE public.collection_history ALTER COLUMN history_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.collection_history_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

ALTER TABLE public.collections ALTER COLUMN collection_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.collections_collection_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.coming_terms (
    mandate_id text NOT NULL,
    first_day date NOT NULL,
    amount_pence bigint NOT NULL,
    frequency text NOT NULL,
    collection_day integer,
    month_end_policy public.month_end_policy,
    start_date date NOT NULL,
    end_date date
);

CREATE TABLE public.confirmations (
    confirmation text NOT NULL,
    lines text[] NOT NULL,
    confirmed_at timestamp with time zone NOT NULL
);

CREATE TABLE public.credit_notices (
    notice_id text NOT NULL,
    account_id text NOT NULL,
    amount_pence bigint NOT NULL,
    payer_name text,
    reference text,
    expected_on date NOT NULL,
    payment_id text,
    overdue boolean DEFAULT false NOT NULL
);

ALTER TABLE public.exceptions ALTER COLUMN exception_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.exceptions_exception_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.hand_amounts (
    mandate_id text NOT NULL,
    hand_amount_id bigint NOT NULL,
    instalment text NOT NULL,
    amount_pence bigint NOT NULL,
    given_by text NOT NULL,
    given_on date NOT NULL
);

CREATE VIEW public.extra_debits AS
 SELECT c.collection_id,
    c.mandate_id,
    COALESCE(h.given_on, c.selected_on) AS given_on,
    COALESCE(h.extra_pence, c.amount_pence) AS extra_pence
   FROM ((public.collections c
     JOIN public.mandates m ON ((c.mandate_id = m.mandate_id)))
     LEFT JOIN LATERAL ( SELECT a.given_on,
            (a.amount_pence - m.amount_pence) AS extra_pence
           FROM public.hand_amounts a
          WHERE ((a.mandate_id = c.mandate_id) AND (a.instalment = c.instalment) AND c.amount_amended AND (c.instalment < 'X'::text))
          ORDER BY a.hand_amount_id DESC
         LIMIT 1) h ON (true))
  WHERE (((c.instalment >= 'X'::text) OR (h.extra_pence > 0)) AND (c.status <> ALL (ARRAY['cancelled'::text, 'missed'::text, 'rejected'::text])) AND ((c.withdrawn_for IS NULL) OR (c.status = 'submitted'::text) OR (c.in_doubt_until IS NOT NULL) OR ((c.status = 'collected'::text) AND (NOT (EXISTS ( SELECT 1
           FROM public.hand_payments r
          WHERE ((r.collection_id = c.collection_id) AND (r.paid_to = 'payer'::text))
         HAVING (sum(r.amount_pence) >= (c.amount_pence)::numeric)))))));

CREATE TABLE public.file_mappings (
    organisation text NOT NULL,
    columns jsonb NOT NULL,
    ignored jsonb NOT NULL
);

CREATE TABLE public.forecast (
    organisation text NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    collections bigint NOT NULL,
    amount_pence bigint NOT NULL,
    calculated_at timestamp with time zone NOT NULL
);

ALTER TABLE public.hand_amounts ALTER COLUMN hand_amount_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.hand_amounts_hand_amount_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.ledger_balances (
    organisation text NOT NULL,
    account public.ledger_account NOT NULL,
    balance_pence bigint NOT NULL
);

CREATE TABLE public.ledger_entries (
    entry_id bigint NOT NULL,
    organisation text NOT NULL,
    subject text NOT NULL,
    event text NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    debit public.ledger_account NOT NULL,
    credit public.ledger_account NOT NULL,
    amount_pence bigint NOT NULL,
    occurred_on date NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    note text,
    CONSTRAINT ledger_entries_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT ledger_entries_revision_check CHECK ((revision >= 0)),
    CONSTRAINT two_sided CHECK ((debit <> credit))
);

ALTER TABLE public.ledger_entries ALTER COLUMN entry_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.ledger_entries_entry_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.mandate_history (
    history_id bigint NOT NULL,
    mandate_id text NOT NULL,
    status text NOT NULL,
    cause text NOT NULL,
    passed_over date[] NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    earlier_status text
);

ALTER TABLE public.mandate_history ALTER COLUMN history_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.mandate_history_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.notice_lines (
    notice_id bigint NOT NULL,
    amount_pence bigint NOT NULL,
    day date NOT NULL,
    instalment text,
    frequency text,
    every integer,
    collection_day integer,
    policy public.month_end_policy,
    last_due date
);

CREATE TABLE public.notice_mails (
    notice_id bigint NOT NULL,
    recipient text NOT NULL,
    sender text NOT NULL,
    message_id text NOT NULL,
    subject text NOT NULL,
    text_body text NOT NULL,
    html_body text NOT NULL
);

CREATE TABLE public.notice_templates (
    organisation text NOT NULL,
    name text NOT NULL,
    body text NOT NULL
);

CREATE TABLE public.notices (
    notice_id bigint NOT NULL,
    organisation text NOT NULL,
    mandate_id text NOT NULL,
    kind text NOT NULL,
    summary text NOT NULL,
    amount_pence bigint NOT NULL,
    collection_date date,
    given_on date,
    recorded_at timestamp with time zone NOT NULL,
    recorded_by text,
    collection_id bigint,
    presentation integer,
    CONSTRAINT notices_kind_check CHECK ((kind = ANY (ARRAY['advance'::text, 'unpaid'::text])))
);

ALTER TABLE public.notices ALTER COLUMN notice_id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.notices_notice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.notices_to_send (
    organisation text NOT NULL,
    mandate_id text NOT NULL,
    place bigint NOT NULL,
    obstacle text,
    detail text,
    amount_pence bigint,
    first_due date
);

ALTER TABLE public.notices_to_send ALTER COLUMN place ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.notices_to_send_place_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.organisations (
    organisation text NOT NULL,
    modulr_account text NOT NULL,
    modulr_connection text NOT NULL,
    month_end_policy public.month_end_policy NOT NULL,
    window_days integer NOT NULL,
    receipt_days integer NOT NULL,
    holding_account text,
    client_account text,
    hold_hours integer NOT NULL,
    reserve_minimum_pence bigint NOT NULL,
    risk_factor numeric NOT NULL,
    payment_limit_pence bigint NOT NULL,
    daily_threshold_pence bigint,
    weekly_threshold_pence bigint,
    polled_on date,
    reconciled_at timestamp with time zone,
    unchecked_because text,
    approve_above_pence bigint,
    second_person boolean DEFAULT false NOT NULL,
    notices text DEFAULT 'agent'::text NOT NULL,
    notice_days integer DEFAULT 10 NOT NULL,
    collector_name text,
    contact text,
    retries integer DEFAULT 0 NOT NULL,
    retries_resumed_under text,
    polled_at timestamp with time zone,
    sweep_finished boolean DEFAULT false NOT NULL,
    CONSTRAINT organisations_notices_check CHECK ((notices = ANY (ARRAY['agent'::text, 'email'::text]))),
    CONSTRAINT organisations_retries_check CHECK ((retries >= 0))
);

CREATE TABLE public.passed_over (
    mandate_id text NOT NULL,
    due_date date NOT NULL,
    instalment text NOT NULL,
    amount_pence bigint NOT NULL,
    covers_from date NOT NULL,
    covers_until date NOT NULL,
    before_import boolean NOT NULL,
    noticed_at timestamp with time zone NOT NULL
);

CREATE TABLE public.payins (
    payment_id text NOT NULL,
    account_id text NOT NULL,
    payin_type text NOT NULL,
    amount_pence bigint NOT NULL,
    credited_at timestamp with time zone NOT NULL,
    credited_on date NOT NULL,
    payer_name text,
    reference text,
    scheme_id text,
    notified boolean NOT NULL,
    polled boolean NOT NULL,
    event_id bigint,
    recorded_at timestamp with time zone,
    quotes text
);

CREATE TABLE public.planned_series (
    mandate_id text NOT NULL,
    organisation text NOT NULL,
    next_nominal date,
    frequency text NOT NULL,
    collection_day integer,
    policy public.month_end_policy NOT NULL,
    amount_pence bigint NOT NULL,
    last_due date,
    skipped boolean DEFAULT false NOT NULL,
    pending boolean DEFAULT false NOT NULL,
    CONSTRAINT planned_series_amount_pence_check CHECK ((amount_pence > 0))
);

CREATE TABLE public.position_stamps (
    organisation text NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE public.transfers (
    reference text NOT NULL,
    organisation text NOT NULL,
    kind text NOT NULL,
    number integer NOT NULL,
    amount_pence bigint NOT NULL,
    netted_pence bigint DEFAULT 0 NOT NULL,
    state text NOT NULL,
    provider_id text,
    detail text,
    returned_by text,
    in_doubt_until timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    arrived_at timestamp with time zone,
    adopted boolean DEFAULT false NOT NULL,
    marked_by text,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT transfers_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT transfers_kind_check CHECK ((kind = ANY (ARRAY['sweep'::text, 'forward'::text]))),
    CONSTRAINT transfers_state_check CHECK ((state = ANY (ARRAY['planned'::text, 'sent'::text, 'paid'::text, 'arrived'::text, 'failed'::text, 'returned'::text, 'unrecorded'::text])))
);

CREATE VIEW public.positions AS
 SELECT o.organisation,
    b.modulr_pence,
    b.in_transit_pence,
    b.holding_pence,
    GREATEST((b.collateral_owed_pence - k.unconfirmed_settled_pence), (0)::bigint) AS collateral_owed_pence,
    t.sweeping_pence,
    t.forwarding_pence,
    ((((((b.agent_pence - b.in_transit_pence) - t.sweeping_pence) - t.forwarding_pence) - ( SELECT (COALESCE(sum(c.to_sweep_pence ORDER BY c.presented_on), (0)::numeric))::bigint AS "coalesce"
           FROM public.collections c
          WHERE ((c.organisation = o.organisation) AND (c.to_sweep_pence > 0)))) - k.unconfirmed_cancelled_pence) - u.paid_again_pence) AS free_pence,
    (k.unconfirmed_claimed_pence + u.returned_pence) AS unconfirmed_pence
   FROM ((((public.organisations o
     CROSS JOIN LATERAL ( SELECT COALESCE(max(l.balance_pence) FILTER (WHERE (l.account = 'modulr'::public.ledger_account)), (0)::bigint) AS modulr_pence,
            COALESCE(max(l.balance_pence) FILTER (WHERE (l.account = 'in_transit'::public.ledger_account)), (0)::bigint) AS in_transit_pence,
            COALESCE(max(l.balance_pence) FILTER (WHERE (l.account = 'holding'::public.ledger_account)), (0)::bigint) AS holding_pence,
            COALESCE((- max(l.balance_pence) FILTER (WHERE (l.account = 'agent'::public.ledger_account))), (0)::bigint) AS agent_pence,
            COALESCE((- max(l.balance_pence) FILTER (WHERE (l.account = 'collateral'::public.ledger_account))), (0)::bigint) AS collateral_owed_pence
           FROM public.ledger_balances l
          WHERE (l.organisation = o.organisation)) b)
     CROSS JOIN LATERAL ( SELECT (COALESCE(sum(r.amount_pence) FILTER (WHERE (r.kind = 'sweep'::text)), (0)::numeric))::bigint AS sweeping_pence,
            (COALESCE(sum(r.amount_pence) FILTER (WHERE (r.kind = 'forward'::text)), (0)::numeric))::bigint AS forwarding_pence
           FROM public.transfers r
          WHERE ((r.organisation = o.organisation) AND (r.state = ANY (ARRAY['planned'::text, 'sent'::text])))) t)
     CROSS JOIN LATERAL ( SELECT (COALESCE(sum(m.amount_pence) FILTER (WHERE (m.status = 'SETTLED'::text)), (0)::numeric))::bigint AS unconfirmed_settled_pence,
            (COALESCE(sum(m.amount_pence) FILTER (WHERE m.disputed), (0)::numeric))::bigint AS unconfirmed_cancelled_pence,
            (COALESCE(sum(m.amount_pence) FILTER (WHERE (m.polled_status IS NULL)), (0)::numeric))::bigint AS unconfirmed_claimed_pence
           FROM public.claims m
          WHERE ((m.organisation = o.organisation) AND (m.polled_status IS DISTINCT FROM m.status))) k)
     CROSS JOIN LATERAL ( SELECT (COALESCE(sum(c.swept_pence) FILTER (WHERE (c.paid AND (NOT c.confirmed))), (0)::numeric))::bigint AS paid_again_pence,
            (COALESCE(sum(c.swept_pence) FILTER (WHERE (EXISTS ( SELECT 1
                   FROM public.clawbacks w
                  WHERE ((w.collection_id = c.collection_id) AND (w.claim_id IS NULL) AND (NOT w.confirmed))))), (0)::numeric))::bigint AS returned_pence
           FROM public.collections c
          WHERE ((c.organisation = o.organisation) AND (c.unconfirmed_events IS NOT NULL) AND (c.swept_pence > 0))) u);

CREATE TABLE public.retries (
    collection_id bigint NOT NULL,
    presentation integer NOT NULL,
    state text NOT NULL,
    asked_by text,
    asked_under text,
    known_one_off bigint,
    calls integer DEFAULT 0 NOT NULL,
    called_at timestamp with time zone,
    expected_on date,
    refusal text,
    CONSTRAINT retries_check CHECK (((state <> ALL (ARRAY['in_doubt'::text, 'sent'::text])) OR ((called_at IS NOT NULL) AND (expected_on IS NOT NULL)))),
    CONSTRAINT retries_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'in_doubt'::text, 'sent'::text, 'refused'::text, 'cancelled'::text])))
);

CREATE VIEW public.presented_again AS
 SELECT representations.collection_id,
    representations.presented_on
   FROM public.representations
UNION ALL
 SELECT r.collection_id,
    r.expected_on AS presented_on
   FROM (public.retries r
     JOIN public.clawbacks k ON (((r.collection_id = k.collection_id) AND (r.presentation = k.presentation))))
  WHERE ((r.state = 'sent'::text) AND (NOT (EXISTS ( SELECT 1
           FROM public.representations p
          WHERE ((p.collection_id = r.collection_id) AND (p.presented_on > k.occurred_on))))) AND (NOT (EXISTS ( SELECT 1
           FROM public.collection_facts f
          WHERE ((f.collection_id = r.collection_id) AND f.polled AND (f.day >= r.expected_on) AND (f.status = ANY (ARRAY['CANCELLED'::text, 'FAILED'::text])))))));

CREATE TABLE public.reserve_calculations (
    calculation_id bigint NOT NULL,
    organisation text NOT NULL,
    calculated_at timestamp with time zone NOT NULL,
    collected_pence bigint NOT NULL,
    risk_factor numeric NOT NULL,
    minimum_pence bigint NOT NULL,
    required_pence bigint NOT NULL,
    holding_pence bigint NOT NULL,
    free_pence bigint NOT NULL,
    forwardable_pence bigint NOT NULL
);

ALTER TABLE public.reserve_calculations ALTER COLUMN calculation_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.reserve_calculations_calculation_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.returned_notices (
    notice_id bigint NOT NULL,
    returned_at timestamp with time zone NOT NULL
);

CREATE TABLE public.schedules (
    schedule_id text NOT NULL,
    collection_id bigint NOT NULL,
    state text NOT NULL,
    cancel_requested boolean DEFAULT false NOT NULL,
    accounted_for boolean DEFAULT false NOT NULL,
    CONSTRAINT schedules_state_check CHECK ((state = ANY (ARRAY['live'::text, 'surplus'::text, 'withdrawn'::text, 'void'::text])))
);

CREATE TABLE public.selection_runs (
    business_day date NOT NULL,
    selected bigint NOT NULL,
    first_run_at timestamp with time zone NOT NULL
);

ALTER TABLE public.skips ALTER COLUMN skip_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.skips_skip_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

ALTER TABLE public.terms ALTER COLUMN terms_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.terms_terms_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.transfer_items (
    reference text NOT NULL,
    collection_id bigint NOT NULL,
    amount_pence bigint NOT NULL,
    CONSTRAINT transfer_items_amount_pence_check CHECK ((amount_pence > 0))
);

CREATE VIEW public.unapproved AS
 SELECT c.collection_id,
    ((a.twin IS NULL) AND (a.instalment IS NULL)) AS for_its_terms
   FROM ((public.collections c
     LEFT JOIN public.amendments n ON ((c.collection_id = n.collection_id)))
     JOIN public.approvals a ON ((c.mandate_id = a.mandate_id)))
  WHERE ((a.approved_at IS NULL) AND ((a.twin IS NOT NULL) OR ((a.amount_pence = COALESCE(n.amount_pence, c.amount_pence)) AND COALESCE((a.instalment = c.instalment), ((c.instalment < 'X'::text) AND (COALESCE(n.due_date, c.due_date) >= COALESCE(a.applies_from, '-infinity'::date)))))));

CREATE TABLE public.unconfirmed_stops (
    mandate_id text NOT NULL,
    event_id bigint NOT NULL,
    by_unpaid_item boolean NOT NULL,
    status text NOT NULL,
    status_at timestamp with time zone NOT NULL,
    previous_status text,
    previous_status_at timestamp with time zone,
    recorded_at timestamp with time zone NOT NULL
);

CREATE TABLE public.unmatched_void_schedules (
    schedule_id text NOT NULL
);

CREATE TABLE public.unplanned_rises (
    mandate_id text NOT NULL,
    effective_from date NOT NULL,
    amount_pence bigint NOT NULL,
    first_nominal date,
    old_until date,
    source text NOT NULL,
    given_at timestamp with time zone NOT NULL
);

CREATE VIEW public.unsent_notices AS
 SELECT w.organisation,
    w.mandate_id,
    m.payer_name,
    w.amount_pence,
    w.first_due,
    w.obstacle,
    w.detail,
    w.place
   FROM ((public.notices_to_send w
     JOIN public.mandates m ON (((w.mandate_id = m.mandate_id) AND (w.organisation = m.organisation))))
     JOIN public.organisations o ON ((w.organisation = o.organisation)))
  WHERE ((w.obstacle IS NOT NULL) AND (o.notices = 'email'::text) AND (m.status = ANY (ARRAY['active'::text, 'pending'::text])));

CREATE VIEW reporting.actions AS
 SELECT action_id,
    organisation,
    mandate_id,
    collection_id,
    action,
    detail,
    reason,
    done_by,
    done_at
   FROM public.actions;

CREATE VIEW reporting.alerts AS
 SELECT alert_id,
    kind,
    message,
    organisation,
    raised_at,
    delivered_at,
    resolved_at,
    acknowledged_at,
    acknowledged_by,
    note
   FROM public.alerts;

CREATE VIEW reporting.arrears AS
 SELECT b.collection_id,
    b.organisation,
    b.mandate_id,
    m.payer_name,
    b.owed_pence AS amount_pence,
    b.due_date,
    b.bounced_on,
    b.seen_at,
    b.reason_code,
    b.reason,
    b.presentation AS times_unpaid,
    COALESCE(b.presented_again_on, r.expected_on) AS retried_for
   FROM ((public.bounces b
     JOIN public.mandates m ON ((b.mandate_id = m.mandate_id)))
     LEFT JOIN public.retries r ON (((b.collection_id = r.collection_id) AND (b.presentation = r.presentation) AND (r.state = 'sent'::text))))
  WHERE ((b.settled_as IS NULL) AND (NOT b.waived));

CREATE VIEW reporting.balances AS
 SELECT organisation,
    (account)::text AS account,
    balance_pence
   FROM public.ledger_balances;

CREATE VIEW reporting.calendar AS
 WITH years AS (
         SELECT DISTINCT date_trunc('year'::text, (bank_holidays.day)::timestamp without time zone) AS first_day
           FROM public.bank_holidays
          WHERE (bank_holidays.division = 'england-and-wales'::text)
        )
 SELECT (d.day)::date AS day,
    ((EXTRACT(isodow FROM d.day) < (6)::numeric) AND (h.day IS NULL)) AS is_working_day,
    h.title AS holiday
   FROM ((years y
     CROSS JOIN LATERAL generate_series(y.first_day, (y.first_day + '1 year -1 days'::interval), '1 day'::interval) d(day))
     LEFT JOIN public.bank_holidays h ON (((d.day = h.day) AND (h.division = 'england-and-wales'::text))));

CREATE VIEW reporting.clawbacks AS
 WITH borne AS (
         SELECT k_1.clawback_id,
            c_1.organisation,
            COALESCE(k_1.amount_pence, c_1.amount_pence) AS amount_pence,
            (sum(COALESCE(k_1.amount_pence, c_1.amount_pence)) OVER (PARTITION BY c_1.organisation ORDER BY k_1.clawback_id DESC) - (COALESCE(k_1.amount_pence, c_1.amount_pence))::numeric) AS newer_pence
           FROM (public.clawbacks k_1
             JOIN public.collections c_1 ON ((k_1.collection_id = c_1.collection_id)))
          WHERE (k_1.after_sweep AND (NOT k_1.reversed) AND (c_1.swept_pence > 0))
        ), owed AS MATERIALIZED (
         SELECT p_1.organisation,
            (- p_1.free_pence) AS pence
           FROM public.positions p_1
          WHERE (p_1.organisation IN ( SELECT b.organisation
                   FROM borne b))
        ), shortfalls AS (
         SELECT b.clawback_id,
            (LEAST((b.amount_pence)::numeric, GREATEST(((o.pence)::numeric - b.newer_pence), (0)::numeric)))::bigint AS pence
           FROM (borne b
             JOIN owed o ON ((b.organisation = o.organisation)))
        )
 SELECT k.clawback_id,
    k.collection_id,
    c.organisation,
    c.mandate_id,
    k.kind,
    COALESCE(k.amount_pence, c.amount_pence) AS amount_pence,
    k.reason_code,
    k.reason,
    k.claim_id,
    k.reversed,
        CASE
            WHEN k.reversed THEN NULL::text
            WHEN (s.pence IS NULL) THEN 'unswept'::text
            WHEN (s.pence = 0) THEN 'reserve'::text
            ELSE 'shortfall'::text
        END AS borne_by,
    COALESCE(s.pence, (0)::bigint) AS shortfall_pence,
    k.after_forward,
    k.occurred_on,
    k.recorded_at,
    GREATEST(k.updated_at, c.updated_at,
        CASE
            WHEN (k.after_sweep AND (NOT k.reversed)) THEN p.updated_at
            ELSE NULL::timestamp with time zone
        END) AS updated_at
   FROM (((public.clawbacks k
     JOIN public.collections c ON ((k.collection_id = c.collection_id)))
     LEFT JOIN shortfalls s ON ((k.clawback_id = s.clawback_id)))
     LEFT JOIN public.position_stamps p ON ((c.organisation = p.organisation)));

CREATE VIEW reporting.collection_history AS
 SELECT h.history_id,
    h.collection_id,
    c.organisation,
    c.mandate_id,
    h.status,
    h.collection_date,
    h.cause,
    h.changed_at
   FROM (public.collection_history h
     JOIN public.collections c ON ((h.collection_id = c.collection_id)));

CREATE VIEW reporting.collections AS
 SELECT collection_id,
    organisation,
    mandate_id,
    instalment,
    due_date,
    collection_date,
    receipt_date,
    amount_pence,
    status,
    COALESCE(funds_stage,
        CASE
            WHEN paid THEN 'collected'::text
            ELSE NULL::text
        END) AS funds_status,
        CASE
            WHEN (outcome IS NULL) THEN submission_reason
            ELSE outcome_reason
        END AS reason_code,
    cause,
    released_for,
    changed_at,
    covers_from,
    covers_until,
    reference,
    updated_at,
    settled_as
   FROM public.collections;

CREATE VIEW reporting.daily_reconciliation AS
 WITH figures AS (
         SELECT collections.organisation,
            collections.collection_date,
            'submitted'::text AS figure,
            collections.amount_pence,
            collections.swept_pence
           FROM public.collections
          WHERE (collections.status = ANY (ARRAY['submitted'::text, 'collected'::text, 'failed'::text, 'clawback'::text]))
        UNION ALL
         SELECT c.organisation,
            r.presented_on,
            'represented'::text AS figure,
            c.amount_pence,
            (0)::bigint AS swept_pence
           FROM (public.presented_again r
             JOIN public.collections c ON ((r.collection_id = c.collection_id)))
        UNION ALL
         SELECT c.organisation,
            k.occurred_on,
            'unpaid'::text AS figure,
            c.amount_pence,
            (0)::bigint AS swept_pence
           FROM (public.clawbacks k
             JOIN public.collections c ON ((k.collection_id = c.collection_id)))
          WHERE (k.kind <> 'indemnity'::text)
        UNION ALL
         SELECT o.organisation,
            a.collection_date,
            'announced'::text AS figure,
            a.amount_pence,
            (0)::bigint AS swept_pence
           FROM (public.announcements a
             JOIN public.organisations o ON ((a.account_id = o.modulr_account)))
        UNION ALL
         SELECT o.organisation,
            p.credited_on,
            'paid_in'::text AS figure,
            p.amount_pence,
            (0)::bigint AS swept_pence
           FROM (public.payins p
             JOIN public.organisations o ON ((p.account_id = o.modulr_account)))
          WHERE (p.payin_type = 'PI_DD'::text)
        ), totals AS (
         SELECT figures.organisation,
            figures.collection_date,
            count(*) FILTER (WHERE (figures.figure = 'submitted'::text)) AS submitted_count,
            (COALESCE(sum(figures.amount_pence) FILTER (WHERE (figures.figure = 'submitted'::text)), (0)::numeric))::bigint AS submitted_pence,
            (COALESCE(sum(figures.amount_pence) FILTER (WHERE (figures.figure = 'represented'::text)), (0)::numeric))::bigint AS represented_pence,
            (sum(figures.amount_pence) FILTER (WHERE (figures.figure = 'announced'::text)))::bigint AS announced_pence,
            (COALESCE(sum(figures.amount_pence) FILTER (WHERE (figures.figure = 'paid_in'::text)), (0)::numeric))::bigint AS paid_in_pence,
            (COALESCE(sum(figures.amount_pence) FILTER (WHERE (figures.figure = 'unpaid'::text)), (0)::numeric))::bigint AS unpaid_pence,
            (sum(figures.swept_pence))::bigint AS swept_pence
           FROM figures
          GROUP BY figures.organisation, figures.collection_date
        )
 SELECT organisation,
    collection_date,
    submitted_count,
    submitted_pence,
    represented_pence,
    announced_pence,
    paid_in_pence,
    unpaid_pence,
    swept_pence,
    ((paid_in_pence - submitted_pence) - represented_pence) AS difference_pence
   FROM totals;

CREATE VIEW reporting.exceptions AS
 SELECT exception_id,
    kind,
    detail,
    organisation,
    mandate_id,
    collection_id,
    event_id,
    raised_at,
    acknowledged_at,
    acknowledged_by,
    note
   FROM public.exceptions
  WHERE (resolved_at IS NULL);

CREATE VIEW reporting.expected_credits AS
 SELECT o.organisation,
    COALESCE(n.account_id, p.account_id) AS account_id,
    COALESCE(n.amount_pence, p.amount_pence) AS amount_pence,
    COALESCE(n.payer_name, p.payer_name) AS payer_name,
    COALESCE(n.reference, p.reference) AS reference,
    COALESCE(n.expected_on, p.credited_on) AS value_date,
    p.payment_id,
    p.credited_at,
        CASE
            WHEN (n.notice_id IS NULL) THEN 'unannounced'::text
            WHEN (p.credited_on < n.expected_on) THEN 'credited_early'::text
            WHEN (p.payment_id IS NOT NULL) THEN 'credited'::text
            WHEN n.overdue THEN 'overdue'::text
            ELSE 'expected'::text
        END AS status
   FROM ((public.credit_notices n
     FULL JOIN public.payins p ON ((n.payment_id = p.payment_id)))
     LEFT JOIN public.organisations o ON ((COALESCE(n.account_id, p.account_id) = o.modulr_account)))
  WHERE ((n.notice_id IS NOT NULL) OR (p.payin_type = 'PI_BACS'::text));

CREATE VIEW reporting.forecast AS
 SELECT organisation,
    collection_date,
    receipt_date,
    collections,
    amount_pence,
    calculated_at
   FROM public.forecast;

CREATE VIEW reporting.ledger AS
 SELECT e.entry_id,
    e.organisation,
    (line.account)::text AS account,
    line.amount_pence,
    e.subject,
    e.event,
    ((e.revision % 2) = 1) AS is_reversal,
    e.occurred_on,
    e.recorded_at,
    e.note
   FROM (public.ledger_entries e
     CROSS JOIN LATERAL ( VALUES (e.debit,e.amount_pence), (e.credit,(- e.amount_pence))) line(account, amount_pence));

CREATE VIEW reporting.mandate_history AS
 SELECT h.history_id,
    m.organisation,
    h.mandate_id,
    h.status,
    h.cause,
    h.passed_over,
    h.changed_at
   FROM (public.mandate_history h
     JOIN public.mandates m ON ((h.mandate_id = m.mandate_id)));

CREATE VIEW reporting.mandates AS
 SELECT mandate_id,
    organisation,
    reference,
    payer_name,
    round(((amount_pence)::numeric / 100.0), 2) AS amount,
    frequency,
    collection_day,
    start_date,
    end_date,
    status,
    (month_end_policy)::text AS month_end_policy,
    amount_pence,
    ( SELECT max(p.due_date) AS max
           FROM public.passed_over p
          WHERE (p.mandate_id = mandates.mandate_id)) AS last_passed_over,
    replaces,
    updated_at
   FROM public.mandates;

CREATE VIEW reporting.notices AS
 SELECT notice_id,
    organisation,
    mandate_id,
    kind,
    summary,
    amount_pence,
    collection_date,
    collection_id,
    given_on,
    recorded_by,
    recorded_at
   FROM public.notices;

CREATE VIEW reporting.organisations AS
 SELECT organisation,
    ((holding_account IS NOT NULL) AND (client_account IS NOT NULL)) AS is_forwarded_to,
    hold_hours,
    reserve_minimum_pence,
    risk_factor
   FROM public.organisations;

CREATE VIEW reporting.remittances AS
 WITH lines AS (
         SELECT t.reference,
            i.collection_id,
            i.amount_pence,
            t.organisation,
            t.state,
            t.created_at,
            t.arrived_at
           FROM (public.transfers t
             JOIN public.transfer_items i ON ((t.reference = i.reference)))
          WHERE (t.kind = 'forward'::text)
        UNION ALL
         SELECT t.reference,
            NULL::bigint AS collection_id,
            (t.amount_pence - filled.pence) AS amount_pence,
            t.organisation,
            t.state,
            t.created_at,
            t.arrived_at
           FROM (public.transfers t
             CROSS JOIN LATERAL ( SELECT (COALESCE(sum(i.amount_pence), (0)::numeric))::bigint AS pence
                   FROM public.transfer_items i
                  WHERE (i.reference = t.reference)) filled)
          WHERE ((t.kind = 'forward'::text) AND (t.amount_pence <> filled.pence))
        UNION ALL
         SELECT h.reference,
            h.collection_id,
            h.amount_pence,
            h.organisation,
            'paid_by_hand'::text AS state,
            h.recorded_at AS created_at,
            h.recorded_at AS arrived_at
           FROM public.hand_payments h
          WHERE (h.paid_to = 'agent'::text)
        )
 SELECT l.reference AS transfer_reference,
    l.collection_id,
    c.mandate_id,
    l.amount_pence,
    l.organisation,
    l.state,
    m.payer_name,
    m.reference AS payer_reference,
    c.due_date,
    c.amount_pence AS collection_pence,
    l.created_at,
    l.arrived_at
   FROM ((lines l
     LEFT JOIN public.collections c ON ((l.collection_id = c.collection_id)))
     LEFT JOIN public.mandates m ON ((c.mandate_id = m.mandate_id)));

CREATE VIEW reporting.reserves AS
 SELECT calculation_id,
    organisation,
    calculated_at,
    collected_pence,
    risk_factor,
    minimum_pence,
    required_pence,
    holding_pence,
    free_pence,
    forwardable_pence
   FROM public.reserve_calculations;

CREATE VIEW reporting.statement_lines AS
 WITH entries AS (
         SELECT e_1.entry_id,
            e_1.organisation,
            e_1.recorded_at,
            e_1.occurred_on,
            ((e_1.revision % 2) = 1) AS is_reversal,
                CASE
                    WHEN (e_1.credit = 'agent'::public.ledger_account) THEN e_1.amount_pence
                    ELSE (- e_1.amount_pence)
                END AS amount_pence,
            split_part(e_1.event, ' #'::text, 1) AS event,
            COALESCE((NULLIF(split_part(e_1.event, ' #'::text, 2), ''::text))::integer, 1) AS presentation,
            split_part(e_1.subject, ' '::text, 1) AS about,
                CASE
                    WHEN (e_1.subject ~~ (e_1.event || ' %'::text)) THEN substr(e_1.subject, (length((e_1.event || e_1.organisation)) + 3))
                    ELSE substr(e_1.subject, (strpos(e_1.subject, ' '::text) + 1))
                END AS id
           FROM public.ledger_entries e_1
          WHERE (('agent'::public.ledger_account = e_1.debit) OR ('agent'::public.ledger_account = e_1.credit))
        )
 SELECT e.entry_id,
    e.organisation,
    e.recorded_at,
        CASE e.event
            WHEN 'credited'::text THEN 'collection'::text
            WHEN 'unpaid'::text THEN 'return'::text
            WHEN 'claimed'::text THEN 'claim'::text
            WHEN 'forwarded'::text THEN 'forward'::text
            ELSE replace(e.event, ' '::text, '_'::text)
        END AS kind,
    e.amount_pence,
    e.is_reversal,
    e.occurred_on,
    c.collection_id,
    c.mandate_id,
    m.payer_name,
    m.reference AS payer_reference,
    c.due_date,
        CASE
            WHEN (e.about <> 'collection'::text) THEN e.id
            ELSE NULL::text
        END AS bank_reference,
        CASE
            WHEN (e.event = ANY (ARRAY['unpaid'::text, 'claimed'::text])) THEN ( SELECT min(k.reason) AS min
               FROM public.clawbacks k
              WHERE ((k.collection_id = c.collection_id) AND
                    CASE e.about
                        WHEN 'claim'::text THEN (k.claim_id = e.id)
                        ELSE (k.presentation = e.presentation)
                    END))
            ELSE NULL::text
        END AS reason
   FROM ((entries e
     LEFT JOIN public.collections c ON (((e.organisation = c.organisation) AND (c.collection_id =
        CASE e.about
            WHEN 'collection'::text THEN (e.id)::bigint
            WHEN 'claim'::text THEN ( SELECT min(k.collection_id) AS min
               FROM public.claimed_collections k
              WHERE (k.claim_id = e.id))
            WHEN 'refund'::text THEN ( SELECT min(h.collection_id) AS min
               FROM public.hand_payments h
              WHERE ((h.organisation = e.organisation) AND (h.reference = e.id) AND (h.recorded_at = e.recorded_at) AND (h.amount_pence = (- e.amount_pence))))
            ELSE NULL::bigint
        END))))
     LEFT JOIN public.mandates m ON ((c.mandate_id = m.mandate_id)));

CREATE VIEW reporting.terms AS
 SELECT t.terms_id,
    m.organisation,
    t.mandate_id,
    t.effective_from,
        CASE
            WHEN (t.fields IS NULL) THEN COALESCE(t.effective_from, t.start_date)
            ELSE COALESCE(t.effective_from, t.overrides_until)
        END AS applies_from,
    t.amount_pence,
    t.frequency,
    t.collection_day,
    (t.month_end_policy)::text AS month_end_policy,
    t.start_date,
    t.end_date,
    array_remove(t.fields, 'counted_from'::text) AS sets,
    t.source,
    t.given_by,
    t.given_at,
    t.withdrawn_by,
    t.withdrawn_at
   FROM (public.terms t
     JOIN public.mandates m ON ((t.mandate_id = m.mandate_id)));

CREATE VIEW reporting.transfers AS
 SELECT reference,
    organisation,
    kind,
    amount_pence,
    netted_pence,
    state,
    detail,
    created_at,
    arrived_at,
    updated_at
   FROM public.transfers;

ALTER TABLE ONLY landing.modulr_events
    ADD CONSTRAINT modulr_events_pkey PRIMARY KEY (event_id);

ALTER TABLE ONLY public.actions
    ADD CONSTRAINT actions_pkey PRIMARY KEY (action_id);

ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (alert_id);

ALTER TABLE ONLY public.amendments
    ADD CONSTRAINT amendments_pkey PRIMARY KEY (collection_id);

ALTER TABLE ONLY public.announcements
    ADD CONSTRAINT announcements_pkey PRIMARY KEY (notice_id);

ALTER TABLE ONLY public.approvals
    ADD CONSTRAINT approvals_mandate_id_subject_key UNIQUE (mandate_id, subject);

ALTER TABLE ONLY public.approvals
    ADD CONSTRAINT approvals_pkey PRIMARY KEY (approval_id);

ALTER TABLE ONLY public.bacs_version
    ADD CONSTRAINT bacs_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.bank_holidays
    ADD CONSTRAINT bank_holidays_pkey PRIMARY KEY (division, day);

ALTER TABLE ONLY public.claim_reports
    ADD CONSTRAINT claim_reports_event_id_key UNIQUE (event_id);

ALTER TABLE ONLY public.claimed_collections
    ADD CONSTRAINT claimed_collections_pkey PRIMARY KEY (collection_id, claim_id);

ALTER TABLE ONLY public.claims
    ADD CONSTRAINT claims_pkey PRIMARY KEY (claim_id);

ALTER TABLE ONLY public.clawbacks
    ADD CONSTRAINT clawbacks_collection_id_presentation_claim_id_key UNIQUE NULLS NOT DISTINCT (collection_id, presentation, claim_id);

ALTER TABLE ONLY public.clawbacks
    ADD CONSTRAINT clawbacks_pkey PRIMARY KEY (clawback_id);

ALTER TABLE ONLY public.collection_facts
    ADD CONSTRAINT collection_facts_collection_id_day_status_polled_schedule_i_key UNIQUE NULLS NOT DISTINCT (collection_id, day, status, polled, schedule_id);

ALTER TABLE ONLY public.collection_history
    ADD CONSTRAINT collection_history_pkey PRIMARY KEY (collection_id, history_id);

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT collections_pkey PRIMARY KEY (collection_id);

ALTER TABLE ONLY public.coming_terms
    ADD CONSTRAINT coming_terms_pkey PRIMARY KEY (mandate_id, first_day);

ALTER TABLE ONLY public.confirmations
    ADD CONSTRAINT confirmations_pkey PRIMARY KEY (confirmation);

ALTER TABLE ONLY public.credit_notices
    ADD CONSTRAINT credit_notices_payment_id_key UNIQUE (payment_id) DEFERRABLE;

ALTER TABLE ONLY public.credit_notices
    ADD CONSTRAINT credit_notices_pkey PRIMARY KEY (notice_id);

ALTER TABLE ONLY public.exceptions
    ADD CONSTRAINT exceptions_pkey PRIMARY KEY (exception_id);

ALTER TABLE ONLY public.file_mappings
    ADD CONSTRAINT file_mappings_pkey PRIMARY KEY (organisation);

ALTER TABLE ONLY public.forecast
    ADD CONSTRAINT forecast_pkey PRIMARY KEY (organisation, collection_date, receipt_date);

ALTER TABLE ONLY public.hand_amounts
    ADD CONSTRAINT hand_amounts_pkey PRIMARY KEY (mandate_id, hand_amount_id);

ALTER TABLE ONLY public.hand_payments
    ADD CONSTRAINT hand_payments_pkey PRIMARY KEY (organisation, reference, collection_id);

ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY public.ledger_balances
    ADD CONSTRAINT ledger_balances_pkey PRIMARY KEY (organisation, account);

ALTER TABLE ONLY public.mandate_history
    ADD CONSTRAINT mandate_history_pkey PRIMARY KEY (history_id);

ALTER TABLE ONLY public.mandates
    ADD CONSTRAINT mandates_pkey PRIMARY KEY (mandate_id);

ALTER TABLE ONLY public.notice_mails
    ADD CONSTRAINT notice_mails_pkey PRIMARY KEY (notice_id);

ALTER TABLE ONLY public.notice_templates
    ADD CONSTRAINT notice_templates_pkey PRIMARY KEY (organisation, name);

ALTER TABLE ONLY public.notices
    ADD CONSTRAINT notices_pkey PRIMARY KEY (notice_id);

ALTER TABLE ONLY public.notices_to_send
    ADD CONSTRAINT notices_to_send_pkey PRIMARY KEY (organisation, mandate_id);

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT one_collection_per_instalment UNIQUE (mandate_id, instalment);

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_holding_account_key UNIQUE (holding_account);

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_modulr_account_key UNIQUE (modulr_account);

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_pkey PRIMARY KEY (organisation);

ALTER TABLE ONLY public.passed_over
    ADD CONSTRAINT passed_over_pkey PRIMARY KEY (mandate_id, due_date, instalment);

ALTER TABLE ONLY public.payins
    ADD CONSTRAINT payins_pkey PRIMARY KEY (payment_id);

ALTER TABLE ONLY public.position_stamps
    ADD CONSTRAINT position_stamps_pkey PRIMARY KEY (organisation);

ALTER TABLE ONLY public.ledger_entries
    ADD CONSTRAINT posted_once PRIMARY KEY (subject, event, revision);

ALTER TABLE ONLY public.representations
    ADD CONSTRAINT representations_pkey PRIMARY KEY (collection_id, presented_on);

ALTER TABLE ONLY public.reserve_calculations
    ADD CONSTRAINT reserve_calculations_pkey PRIMARY KEY (calculation_id);

ALTER TABLE ONLY public.retries
    ADD CONSTRAINT retries_pkey PRIMARY KEY (collection_id, presentation);

ALTER TABLE ONLY public.returned_notices
    ADD CONSTRAINT returned_notices_pkey PRIMARY KEY (notice_id);

ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (schedule_id);

ALTER TABLE ONLY public.selection_runs
    ADD CONSTRAINT selection_runs_pkey PRIMARY KEY (business_day);

ALTER TABLE ONLY public.skips
    ADD CONSTRAINT skips_pkey PRIMARY KEY (skip_id);

ALTER TABLE ONLY public.terms
    ADD CONSTRAINT terms_pkey PRIMARY KEY (mandate_id, terms_id);

ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_pkey PRIMARY KEY (reference, collection_id);

ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_organisation_kind_number_key UNIQUE (organisation, kind, number);

ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_pkey PRIMARY KEY (reference);

ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_returned_by_key UNIQUE (returned_by);

ALTER TABLE ONLY public.unconfirmed_stops
    ADD CONSTRAINT unconfirmed_stops_pkey PRIMARY KEY (mandate_id);

ALTER TABLE ONLY public.unmatched_void_schedules
    ADD CONSTRAINT unmatched_void_schedules_pkey PRIMARY KEY (schedule_id);

ALTER TABLE ONLY public.unplanned_rises
    ADD CONSTRAINT unplanned_rises_pkey PRIMARY KEY (mandate_id);

CREATE INDEX modulr_events_of_exception ON landing.modulr_events USING btree (exception_key) WHERE (exception_key IS NOT NULL);

CREATE INDEX modulr_events_pending ON landing.modulr_events USING btree (event_id) WHERE pending;

CREATE UNIQUE INDEX modulr_events_polled_once ON landing.modulr_events USING btree (fingerprint) WHERE (fingerprint IS NOT NULL);

CREATE INDEX actions_of ON public.actions USING btree (mandate_id) WHERE (mandate_id IS NOT NULL);

CREATE UNIQUE INDEX alerts_open ON public.alerts USING btree (cause_key) WHERE (resolved_at IS NULL);

CREATE INDEX approvals_waiting ON public.approvals USING btree (twin) WHERE (approved_at IS NULL);

CREATE INDEX claim_reports_of ON public.claim_reports USING btree (claim_id);

CREATE INDEX claimed_collections_of ON public.claimed_collections USING btree (claim_id);

CREATE INDEX claims_of ON public.claims USING btree (organisation);

CREATE INDEX clawbacks_after_sweep ON public.clawbacks USING btree (collection_id) WHERE after_sweep;

CREATE INDEX clawbacks_by_date ON public.clawbacks USING btree (occurred_on);

CREATE INDEX collection_facts_by_modulr_id ON public.collection_facts USING btree (modulr_collection_id);

CREATE INDEX collections_awaited ON public.collections USING btree (organisation, collection_date) WHERE (status = 'submitted'::text);

CREATE INDEX collections_by_date ON public.collections USING btree (collection_date, organisation);

CREATE INDEX collections_in_doubt ON public.collections USING btree (in_doubt_until) WHERE (in_doubt_until IS NOT NULL);

CREATE INDEX collections_moved ON public.collections USING btree (booked_for) WHERE (booked_for IS NOT NULL);

CREATE INDEX collections_not_sent ON public.collections USING btree (organisation, collection_date) WHERE (status = ANY (ARRAY['missed'::text, 'rejected'::text]));

CREATE INDEX collections_paid ON public.collections USING btree (organisation, presented_on) WHERE paid;

CREATE INDEX collections_paid_elsewhere ON public.collections USING btree (collection_id) WHERE (settled_as = 'paid-elsewhere'::text);

CREATE INDEX collections_queued ON public.collections USING btree (collection_date, collection_id) WHERE queued;

CREATE INDEX collections_queued_by_organisation ON public.collections USING btree (organisation, collection_date, collection_id) WHERE queued;

CREATE INDEX collections_to_forward ON public.collections USING btree (organisation, presented_on, collection_id) WHERE (to_forward_pence > 0);

CREATE INDEX collections_to_sweep ON public.collections USING btree (organisation, presented_on, collection_id) WHERE (to_sweep_pence > 0);

CREATE INDEX collections_unconfirmed ON public.collections USING btree (organisation) WHERE (unconfirmed_events IS NOT NULL);

CREATE INDEX coming_terms_due ON public.coming_terms USING btree (first_day);

CREATE INDEX credit_notices_by_account ON public.credit_notices USING btree (account_id, amount_pence);

CREATE INDEX exceptions_closed ON public.exceptions USING btree (cause_key) WHERE (closed_by IS NOT NULL);

CREATE INDEX exceptions_of ON public.exceptions USING btree (collection_id) WHERE (collection_id IS NOT NULL);

CREATE UNIQUE INDEX exceptions_open ON public.exceptions USING btree (cause_key) WHERE (resolved_at IS NULL);

CREATE INDEX hand_payments_of ON public.hand_payments USING btree (collection_id);

CREATE INDEX ledger_entries_by_hand ON public.ledger_entries USING btree (organisation) WHERE (event = ANY (ARRAY['top-up'::text, 'adjustment'::text, 'from agent'::text]));

CREATE INDEX ledger_entries_by_time ON public.ledger_entries USING brin (recorded_at) WITH (autosummarize='true');

CREATE INDEX mandate_history_of ON public.mandate_history USING btree (mandate_id);

CREATE INDEX mandates_by_tenant ON public.mandates USING btree (public.tenant_of(organisation, reference, payer_name) COLLATE "C");

CREATE INDEX mandates_changed ON public.mandates USING btree (mandate_id) WHERE (status <> planned_status);

CREATE INDEX mandates_pending ON public.mandates USING btree (organisation, mandate_id) WHERE (status = 'pending'::text);

CREATE UNIQUE INDEX mandates_replaced_once ON public.mandates USING btree (replaces) WHERE (replaces IS NOT NULL);

CREATE INDEX notice_lines_of ON public.notice_lines USING btree (notice_id);

CREATE INDEX notices_of ON public.notices USING btree (mandate_id, notice_id);

CREATE INDEX notices_to_send_of ON public.notices_to_send USING btree (mandate_id);

CREATE UNIQUE INDEX one_live_collection_per_date ON public.collections USING btree (mandate_id, collection_date) WHERE ((submission = ANY (ARRAY['scheduled'::text, 'submitted'::text])) AND (withdrawn_for IS NULL) AND (instalment < 'X'::text));

CREATE INDEX payins_by_account ON public.payins USING btree (account_id, payin_type, amount_pence);

CREATE INDEX payins_unconfirmed ON public.payins USING btree (account_id) WHERE (NOT polled);

CREATE INDEX planned_series_due ON public.planned_series USING btree (organisation, next_nominal) WHERE (NOT pending);

CREATE INDEX planned_series_of ON public.planned_series USING btree (mandate_id);

CREATE INDEX planned_series_pending ON public.planned_series USING btree (next_nominal) WHERE pending;

CREATE INDEX reserve_calculations_of ON public.reserve_calculations USING btree (organisation, calculation_id);

CREATE INDEX schedules_of ON public.schedules USING btree (collection_id);

CREATE INDEX skips_of ON public.skips USING btree (mandate_id);

CREATE INDEX transfer_items_of ON public.transfer_items USING btree (collection_id);

CREATE TRIGGER raw BEFORE UPDATE OF payload, source ON landing.modulr_events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('A landed payload is never changed.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.actions FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('What people did is never rewritten.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.ledger_entries FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('The ledger is append-only: post a reversal.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.notice_lines FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('A notice is never rewritten.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.notice_mails FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('A notice is never rewritten.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.notices FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('A notice is never rewritten.');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OF mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date, counted_from, fields, effective_from, overrides_until, source, given_by, given_at OR TRUNCATE ON public.terms FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('Terms are append-only: add or withdraw a change.');

CREATE TRIGGER frozen BEFORE DELETE OR UPDATE ON public.approvals FOR EACH ROW WHEN ((old.approved_at IS NOT NULL)) EXECUTE FUNCTION public.refuse('An approval is never rewritten.');

CREATE TRIGGER frozen BEFORE UPDATE OF due_date, amount_pence ON public.collections FOR EACH ROW WHEN ((((old.due_date <> new.due_date) OR (old.amount_pence <> new.amount_pence)) AND (new.revision = old.revision))) EXECUTE FUNCTION public.refuse('A recorded due date and amount are frozen: amend the collection.');

CREATE TRIGGER keep_balances AFTER INSERT ON public.ledger_entries REFERENCING NEW TABLE AS posted FOR EACH STATEMENT EXECUTE FUNCTION public.keep_balances();

CREATE TRIGGER keep_changes AFTER UPDATE ON public.collections REFERENCING OLD TABLE AS earlier NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.keep_changed_collections();

CREATE TRIGGER keep_new AFTER INSERT ON public.collections REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.keep_new_collections();

CREATE TRIGGER stamp BEFORE UPDATE ON public.clawbacks FOR EACH ROW WHEN ((old.* IS DISTINCT FROM new.*)) EXECUTE FUNCTION public.stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON public.collections FOR EACH ROW WHEN (((((((((((((((((((((old.outcome IS DISTINCT FROM new.outcome) OR (old.submission IS DISTINCT FROM new.submission)) OR (old.funds_stage IS DISTINCT FROM new.funds_stage)) OR (old.paid IS DISTINCT FROM new.paid)) OR (old.outcome_reason IS DISTINCT FROM new.outcome_reason)) OR (old.submission_reason IS DISTINCT FROM new.submission_reason)) OR (old.organisation IS DISTINCT FROM new.organisation)) OR (old.mandate_id IS DISTINCT FROM new.mandate_id)) OR (old.instalment IS DISTINCT FROM new.instalment)) OR (old.due_date IS DISTINCT FROM new.due_date)) OR (old.collection_date IS DISTINCT FROM new.collection_date)) OR (old.receipt_date IS DISTINCT FROM new.receipt_date)) OR (old.amount_pence IS DISTINCT FROM new.amount_pence)) OR (old.cause IS DISTINCT FROM new.cause)) OR (old.released_for IS DISTINCT FROM new.released_for)) OR (old.changed_at IS DISTINCT FROM new.changed_at)) OR (old.covers_from IS DISTINCT FROM new.covers_from)) OR (old.covers_until IS DISTINCT FROM new.covers_until)) OR (old.reference IS DISTINCT FROM new.reference)) OR (old.settled_as IS DISTINCT FROM new.settled_as))) EXECUTE FUNCTION public.stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON public.mandates FOR EACH ROW WHEN ((((((((((((((old.own_status)::text IS DISTINCT FROM (new.own_status)::text) OR ((old.provider_status)::text IS DISTINCT FROM (new.provider_status)::text)) OR (old.organisation IS DISTINCT FROM new.organisation)) OR (old.reference IS DISTINCT FROM new.reference)) OR (old.payer_name IS DISTINCT FROM new.payer_name)) OR (old.amount_pence IS DISTINCT FROM new.amount_pence)) OR (old.frequency IS DISTINCT FROM new.frequency)) OR (old.collection_day IS DISTINCT FROM new.collection_day)) OR (old.start_date IS DISTINCT FROM new.start_date)) OR (old.end_date IS DISTINCT FROM new.end_date)) OR ((old.month_end_policy)::text IS DISTINCT FROM (new.month_end_policy)::text)) OR (old.replaces IS DISTINCT FROM new.replaces))) EXECUTE FUNCTION public.stamp();

CREATE TRIGGER stamp BEFORE UPDATE ON public.transfers FOR EACH ROW WHEN (((((((((old.state IS DISTINCT FROM new.state) OR (old.detail IS DISTINCT FROM new.detail)) OR (old.organisation IS DISTINCT FROM new.organisation)) OR (old.kind IS DISTINCT FROM new.kind)) OR (old.amount_pence IS DISTINCT FROM new.amount_pence)) OR (old.netted_pence IS DISTINCT FROM new.netted_pence)) OR (old.created_at IS DISTINCT FROM new.created_at)) OR (old.arrived_at IS DISTINCT FROM new.arrived_at))) EXECUTE FUNCTION public.stamp();

CREATE TRIGGER stamp_mandates AFTER INSERT ON public.passed_over REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.stamp_passed_over();

CREATE TRIGGER stamp_position AFTER INSERT OR DELETE OR UPDATE ON public.claims FOR EACH ROW EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position AFTER UPDATE OF organisation, claimed_pence, confirmed ON public.collections FOR EACH ROW WHEN (((old.organisation <> new.organisation) OR (old.claimed_pence <> new.claimed_pence) OR ((new.swept_pence > 0) AND (old.confirmed <> new.confirmed)))) EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position AFTER INSERT OR UPDATE ON public.ledger_balances FOR EACH ROW EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position AFTER INSERT OR UPDATE OF state, netted_pence ON public.transfers FOR EACH ROW EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position_on_delete AFTER DELETE ON public.clawbacks FOR EACH ROW WHEN (old.after_sweep) EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position_on_insert AFTER INSERT ON public.clawbacks FOR EACH ROW WHEN (new.after_sweep) EXECUTE FUNCTION public.stamp_position();

CREATE TRIGGER stamp_position_on_update AFTER UPDATE ON public.clawbacks FOR EACH ROW WHEN ((new.after_sweep AND (old.* IS DISTINCT FROM new.*))) EXECUTE FUNCTION public.stamp_position();

ALTER TABLE ONLY public.amendments
    ADD CONSTRAINT amendments_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.claimed_collections
    ADD CONSTRAINT claimed_collections_claim_id_fkey FOREIGN KEY (claim_id) REFERENCES public.claims(claim_id);

ALTER TABLE ONLY public.claimed_collections
    ADD CONSTRAINT claimed_collections_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.claims
    ADD CONSTRAINT claims_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.clawbacks
    ADD CONSTRAINT clawbacks_claim_id_fkey FOREIGN KEY (claim_id) REFERENCES public.claims(claim_id);

ALTER TABLE ONLY public.clawbacks
    ADD CONSTRAINT clawbacks_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT collections_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);

ALTER TABLE ONLY public.credit_notices
    ADD CONSTRAINT credit_notices_payment_id_fkey FOREIGN KEY (payment_id) REFERENCES public.payins(payment_id);

ALTER TABLE ONLY public.file_mappings
    ADD CONSTRAINT file_mappings_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.forecast
    ADD CONSTRAINT forecast_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.hand_amounts
    ADD CONSTRAINT hand_amounts_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);

ALTER TABLE ONLY public.hand_payments
    ADD CONSTRAINT hand_payments_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.hand_payments
    ADD CONSTRAINT hand_payments_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.ledger_balances
    ADD CONSTRAINT ledger_balances_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.mandate_history
    ADD CONSTRAINT mandate_history_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);

ALTER TABLE ONLY public.mandates
    ADD CONSTRAINT mandates_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.mandates
    ADD CONSTRAINT mandates_replaces_fkey FOREIGN KEY (replaces) REFERENCES public.mandates(mandate_id);

ALTER TABLE ONLY public.notice_lines
    ADD CONSTRAINT notice_lines_notice_id_fkey FOREIGN KEY (notice_id) REFERENCES public.notices(notice_id);

ALTER TABLE ONLY public.notice_mails
    ADD CONSTRAINT notice_mails_notice_id_fkey FOREIGN KEY (notice_id) REFERENCES public.notices(notice_id);

ALTER TABLE ONLY public.notice_templates
    ADD CONSTRAINT notice_templates_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.representations
    ADD CONSTRAINT representations_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.reserve_calculations
    ADD CONSTRAINT reserve_calculations_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.retries
    ADD CONSTRAINT retries_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.returned_notices
    ADD CONSTRAINT returned_notices_notice_id_fkey FOREIGN KEY (notice_id) REFERENCES public.notice_mails(notice_id);

ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.skips
    ADD CONSTRAINT skips_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);

ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);

ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_reference_fkey FOREIGN KEY (reference) REFERENCES public.transfers(reference);

ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);

ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_returned_by_fkey FOREIGN KEY (returned_by) REFERENCES public.payins(payment_id);

ALTER TABLE ONLY public.unconfirmed_stops
    ADD CONSTRAINT unconfirmed_stops_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);

GRANT USAGE ON SCHEMA landing TO bacs_receiver;

GRANT USAGE ON SCHEMA reporting TO bacs_reader;

GRANT INSERT(payload) ON TABLE landing.modulr_events TO bacs_receiver;

GRANT SELECT ON TABLE public.bacs_version TO bacs_receiver;

GRANT SELECT ON TABLE reporting.actions TO bacs_reader;

GRANT SELECT ON TABLE reporting.alerts TO bacs_reader;

GRANT SELECT ON TABLE reporting.arrears TO bacs_reader;

GRANT SELECT ON TABLE reporting.balances TO bacs_reader;

GRANT SELECT ON TABLE reporting.calendar TO bacs_reader;

GRANT SELECT ON TABLE reporting.clawbacks TO bacs_reader;

GRANT SELECT ON TABLE reporting.collection_history TO bacs_reader;

GRANT SELECT ON TABLE reporting.collections TO bacs_reader;

GRANT SELECT ON TABLE reporting.daily_reconciliation TO bacs_reader;

GRANT SELECT ON TABLE reporting.exceptions TO bacs_reader;

GRANT SELECT ON TABLE reporting.expected_credits TO bacs_reader;

GRANT SELECT ON TABLE reporting.forecast TO bacs_reader;

GRANT SELECT ON TABLE reporting.ledger TO bacs_reader;

GRANT SELECT ON TABLE reporting.mandate_history TO bacs_reader;

GRANT SELECT ON TABLE reporting.mandates TO bacs_reader;

GRANT SELECT ON TABLE reporting.notices TO bacs_reader;

GRANT SELECT ON TABLE reporting.organisations TO bacs_reader;

GRANT SELECT ON TABLE reporting.remittances TO bacs_reader;

GRANT SELECT ON TABLE reporting.reserves TO bacs_reader;

GRANT SELECT ON TABLE reporting.statement_lines TO bacs_reader;

GRANT SELECT ON TABLE reporting.terms TO bacs_reader;

GRANT SELECT ON TABLE reporting.transfers TO bacs_reader;
