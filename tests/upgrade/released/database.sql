SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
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
SET default_tablespace = '';
SET default_table_access_method = heap;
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
    incarnation text NOT NULL,
    incarnation_noticed_on date,
    holidays_refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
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
CREATE FUNCTION public.current_incarnation() RETURNS text
    LANGUAGE sql STABLE
    RETURN concat_ws('/'::text, EXTRACT(epoch FROM pg_postmaster_start_time()), (SELECT d.oid FROM pg_database d WHERE (d.datname = current_database())), pg_relation_filenode('public.installation'::regclass));
CREATE FUNCTION public.is_wanted(mandate_status text, end_date date, due_date date) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN ((mandate_status = ANY (ARRAY['active'::text, 'pending'::text])) AND ((end_date IS NULL) OR (due_date <= end_date)));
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
CREATE FUNCTION public.refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_ARGV[0];
END
$$;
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
CREATE TABLE public.alerts (
    alert_id bigint NOT NULL,
    cause_key text NOT NULL,
    kind text NOT NULL,
    message text NOT NULL,
    organisation text,
    raised_at timestamp with time zone NOT NULL,
    high_water bigint DEFAULT 0 NOT NULL,
    delivered_to text[] DEFAULT '{}'::text[] NOT NULL,
    delivered_at timestamp with time zone,
    resolved_at timestamp with time zone,
    acknowledged_at timestamp with time zone,
    acknowledged_by text,
    note text
);
ALTER TABLE public.alerts ALTER COLUMN alert_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.alerts_alert_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.announcements (
    notice_id text NOT NULL,
    account_id text NOT NULL,
    collection_date date NOT NULL,
    amount_pence bigint NOT NULL
);
CREATE TABLE public.bacs_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.claimed_collections (
    collection_id bigint NOT NULL,
    claim_id text NOT NULL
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
    disputed boolean GENERATED ALWAYS AS (((statuses ? 'CANCELLED'::text) AND (NOT (statuses ? 'SETTLED'::text)) AND (COALESCE(polled_status, ''::text) = 'NEW'::text))) STORED NOT NULL,
    CONSTRAINT claims_amount_pence_check CHECK ((amount_pence > 0))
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
    CONSTRAINT clawbacks_check CHECK (((presentation IS NULL) <> (claim_id IS NULL))),
    CONSTRAINT clawbacks_kind_check CHECK ((kind = ANY (ARRAY['unpaid'::text, 'late_return'::text, 'indemnity'::text])))
);
ALTER TABLE public.clawbacks ALTER COLUMN clawback_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.clawbacks_clawback_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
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
    recorded_at timestamp with time zone NOT NULL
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
CREATE TABLE public.collections (
    collection_id bigint NOT NULL,
    organisation text NOT NULL,
    mandate_id text NOT NULL,
    instalment text NOT NULL,
    period_start date NOT NULL,
    period_end date NOT NULL,
    due_date date NOT NULL,
    amount_pence bigint NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    terms_version integer NOT NULL,
    selected_on date NOT NULL,
    recovered boolean DEFAULT false NOT NULL,
    submission text DEFAULT 'scheduled'::text NOT NULL,
    submission_reason text,
    queued boolean DEFAULT true NOT NULL,
    in_doubt_until timestamp with time zone,
    released_for date,
    attempt integer DEFAULT 0 NOT NULL,
    adoptions integer DEFAULT 0 NOT NULL,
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
    CONSTRAINT collections_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT collections_funds_stage_check CHECK ((funds_stage = ANY (ARRAY['swept'::text, 'held'::text, 'forwarded'::text]))),
    CONSTRAINT collections_outcome_check CHECK ((outcome = ANY (ARRAY['collected'::text, 'failed'::text, 'clawback'::text]))),
    CONSTRAINT collections_submission_check CHECK ((submission = ANY (ARRAY['scheduled'::text, 'submitted'::text, 'rejected'::text, 'missed'::text, 'cancelled'::text]))),
    CONSTRAINT moved_once CHECK (((swept_pence <= amount_pence) AND (forwarded_pence <= amount_pence))),
    CONSTRAINT never_early CHECK (((collection_date >= due_date) OR (submission <> 'scheduled'::text)))
);
ALTER TABLE public.collections ALTER COLUMN collection_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.collections_collection_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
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
    note text
);
ALTER TABLE public.exceptions ALTER COLUMN exception_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.exceptions_exception_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.forecast (
    organisation text NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    collections bigint NOT NULL,
    amount_pence bigint NOT NULL,
    calculated_at timestamp with time zone NOT NULL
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
    changed_at timestamp with time zone NOT NULL
);
ALTER TABLE public.mandate_history ALTER COLUMN history_id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.mandate_history_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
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
    next_anchor date,
    ours_since timestamp with time zone NOT NULL,
    passed_over_due date,
    passed_over_until date,
    terms_version integer DEFAULT 1 NOT NULL,
    checked_version integer DEFAULT 0 NOT NULL,
    followed_version integer DEFAULT 1 NOT NULL,
    followed_status text NOT NULL,
    CONSTRAINT mandates_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT mandates_collection_day_check CHECK (((collection_day >= 1) AND (collection_day <= 31)))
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
    reconciled_at timestamp with time zone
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
    polled boolean NOT NULL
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
    CONSTRAINT transfers_amount_pence_check CHECK ((amount_pence > 0)),
    CONSTRAINT transfers_kind_check CHECK ((kind = ANY (ARRAY['sweep'::text, 'forward'::text]))),
    CONSTRAINT transfers_state_check CHECK ((state = ANY (ARRAY['planned'::text, 'sent'::text, 'paid'::text, 'arrived'::text, 'failed'::text, 'returned'::text, 'unrecorded'::text])))
);
CREATE VIEW public.positions AS
 SELECT o.organisation,
    b.modulr_pence,
    b.in_transit_pence,
    b.holding_pence,
    b.collateral_owed_pence,
    t.sweeping_pence,
    t.forwarding_pence,
    (((((b.agent_pence - b.in_transit_pence) - t.sweeping_pence) - t.forwarding_pence) - ( SELECT (COALESCE(sum((c.amount_pence - c.swept_pence)), (0)::numeric))::bigint AS "coalesce"
           FROM public.collections c
          WHERE ((c.organisation = o.organisation) AND (c.outcome = 'collected'::text) AND (c.swept_pence < c.amount_pence)))) - ( SELECT (COALESCE(sum(k.amount_pence), (0)::numeric))::bigint AS "coalesce"
           FROM public.claims k
          WHERE ((k.organisation = o.organisation) AND k.disputed))) AS free_pence
   FROM ((public.organisations o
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
          WHERE ((r.organisation = o.organisation) AND (r.state = ANY (ARRAY['planned'::text, 'sent'::text])))) t);
CREATE TABLE public.representations (
    collection_id bigint NOT NULL,
    presented_on date NOT NULL
);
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
CREATE TABLE public.schedules (
    schedule_id text NOT NULL,
    collection_id bigint NOT NULL,
    state text NOT NULL,
    cancel_requested boolean DEFAULT false NOT NULL,
    CONSTRAINT schedules_state_check CHECK ((state = ANY (ARRAY['live'::text, 'surplus'::text, 'withdrawn'::text, 'void'::text])))
);
CREATE TABLE public.selection_runs (
    business_day date NOT NULL,
    selected bigint NOT NULL,
    first_run_at timestamp with time zone NOT NULL
);
CREATE TABLE public.transfer_items (
    reference text NOT NULL,
    collection_id bigint NOT NULL,
    amount_pence bigint NOT NULL,
    CONSTRAINT transfer_items_amount_pence_check CHECK ((amount_pence > 0))
);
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
            c_1.amount_pence,
            (sum(c_1.amount_pence) OVER (PARTITION BY c_1.organisation ORDER BY k_1.clawback_id DESC) - (c_1.amount_pence)::numeric) AS newer_pence
           FROM (public.clawbacks k_1
             JOIN public.collections c_1 ON ((k_1.collection_id = c_1.collection_id)))
          WHERE (k_1.after_sweep AND (NOT k_1.reversed) AND (c_1.swept_pence > 0))
        ), owed AS MATERIALIZED (
         SELECT p.organisation,
            (- p.free_pence) AS pence
           FROM public.positions p
          WHERE (p.organisation IN ( SELECT b.organisation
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
    c.amount_pence,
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
    k.recorded_at
   FROM ((public.clawbacks k
     JOIN public.collections c ON ((k.collection_id = c.collection_id)))
     LEFT JOIN shortfalls s ON ((k.clawback_id = s.clawback_id)));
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
    changed_at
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
           FROM (public.representations r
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
    passed_over_due AS last_passed_over
   FROM public.mandates;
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
CREATE VIEW reporting.transfers AS
 SELECT reference,
    organisation,
    kind,
    amount_pence,
    netted_pence,
    state,
    detail,
    created_at,
    arrived_at
   FROM public.transfers;
COPY landing.modulr_events (event_id, payload, received_at, source, fingerprint, outcome, pending, exception_key) FROM stdin;
1	{"id": "K62D100000001", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000001", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.363417+00	collections	2bd635d8-dad1-4e5d-bc6e-c3858dda3616	applied	f	\N
2	{"id": "PENDING", "status": "SUBMITTED", "accountId": "A100", "eventTime": "2026-05-28T11:00:00Z"}	2026-12-21 09:50:16.387961+00	mandates	\N	applied	f	\N
3	{"id": "REJECTED", "status": "SUSPENDED", "accountId": "A100", "eventTime": "2026-05-28T11:00:00Z"}	2026-12-21 09:50:16.387961+00	mandates	\N	applied	f	\N
4	{"id": "PENDING", "status": "SUBMITTED", "accountId": "A100", "eventTime": "2026-05-28T11:00:00Z"}	2026-12-21 09:50:16.396681+00	mandates	\N	duplicate	f	\N
5	{"id": "K62D100000002", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000002", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	a6106a6a-8999-4500-94b6-6fdc33a87ae3	applied	f	\N
6	{"id": "K62D100000003", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000003", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	97cbc374-242e-d675-040d-5b62ae73feb2	applied	f	\N
7	{"id": "K62D100000004", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000004", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	3d475290-9966-0739-b78e-9ff0ce18b5a0	applied	f	\N
8	{"id": "K62D100000005", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000005", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	a7b6300c-20a3-7fb8-fd52-38095a88efce	applied	f	\N
9	{"id": "K62D100000006", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "ENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000006", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	a71732b7-4fa0-c182-c8a0-4fbfc7b833f6	applied	f	\N
10	{"id": "K62D100000007", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000007", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	5c7bd11e-28bb-bfa0-39b3-5b81b1a06e1c	applied	f	\N
11	{"id": "K62D100000008", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "SUSPENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000008", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	872ce042-fe6d-db7a-91ec-41e66b01e6b3	applied	f	\N
12	{"id": "K62D100000009", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAYMOVED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000009", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	8db60b0f-5548-4314-fc16-48f54bc23ac0	applied	f	\N
13	{"id": "K62D100000010", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000010", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	79544289-6a74-a2af-4e70-f77cb540a93d	applied	f	\N
14	{"id": "K62D100000011", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000011", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	5f87518b-c208-0f7e-0735-69a14f461cd8	applied	f	\N
15	{"id": "K62D100000012", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000012", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	f835787f-85ab-4972-a0c1-ba47b8a211bd	applied	f	\N
16	{"id": "K62D100000013", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000013", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	5eabe180-9799-f599-41da-0be661e584a6	applied	f	\N
17	{"id": "K62D100000014", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "CLOSED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000014", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	92157590-924a-8e30-beca-78c2c98a7356	applied	f	\N
18	{"id": "K62D100000015", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000015", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	196e26ef-6a66-2f68-7cb1-49594f4bef0d	applied	f	\N
19	{"id": "K62D100000016", "type": "COLLECTION", "amount": 950.00, "status": "CANCELLED", "message": "", "accountId": "A100", "mandateId": "RESUMED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000016", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	d249103d-fd6b-e857-1b34-4ae30b043112	applied	f	\N
20	{"id": "K62D100000017", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000017", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	bb788cc8-87a2-4feb-5fc7-2fa8c0f0360b	applied	f	\N
21	{"id": "K62D100000018", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000018", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.406677+00	collections	ec09f926-313a-ebf2-ee14-c82ca336902b	applied	f	\N
22	{"id": "K62D100000001", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000001", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.72224+00	collections	6a3b80b4-006e-11a9-e9ba-9a57ca091b2c	applied	f	\N
23	{"id": "K62D100000002", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000002", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	cad1c53a-e259-3d1b-0064-7fbaa8cfc7b3	applied	f	\N
24	{"id": "K62D100000003", "type": "COLLECTION", "amount": 220.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000003", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	47a32891-8d30-cdd4-2aa2-dcee5a199cc3	applied	f	\N
25	{"id": "K62D100000004", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000004", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	25498f89-fb0f-aa9d-adc1-4eae9f17e950	applied	f	\N
26	{"id": "K62D100000005", "type": "COLLECTION", "amount": 210.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000005", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	1cd51f5d-934c-9068-896e-fe0a98bb177b	applied	f	\N
27	{"id": "K62D100000006", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "ENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000006", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	9f9e54f4-7384-5bfc-a811-c054e58ef15d	applied	f	\N
28	{"id": "K62D100000007", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000007", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	f9d62d11-0aae-a491-de18-a75e08557f1e	applied	f	\N
29	{"id": "K62D100000008", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "SUSPENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000008", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	16dccae2-c7a0-6b15-941d-a25161701887	applied	f	\N
30	{"id": "K62D100000009", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAYMOVED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000009", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	7f146f70-325d-c45b-0efc-8ca09e0efef4	applied	f	\N
31	{"id": "K62D100000010", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000010", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	8644c4c6-40b2-af6a-0e17-c4405f8d21b9	applied	f	\N
32	{"id": "K62D100000011", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000011", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	e81be09f-2794-cbe9-6291-f673530162b2	applied	f	\N
33	{"id": "K62D100000012", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000012", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	67bb4737-8f99-3c9d-954a-779af22a5519	applied	f	\N
34	{"id": "K62D100000013", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000013", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	6330430e-9097-b918-d264-14a85c8b5e28	applied	f	\N
35	{"id": "K62D100000014", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "CLOSED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000014", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	769e8794-ab7a-7986-5014-637bad0ef518	applied	f	\N
36	{"id": "K62D100000015", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000015", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	5ffa48a4-1541-8e31-6f34-9bb15524d559	applied	f	\N
38	{"id": "K62D100000017", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000017", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	db422507-5feb-e45b-38da-546751d08a51	applied	f	\N
39	{"id": "K62D100000018", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000018", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:16.765352+00	collections	7410434e-e609-5b3d-c618-ef3db5aad8c6	applied	f	\N
40	{"EventId": "44d9bea6-89d6-4164-af87-b9b602c1436c", "Currency": "GBP", "AccountId": "A200", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-05-29T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000001", "Name": "BACS"}, "CollectionDate": "2026-06-01", "ServiceUserNumber": "000001", "AccountExternalRef": "A200", "TotalCollectionAmount": "950.00"}	2026-12-21 09:50:17.012737+00	webhook	\N	applied	f	\N
41	{"EventId": "aa5d8e6b-8391-4d2f-a35b-d2c6dc243b2e", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-05-29T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000002", "Name": "BACS"}, "CollectionDate": "2026-06-01", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "13730.00"}	2026-12-21 09:50:17.018143+00	webhook	\N	applied	f	\N
42	{"Type": "PI_DD", "Amount": "950", "EventId": "1160d3ac-8050-46df-b00c-014a65eeaf43", "Currency": "GBP", "DateTime": "2026-06-01T03:10:00+0000", "AccountId": "A200", "EventName": "PAYIN", "EventTime": "2026-06-01T03:10:00+0000", "PayerName": "", "PaymentId": "A200_62D100000001", "TransactionId": "T62D100000001", "PaymentReference": "collections", "AccountExternalRef": "A200", "OriginatedOverseas": false}	2026-12-21 09:50:17.022816+00	webhook	\N	applied	f	\N
43	{"Type": "PI_DD", "Amount": "13730", "EventId": "f135d9fb-1386-462e-a4c5-ca2a50a8743d", "Currency": "GBP", "DateTime": "2026-06-01T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-01T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000001", "TransactionId": "T62D100000002", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:17.02697+00	webhook	\N	applied	f	\N
45	{"type": "PI_DD", "amount": 950.00, "currency": "GBP", "sourceId": "A200_62D100000001", "accountId": "A200", "postedDate": "2026-06-01T03:10:00+0000", "transactionDate": "2026-06-01T03:10:00+0000"}	2026-12-21 09:50:17.11025+00	transactions	c9e1b174-3bc8-02e9-3149-65b59e7f1c54	applied	f	\N
63	{"type": "PI_DD", "amount": 13730.00, "currency": "GBP", "sourceId": "A100_62D100000001", "accountId": "A100", "postedDate": "2026-06-01T03:10:00+0000", "transactionDate": "2026-06-01T03:10:00+0000"}	2026-12-21 09:50:17.136487+00	transactions	b968edbb-c2b0-5f25-6449-752998dc21b6	applied	f	\N
64	{"Amount": "950.00", "EventId": "8d3a7ef0-b00c-44ee-90b6-d47a55769cd6", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-02T09:15:00+0000", "MandateId": "FAILED", "CustomerId": "", "AccountName": "PAYER 28", "CollectionId": "K62D100000011", "ReturnReason": "Refer to Payer", "AccountNumber": "50000028", "Representable": true, "CollectionDate": "2026-06-01", "CollectionStatus": "REPRESENTABLE", "MandateReference": "REFFAILED", "ReturnReasonCode": "REFER_TO_PAYER", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000011", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.427167+00	webhook	\N	applied	f	\N
65	{"Amount": "950.00", "EventId": "e93a8542-62ee-4c8d-b36f-765cb279526f", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-02T09:15:00+0000", "MandateId": "CLOSED", "CustomerId": "", "AccountName": "PAYER 29", "CollectionId": "K62D100000014", "ReturnReason": "Account Closed", "AccountNumber": "50000029", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "FAILED", "MandateReference": "REFCLOSED", "ReturnReasonCode": "ACCOUNT_CLOSED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000014", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.429313+00	webhook	\N	applied	f	\N
66	{"EventId": "2c672814-e6f7-4758-ba93-68050f9a9c52", "AccountId": "A100", "EventName": "DDMANDATE", "EventTime": "2026-06-02T09:15:00+0000", "MandateId": "CLOSED", "NewStatus": "CANCELLED", "OldStatus": "ACTIVE", "Reference": "REFCLOSED", "CustomerId": "C2100001", "ReasonCode": "ACCOUNT_CLOSED", "ReasonMessage": "Account Closed", "ExternalReference": "REFCLOSED"}	2026-12-21 09:50:17.430854+00	webhook	\N	applied	f	\N
78	{"id": "K62D100000011", "type": "COLLECTION", "amount": 950.00, "status": "REPRESENTABLE", "message": "Refer to Payer", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000011", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.518105+00	collections	e46f44ad-161d-09d3-c178-9b10889bd838	applied	f	\N
81	{"id": "K62D100000014", "type": "COLLECTION", "amount": 950.00, "status": "FAILED", "message": "Account Closed", "accountId": "A100", "mandateId": "CLOSED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000014", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.518105+00	collections	042270bf-1d4d-2645-fe95-d9aefee74d88	applied	f	\N
86	{"id": "K62D100000019", "type": "COLLECTION", "amount": 430.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-06-05", "collectionScheduleId": "Q62D100000019", "originalActivityDate": "2026-06-05"}	2026-12-21 09:50:17.518105+00	collections	378098ef-349d-3d5a-cebe-6cb20e99a30b	applied	f	\N
108	{"id": "K62D100000005", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000005", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	e747ec31-f216-0ef7-d770-6ead6927fc6f	applied	f	\N
109	{"id": "K62D100000006", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "ENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000006", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	872d6c5f-7200-2dd1-1644-d357a14c5cfc	applied	f	\N
110	{"id": "K62D100000007", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000007", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	e97c1346-2c94-f0ac-7ab7-fa117f5c0a3a	applied	f	\N
111	{"id": "K62D100000008", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "SUSPENDED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000008", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	5b2f78ba-bf3c-6aba-f764-93d8daff2aab	applied	f	\N
112	{"id": "K62D100000009", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAYMOVED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000009", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	feb46806-a000-53a6-2a34-208565ccb599	applied	f	\N
113	{"id": "K62D100000010", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000010", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	874e4ec4-8a62-ac37-6a9b-cb8aef985741	applied	f	\N
115	{"id": "K62D100000012", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000012", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	a97c200f-5217-0910-90c1-f7445a838b62	applied	f	\N
116	{"id": "K62D100000013", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000013", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	bcb42ef7-e2e2-ada1-e55e-e90536e7c38a	applied	f	\N
118	{"id": "K62D100000015", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000015", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	9fa8a14e-58a5-eedd-9ec9-4c5b28392d04	applied	f	\N
120	{"id": "K62D100000017", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000017", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	bdae75c6-9b76-eeeb-629a-04c5c398dc0c	applied	f	\N
121	{"id": "K62D100000018", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000018", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	b0687032-4d80-d8d0-7864-37b8c7e2c3c7	applied	f	\N
123	{"id": "K62D100000020", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000020", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:17.846294+00	collections	92403f42-d9eb-c81d-63ec-4316c81e9759	applied	f	\N
124	{"id": "K62D100000021", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000021", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:17.846294+00	collections	0fcce3b8-7a1a-46f2-c064-3cc87e869059	applied	f	\N
127	{"id": "K62D100000022", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A200", "mandateId": "LONGSTANDING", "activityDate": "2026-06-09", "collectionScheduleId": "Q62D100000022", "originalActivityDate": "2026-06-09"}	2026-12-21 09:50:18.07682+00	collections	9fe055dd-2320-c8f8-3b2d-9de045b01041	applied	f	\N
146	{"id": "K62D100000019", "type": "COLLECTION", "amount": 430.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-06-05", "collectionScheduleId": "Q62D100000019", "originalActivityDate": "2026-06-05"}	2026-12-21 09:50:18.106898+00	collections	5017891d-5e2c-883f-b0e1-0c81522f6039	applied	f	\N
174	{"id": "K62D100000020", "type": "COLLECTION", "amount": 210.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000020", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:18.442574+00	collections	d3e5b538-78a6-7e95-4668-a95e6c94d04d	applied	f	\N
175	{"id": "K62D100000021", "type": "COLLECTION", "amount": 220.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000021", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:18.442574+00	collections	9fa04e4f-5a8e-4f22-a8c6-c48447cb1da6	applied	f	\N
176	{"type": "PI_DD", "amount": 430.00, "currency": "GBP", "sourceId": "A100_62D100000002", "accountId": "A100", "postedDate": "2026-06-05T03:10:00+0000", "transactionDate": "2026-06-05T03:10:00+0000"}	2026-12-21 09:50:18.450217+00	transactions	5cef7ec0-ae1a-3652-51b1-634f13063ddf	applied	f	\N
181	{"id": "K62D100000022", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A200", "mandateId": "LONGSTANDING", "activityDate": "2026-06-09", "collectionScheduleId": "Q62D100000022", "originalActivityDate": "2026-06-09"}	2026-12-21 09:50:18.773083+00	collections	0887f6dc-18c4-5019-05f5-4d036a69e65a	applied	f	\N
203	{"id": "K62D100000023", "type": "COLLECTION", "amount": 880.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FOURWEEKLY", "activityDate": "2026-06-11", "collectionScheduleId": "Q62D100000023", "originalActivityDate": "2026-06-11"}	2026-12-21 09:50:18.805943+00	collections	94e7446a-7cf9-265c-1a1f-bac878d117f0	applied	f	\N
204	{"type": "PI_DD", "amount": 430.00, "currency": "GBP", "sourceId": "A100_62D100000003", "accountId": "A100", "postedDate": "2026-06-08T03:10:00+0000", "transactionDate": "2026-06-08T03:10:00+0000"}	2026-12-21 09:50:18.814728+00	transactions	bf5c15c7-ac97-3ed5-81e9-b879a468ab09	applied	f	\N
212	{"type": "PI_DD", "amount": 950.00, "currency": "GBP", "sourceId": "A200_62D100000002", "accountId": "A200", "postedDate": "2026-06-09T03:10:00+0000", "transactionDate": "2026-06-09T03:10:00+0000"}	2026-12-21 09:50:19.132086+00	transactions	16bc9ce0-41e9-f819-ceb6-e305549ae672	applied	f	\N
231	{"id": "K62D100000019", "type": "COLLECTION", "amount": 430.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-06-05", "collectionScheduleId": "Q62D100000019", "originalActivityDate": "2026-06-05"}	2026-12-21 09:50:19.159967+00	collections	ee5cf655-694d-f4a1-fbe8-0a53bf28dc65	applied	f	\N
101	{"Amount": "950.00", "EventId": "ce1a5425-fea9-47b2-af4b-ffd989276b8c", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "TOWEEKLY", "CustomerId": "", "AccountName": "PAYER 24", "CollectionId": "K62D100000017", "AccountNumber": "50000024", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000017", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.77881+00	webhook	\N	applied	f	\N
102	{"Amount": "950.00", "EventId": "ba2282cf-a20a-484a-9329-12b4ef9b4fd2", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "CLAIMED", "CustomerId": "", "AccountName": "PAYER 31", "CollectionId": "K62D100000018", "AccountNumber": "50000031", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFCLAIMED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000018", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.780749+00	webhook	\N	applied	f	\N
150	{"Amount": "11830.00", "Status": "PROCESSED", "EventId": "985e2556-ed22-473f-bfae-1ad89583f8b2", "DateTime": "2026-06-04T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-06-04T11:01:00+0000", "PaymentId": "P62D100000001", "Reference": "SWP-96D194-000001", "SchemeInfo": {"Id": "FPS62D100000001", "ResponseCode": "0000"}, "TransactionId": "T62D100000005", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000001", "PaymentSubmittedTime": "2026-06-04T11:00:00+0000"}	2026-12-21 09:50:18.245246+00	webhook	\N	ignored	f	\N
151	{"EventId": "b77f9955-3428-4254-b26e-72cb20da7682", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-04T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000003", "Name": "BACS"}, "CollectionDate": "2026-06-05", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "430.00"}	2026-12-21 09:50:18.351756+00	webhook	\N	applied	f	\N
152	{"Type": "PI_DD", "Amount": "430", "EventId": "0930f1e4-42d7-4302-a115-1e1bc0a472cc", "Currency": "GBP", "DateTime": "2026-06-05T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-05T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000002", "TransactionId": "T62D100000006", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:18.361719+00	webhook	\N	applied	f	\N
178	{"EventId": "ae2786ee-f235-4608-8586-9e647f915854", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-05T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000004", "Name": "BACS"}, "CollectionDate": "2026-06-08", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "430.00"}	2026-12-21 09:50:18.683089+00	webhook	\N	applied	f	\N
179	{"Type": "PI_DD", "Amount": "430", "EventId": "2e524687-6233-4e6c-b49a-91095712f9bf", "Currency": "GBP", "DateTime": "2026-06-08T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-08T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000003", "TransactionId": "T62D100000007", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:18.684713+00	webhook	\N	applied	f	\N
207	{"EventId": "61dd7e55-d62f-480b-ab1b-fe1939b6f8c6", "Currency": "GBP", "AccountId": "A200", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-08T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000005", "Name": "BACS"}, "CollectionDate": "2026-06-09", "ServiceUserNumber": "000001", "AccountExternalRef": "A200", "TotalCollectionAmount": "950.00"}	2026-12-21 09:50:19.031014+00	webhook	\N	applied	f	\N
208	{"Type": "PI_DD", "Amount": "950", "EventId": "d815666f-6d32-474e-87ac-6e5e67640c76", "Currency": "GBP", "DateTime": "2026-06-09T03:10:00+0000", "AccountId": "A200", "EventName": "PAYIN", "EventTime": "2026-06-09T03:10:00+0000", "PayerName": "", "PaymentId": "A200_62D100000002", "TransactionId": "T62D100000008", "PaymentReference": "collections", "AccountExternalRef": "A200", "OriginatedOverseas": false}	2026-12-21 09:50:19.036778+00	webhook	\N	applied	f	\N
209	{"Amount": "430.00", "EventId": "19e80a2e-13ac-420a-be5d-847440c05b18", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-09T09:30:00+0000", "MandateId": "FORTNIGHTLY", "CustomerId": "", "AccountName": "PAYER 3", "CollectionId": "K62D100000019", "AccountNumber": "50000003", "Representable": false, "CollectionDate": "2026-06-05", "CollectionStatus": "SUCCESS", "MandateReference": "REFFORTNIGHTLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000019", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:19.080179+00	webhook	\N	applied	f	\N
238	{"Amount": "210.00", "EventId": "4330484a-c6f1-459a-88a7-249e9ea7d57b", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-10T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000020", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-06-08", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000020", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:19.408896+00	webhook	\N	applied	f	\N
262	{"id": "K62D100000020", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000020", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:19.461699+00	collections	0e166a76-89a1-5f15-5341-53dde8ae319e	applied	f	\N
263	{"id": "K62D100000021", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-08", "collectionScheduleId": "Q62D100000021", "originalActivityDate": "2026-06-08"}	2026-12-21 09:50:19.461699+00	collections	0555a9e4-26f7-fdf2-fdf5-803b7354bedb	applied	f	\N
265	{"id": "K62D100000024", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-15", "collectionScheduleId": "Q62D100000024", "originalActivityDate": "2026-06-15"}	2026-12-21 09:50:19.461699+00	collections	49116e6b-16d9-f2d6-6969-a2d2ff65bc07	applied	f	\N
266	{"id": "K62D100000025", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-15", "collectionScheduleId": "Q62D100000025", "originalActivityDate": "2026-06-15"}	2026-12-21 09:50:19.461699+00	collections	d1a3d130-8466-0184-9636-479c29a2048f	applied	f	\N
88	{"Amount": "950.00", "EventId": "01f592f6-e596-443b-8b33-0762d53e423b", "Currency": "GBP", "SortCode": "000000", "AccountId": "A200", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "DAY31WORKING", "CustomerId": "", "AccountName": "PAYER 9", "CollectionId": "K62D100000001", "AccountNumber": "50000009", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31WORKING", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000001", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.75845+00	webhook	\N	applied	f	\N
89	{"Amount": "950.00", "EventId": "8e763c01-b0bd-49f6-bf07-1fb8dba09b01", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "DAY31LAST", "CustomerId": "", "AccountName": "PAYER 8", "CollectionId": "K62D100000002", "AccountNumber": "50000008", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31LAST", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000002", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.760525+00	webhook	\N	applied	f	\N
90	{"Amount": "220.00", "EventId": "fda80b50-e879-46f0-bd3f-c1563a9c1d32", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000003", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000003", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.762005+00	webhook	\N	applied	f	\N
91	{"Amount": "950.00", "EventId": "9f45e827-dd7c-4f18-aae0-ca2f06293bbc", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "DAY31", "CustomerId": "", "AccountName": "PAYER 7", "CollectionId": "K62D100000004", "AccountNumber": "50000007", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000004", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.763183+00	webhook	\N	applied	f	\N
92	{"Amount": "210.00", "EventId": "e271d4a1-24d8-42d4-aab5-6427ab128600", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000005", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000005", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.765317+00	webhook	\N	applied	f	\N
93	{"Amount": "950.00", "EventId": "828f9a35-7e3e-4877-ad2f-3e663c79bc6f", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "ENDED", "CustomerId": "", "AccountName": "PAYER 12", "CollectionId": "K62D100000006", "AccountNumber": "50000012", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFENDED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000006", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.767611+00	webhook	\N	applied	f	\N
94	{"Amount": "950.00", "EventId": "e667049b-b5f5-44e4-9436-92bf7008d7ae", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "DAYLATER", "CustomerId": "", "AccountName": "PAYER 22", "CollectionId": "K62D100000007", "AccountNumber": "50000022", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAYLATER", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000007", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.769918+00	webhook	\N	applied	f	\N
95	{"Amount": "950.00", "EventId": "1abe7503-564f-44df-8f96-92a86bc611d0", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "SUSPENDED", "CustomerId": "", "AccountName": "PAYER 26", "CollectionId": "K62D100000008", "AccountNumber": "50000026", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFSUSPENDED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000008", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.771157+00	webhook	\N	applied	f	\N
96	{"Amount": "950.00", "EventId": "b03f47a2-e5e9-4a90-8f31-a30976862b5e", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "DAYMOVED", "CustomerId": "", "AccountName": "PAYER 23", "CollectionId": "K62D100000009", "AccountNumber": "50000023", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAYMOVED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000009", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.773128+00	webhook	\N	applied	f	\N
97	{"Amount": "950.00", "EventId": "aecf11cb-6ce7-4d2a-a0ee-00e0159cd5db", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "ENDING", "CustomerId": "", "AccountName": "PAYER 13", "CollectionId": "K62D100000010", "AccountNumber": "50000013", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFENDING", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000010", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.77453+00	webhook	\N	applied	f	\N
98	{"Amount": "950.00", "EventId": "91ffee8f-4998-4920-8e03-185b5754df1c", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "MONTHLY", "CustomerId": "", "AccountName": "PAYER 1", "CollectionId": "K62D100000012", "AccountNumber": "50000001", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000012", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.775601+00	webhook	\N	applied	f	\N
99	{"Amount": "950.00", "EventId": "75d1be79-37ec-4278-94bf-8691ea61a1c8", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "SETTLED", "CustomerId": "", "AccountName": "PAYER 32", "CollectionId": "K62D100000013", "AccountNumber": "50000032", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFSETTLED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000013", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.776637+00	webhook	\N	applied	f	\N
264	{"id": "K62D100000023", "type": "COLLECTION", "amount": 880.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FOURWEEKLY", "activityDate": "2026-06-11", "collectionScheduleId": "Q62D100000023", "originalActivityDate": "2026-06-11"}	2026-12-21 09:50:19.461699+00	collections	0c1e5067-45b3-2365-e572-ed985968a4ef	applied	f	\N
100	{"Amount": "950.00", "EventId": "7b89f8f3-eb8b-4c8a-86c8-1c1f66f21e39", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-03T09:30:00+0000", "MandateId": "NEWAMOUNT", "CustomerId": "", "AccountName": "PAYER 25", "CollectionId": "K62D100000015", "AccountNumber": "50000025", "Representable": false, "CollectionDate": "2026-06-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFNEWAMOUNT", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000015", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:17.777746+00	webhook	\N	applied	f	\N
103	{"id": "K62D100000001", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000001", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.816086+00	collections	8cf8d266-03a6-f8ab-d692-b3d77738967e	applied	f	\N
105	{"id": "K62D100000002", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000002", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	263d121c-330b-96bc-94c2-83092866bbe2	applied	f	\N
106	{"id": "K62D100000003", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000003", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	5d4f58a2-c615-e541-2978-29b4cd52e826	applied	f	\N
107	{"id": "K62D100000004", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-06-01", "collectionScheduleId": "Q62D100000004", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:17.846294+00	collections	65290d6e-c996-d177-e55a-fc4eadeb474c	applied	f	\N
239	{"Amount": "220.00", "EventId": "2c170e00-911a-43ff-beb6-d498ff3c34c7", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-10T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000021", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-06-08", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000021", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:19.410668+00	webhook	\N	applied	f	\N
270	{"Amount": "430.00", "Status": "PROCESSED", "EventId": "f53450b8-ed79-49ef-a3e0-401409a7e888", "DateTime": "2026-06-10T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-06-10T11:01:00+0000", "PaymentId": "P62D100000002", "Reference": "SWP-96D194-000002", "SchemeInfo": {"Id": "FPS62D100000002", "ResponseCode": "0000"}, "TransactionId": "T62D100000009", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000002", "PaymentSubmittedTime": "2026-06-10T11:00:00+0000"}	2026-12-21 09:50:19.610732+00	webhook	\N	ignored	f	\N
271	{"Amount": 950.00, "Status": "NEW", "EventId": "d0e25b5c-7a5f-416c-a60c-242bde7f062e", "SchemeId": "S62D100000001", "EventName": "DD_INDEMNITY_CLAIM_STATUS", "Reference": "REFCLAIMED", "ChangeDate": "2026-06-10", "CustomerId": "C2100001", "ReasonCode": "NO_ADVANCE_NOTICE", "CollectionIds": ["K62D100000018"], "DdicReference": "DDIC-62D100000001", "EventDateTime": "2026-06-10T12:00:00+0000", "IndemnityClaimId": "ICC62D100000001", "TotalDirectDebits": 1}	2026-12-21 09:50:19.764419+00	webhook	\N	applied	f	\N
272	{"Amount": 950.00, "Status": "NEW", "EventId": "ff518b66-6ab5-4093-95d9-dace6fe5b22a", "SchemeId": "S62D100000002", "EventName": "DD_INDEMNITY_CLAIM_STATUS", "Reference": "REFSETTLED", "ChangeDate": "2026-06-10", "CustomerId": "C2100001", "ReasonCode": "NO_ADVANCE_NOTICE", "CollectionIds": ["K62D100000013"], "DdicReference": "DDIC-62D100000002", "EventDateTime": "2026-06-10T12:00:00+0000", "IndemnityClaimId": "ICC62D100000002", "TotalDirectDebits": 1}	2026-12-21 09:50:19.767194+00	webhook	\N	applied	f	\N
273	{"EventId": "6aab2b25-46d4-4fe0-abdb-7bd0966013e0", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-10T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000006", "Name": "BACS"}, "CollectionDate": "2026-06-11", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "880.00"}	2026-12-21 09:50:19.772448+00	webhook	\N	applied	f	\N
274	{"Type": "PI_DD", "Amount": "880", "EventId": "ab181fa2-fdbe-4ceb-b3f0-2a0291bda054", "Currency": "GBP", "DateTime": "2026-06-11T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-11T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000004", "TransactionId": "T62D100000010", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:19.774348+00	webhook	\N	applied	f	\N
275	{"Amount": "950.00", "EventId": "bacde493-d0ab-4a10-a5b1-5b341ccec2ab", "Currency": "GBP", "SortCode": "000000", "AccountId": "A200", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-11T09:30:00+0000", "MandateId": "LONGSTANDING", "CustomerId": "", "AccountName": "PAYER 10", "CollectionId": "K62D100000022", "AccountNumber": "50000010", "Representable": false, "CollectionDate": "2026-06-09", "CollectionStatus": "SUCCESS", "MandateReference": "REFLONGSTANDING", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000022", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:19.797804+00	webhook	\N	applied	f	\N
335	{"Amount": "1310.00", "Status": "PROCESSED", "EventId": "f2813b8f-8023-42e6-a487-3e26adc2acf9", "DateTime": "2026-06-23T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-06-23T11:01:00+0000", "PaymentId": "P62D100000004", "Reference": "SWP-96D194-000004", "SchemeInfo": {"Id": "FPS62D100000004", "ResponseCode": "0000"}, "TransactionId": "T62D100000013", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000004", "PaymentSubmittedTime": "2026-06-23T11:00:00+0000"}	2026-12-21 09:50:20.539452+00	webhook	\N	ignored	f	\N
348	{"EventId": "b6591e38-c7cc-4aca-abe1-93130559317f", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-24T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000008", "Name": "BACS"}, "CollectionDate": "2026-06-25", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "4230.00"}	2026-12-21 09:50:20.912121+00	webhook	\N	applied	f	\N
349	{"Type": "PI_DD", "Amount": "4230", "EventId": "a25658d6-5a36-4086-bcd1-4a74daad63fe", "Currency": "GBP", "DateTime": "2026-06-25T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-25T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000006", "TransactionId": "T62D100000014", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:20.914042+00	webhook	\N	applied	f	\N
365	{"Amount": 950.00, "Status": "SETTLED", "EventId": "39ed0544-7835-4919-b981-b4d730d2b560", "SchemeId": "S62D100000004", "EventName": "DD_INDEMNITY_CLAIM_STATUS", "Reference": "REFCLAIMED", "ChangeDate": "2026-06-26", "CustomerId": "C2100001", "ReasonCode": "NO_ADVANCE_NOTICE", "CollectionIds": ["K62D100000018"], "DdicReference": "DDIC-62D100000001", "EventDateTime": "2026-06-26T08:15:00+0000", "IndemnityClaimId": "ICC62D100000001", "TotalDirectDebits": 1}	2026-12-21 09:50:21.253924+00	webhook	\N	applied	f	\N
389	{"EventId": "7563e0df-0499-4380-8f79-08c7f385c793", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-26T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000009", "Name": "BACS"}, "CollectionDate": "2026-06-29", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "430.00"}	2026-12-21 09:50:21.608932+00	webhook	\N	applied	f	\N
390	{"Type": "PI_DD", "Amount": "430", "EventId": "4d551dfc-7507-4ccc-934d-d455486420cf", "Currency": "GBP", "DateTime": "2026-06-29T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-29T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000007", "TransactionId": "T62D100000015", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:21.610975+00	webhook	\N	applied	f	\N
400	{"id": "K62D100000030", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAYEARLIER", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000029", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:21.699903+00	collections	7000ac94-98cf-8d6b-9dae-1d9a32c1c15f	applied	f	\N
403	{"id": "K62D100000034", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000033", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:21.699903+00	collections	f097d23e-eb46-9162-624f-b0f6478663d1	applied	f	\N
417	{"type": "PI_DD", "amount": 430.00, "currency": "GBP", "sourceId": "A100_62D100000007", "accountId": "A100", "postedDate": "2026-06-29T03:10:00+0000", "transactionDate": "2026-06-29T03:10:00+0000"}	2026-12-21 09:50:21.713353+00	transactions	af40916a-091b-e0c5-8906-8003a9aae91c	applied	f	\N
277	{"id": "K62D100000022", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A200", "mandateId": "LONGSTANDING", "activityDate": "2026-06-09", "collectionScheduleId": "Q62D100000022", "originalActivityDate": "2026-06-09"}	2026-12-21 09:50:19.874236+00	collections	9944837f-a870-760e-bca3-8480c5bf25be	applied	f	\N
303	{"id": "ICC62D100000001", "amount": 950.00, "status": "NEW", "accountId": "A100", "changeDate": "2026-06-10", "reasonCode": "NO_ADVANCE_NOTICE", "collectionIds": ["K62D100000018"]}	2026-12-21 09:50:19.905869+00	claims	69eaf13e-2334-6fc4-8238-a124a87071c8	duplicate	f	\N
304	{"id": "ICC62D100000002", "amount": 950.00, "status": "NEW", "accountId": "A100", "changeDate": "2026-06-10", "reasonCode": "NO_ADVANCE_NOTICE", "collectionIds": ["K62D100000013"]}	2026-12-21 09:50:19.905869+00	claims	cc7a973a-701f-38ab-c057-f34a0cfb51fa	duplicate	f	\N
305	{"type": "PI_DD", "amount": 880.00, "currency": "GBP", "sourceId": "A100_62D100000004", "accountId": "A100", "postedDate": "2026-06-11T03:10:00+0000", "transactionDate": "2026-06-11T03:10:00+0000"}	2026-12-21 09:50:19.911476+00	transactions	dc837e6b-d351-882b-3200-b9a8236df1ec	applied	f	\N
309	{"Amount": "430.00", "Status": "PROCESSED", "EventId": "27f5ca83-a910-49c6-a4da-a5b3706b6518", "DateTime": "2026-06-11T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-06-11T11:01:00+0000", "PaymentId": "P62D100000003", "Reference": "SWP-96D194-000003", "SchemeInfo": {"Id": "FPS62D100000003", "ResponseCode": "0000"}, "TransactionId": "T62D100000011", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000003", "PaymentSubmittedTime": "2026-06-11T11:00:00+0000"}	2026-12-21 09:50:20.078288+00	webhook	\N	ignored	f	\N
310	{"EventId": "1f769acc-6f00-4692-a819-3d9b52a0d032", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-12T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000007", "Name": "BACS"}, "CollectionDate": "2026-06-15", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "430.00"}	2026-12-21 09:50:20.149105+00	webhook	\N	applied	f	\N
311	{"Type": "PI_DD", "Amount": "430", "EventId": "784aefb3-a536-4de2-ad83-490b918383c2", "Currency": "GBP", "DateTime": "2026-06-15T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-15T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000005", "TransactionId": "T62D100000012", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:20.151131+00	webhook	\N	applied	f	\N
312	{"Amount": "880.00", "EventId": "fac52b49-935b-4de8-81fe-1bea0d21a9e4", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-15T09:30:00+0000", "MandateId": "FOURWEEKLY", "CustomerId": "", "AccountName": "PAYER 4", "CollectionId": "K62D100000023", "AccountNumber": "50000004", "Representable": false, "CollectionDate": "2026-06-11", "CollectionStatus": "SUCCESS", "MandateReference": "REFFOURWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000023", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:20.152608+00	webhook	\N	applied	f	\N
313	{"Amount": "220.00", "EventId": "fbe9605d-c706-4883-b5e9-8bcf5b444ed5", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-17T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000024", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-06-15", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000024", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:20.154701+00	webhook	\N	applied	f	\N
314	{"Amount": "210.00", "EventId": "ffb1b74d-d63e-44ea-9337-eb20221611a5", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-17T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000025", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-06-15", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000025", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:20.156909+00	webhook	\N	applied	f	\N
315	{"Amount": 950.00, "Status": "SETTLED", "EventId": "e66ba56d-0fe8-4bfb-9958-76c182030308", "SchemeId": "S62D100000003", "EventName": "DD_INDEMNITY_CLAIM_STATUS", "Reference": "REFSETTLED", "ChangeDate": "2026-06-22", "CustomerId": "C2100001", "ReasonCode": "NO_ADVANCE_NOTICE", "CollectionIds": ["K62D100000013"], "DdicReference": "DDIC-62D100000002", "EventDateTime": "2026-06-22T17:00:00+0000", "IndemnityClaimId": "ICC62D100000002", "TotalDirectDebits": 1}	2026-12-21 09:50:20.16107+00	webhook	\N	applied	f	\N
321	{"id": "K62D100000023", "type": "COLLECTION", "amount": 880.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "FOURWEEKLY", "activityDate": "2026-06-11", "collectionScheduleId": "Q62D100000023", "originalActivityDate": "2026-06-11"}	2026-12-21 09:50:20.33672+00	collections	054d2596-a2bb-f44b-f7a8-5efbc8a302e8	applied	f	\N
322	{"id": "K62D100000024", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-15", "collectionScheduleId": "Q62D100000024", "originalActivityDate": "2026-06-15"}	2026-12-21 09:50:20.33672+00	collections	2f43cbb6-dac5-d0ec-7c6f-81a9800303f7	applied	f	\N
323	{"id": "K62D100000025", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-15", "collectionScheduleId": "Q62D100000025", "originalActivityDate": "2026-06-15"}	2026-12-21 09:50:20.33672+00	collections	6684dd8a-e0d9-0867-4066-2ca1dca2b9a9	applied	f	\N
324	{"id": "K62D100000026", "type": "INDEMNITY", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-06-22", "collectionScheduleId": "Q62D100000013", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:20.33672+00	collections	7846e622-112f-c2f9-8d10-bc214571f627	ignored	f	\N
325	{"id": "K62D100000027", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000026", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.33672+00	collections	f7281c20-e719-5ff0-30d5-c7b55950c648	applied	f	\N
326	{"id": "K62D100000028", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000027", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.33672+00	collections	9308f26a-21e4-0747-7fec-7b8fe76034f4	applied	f	\N
327	{"id": "K62D100000029", "type": "COLLECTION", "amount": 2850.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "QUARTERLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000028", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.33672+00	collections	19810778-17a4-a163-7170-372ec79074aa	applied	f	\N
328	{"id": "K62D100000030", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAYEARLIER", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000029", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.33672+00	collections	ed56bccc-4722-698d-c97c-de705a9c07ea	applied	f	\N
330	{"id": "ICC62D100000002", "amount": 950.00, "status": "SETTLED", "accountId": "A100", "changeDate": "2026-06-22", "reasonCode": "NO_ADVANCE_NOTICE", "collectionIds": ["K62D100000013"]}	2026-12-21 09:50:20.345+00	claims	d6ac501a-3cdc-dc73-05e2-f7489a4e8265	duplicate	f	\N
331	{"type": "PI_DD", "amount": 430.00, "currency": "GBP", "sourceId": "A100_62D100000005", "accountId": "A100", "postedDate": "2026-06-15T03:10:00+0000", "transactionDate": "2026-06-15T03:10:00+0000"}	2026-12-21 09:50:20.357604+00	transactions	fe821240-91bb-89aa-f881-86a5f0ce58bd	applied	f	\N
339	{"id": "K62D100000027", "type": "COLLECTION", "amount": 210.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000026", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.732285+00	collections	c1b90322-820f-45f5-5857-8589013a25b7	applied	f	\N
340	{"id": "K62D100000028", "type": "COLLECTION", "amount": 220.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000027", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.732285+00	collections	323adf39-7566-6922-a164-953e0530a33e	applied	f	\N
341	{"id": "K62D100000029", "type": "COLLECTION", "amount": 2850.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "QUARTERLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000028", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.732285+00	collections	328eff72-ba98-6eec-bf3c-80bc14382d20	applied	f	\N
342	{"id": "K62D100000030", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAYEARLIER", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000029", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:20.732285+00	collections	efc51cd9-eeab-b04f-3982-2a3f9b919fb9	applied	f	\N
343	{"id": "K62D100000031", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000030", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:20.732285+00	collections	ec5b63ac-2b2f-e5db-71df-f0b9832dded3	applied	f	\N
344	{"id": "K62D100000032", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000031", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:20.732285+00	collections	2f836d73-dab6-44ef-b293-bd004e8fc147	applied	f	\N
350	{"id": "K62D100000033", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000032", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:20.981796+00	collections	f4a6986d-0720-912d-a7fd-5fe02048446a	applied	f	\N
360	{"id": "K62D100000034", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000033", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:21.008872+00	collections	2aaffd14-2ac1-fa96-2991-6a4275967802	applied	f	\N
363	{"type": "PI_DD", "amount": 4230.00, "currency": "GBP", "sourceId": "A100_62D100000006", "accountId": "A100", "postedDate": "2026-06-25T03:10:00+0000", "transactionDate": "2026-06-25T03:10:00+0000"}	2026-12-21 09:50:21.020958+00	transactions	0f492c1c-2a88-10d7-785c-98e738807ffa	applied	f	\N
372	{"id": "K62D100000031", "type": "COLLECTION", "amount": 220.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000030", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:21.324622+00	collections	1c67f451-6515-a691-1886-867c6e8d0960	applied	f	\N
373	{"id": "K62D100000032", "type": "COLLECTION", "amount": 210.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000031", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:21.324622+00	collections	a805fc30-c110-edb0-ee0c-ee2bd43214da	applied	f	\N
375	{"id": "K62D100000035", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000034", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	34cab9a0-0949-107d-7d9d-11c8ec52f318	applied	f	\N
376	{"id": "K62D100000036", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000035", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	b3d97d08-9951-8ac6-9418-f85fe15caa40	applied	f	\N
377	{"id": "K62D100000037", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "RESUMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000036", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	9cb906cf-f18f-0f21-e28c-9bea4de9d3e9	applied	f	\N
378	{"id": "K62D100000038", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000037", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	4e840879-c971-8bfc-727c-f6d7a2f3a6f3	applied	f	\N
379	{"id": "K62D100000039", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000038", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	725eb679-cbfa-5790-af88-6cde45ec39c1	applied	f	\N
380	{"id": "K62D100000040", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000039", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	ef28968b-4431-e035-3144-9b4988ca8800	applied	f	\N
381	{"id": "K62D100000041", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000040", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	e911924d-16c2-42d7-9491-f7f97dd14f69	applied	f	\N
382	{"id": "K62D100000042", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000041", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	6b0d96eb-6469-25bc-628c-9f154e2f79a1	applied	f	\N
383	{"id": "K62D100000043", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000042", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	3fba477d-00af-7e2c-ab5a-cee5a77321b6	applied	f	\N
384	{"id": "K62D100000044", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000043", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:21.324622+00	collections	5c902c61-27f4-e457-2403-1f1e6d7d7813	applied	f	\N
385	{"id": "K62D100000045", "type": "INDEMNITY", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-06-26", "collectionScheduleId": "Q62D100000018", "originalActivityDate": "2026-06-01"}	2026-12-21 09:50:21.324622+00	collections	a44a46c1-3bd5-3f8d-7486-92bd6e1d3a61	ignored	f	\N
386	{"id": "ICC62D100000001", "amount": 950.00, "status": "SETTLED", "accountId": "A100", "changeDate": "2026-06-26", "reasonCode": "NO_ADVANCE_NOTICE", "collectionIds": ["K62D100000018"]}	2026-12-21 09:50:21.330941+00	claims	dd44a3f2-c84e-a0fc-1acb-a6867f509dc0	duplicate	f	\N
395	{"id": "K62D100000033", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000032", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:21.673502+00	collections	896f47fb-3e06-84a1-31de-73e9357375ea	applied	f	\N
397	{"id": "K62D100000027", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000026", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:21.699903+00	collections	0c10dd6b-25d3-327c-bd6d-c7f02afd267a	applied	f	\N
398	{"id": "K62D100000028", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000027", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:21.699903+00	collections	a0e43c58-43cc-029e-2f42-e0b86586ee26	applied	f	\N
399	{"id": "K62D100000029", "type": "COLLECTION", "amount": 2850.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "QUARTERLY", "activityDate": "2026-06-25", "collectionScheduleId": "Q62D100000028", "originalActivityDate": "2026-06-25"}	2026-12-21 09:50:21.699903+00	collections	f660bf2a-0a4d-a054-2887-a248db30c772	applied	f	\N
391	{"Amount": "210.00", "EventId": "10a060fc-c2b9-4e4b-a0e4-941b32d0d91d", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-29T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000027", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-06-25", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000026", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:21.630644+00	webhook	\N	applied	f	\N
392	{"Amount": "220.00", "EventId": "6688263a-5551-4386-8c48-732dad6b7230", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-29T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000028", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-06-25", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000027", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:21.632479+00	webhook	\N	applied	f	\N
393	{"Amount": "2850.00", "EventId": "7e1b3921-4605-44ac-8cdb-0a79ce3f9a66", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-29T09:30:00+0000", "MandateId": "QUARTERLY", "CustomerId": "", "AccountName": "PAYER 5", "CollectionId": "K62D100000029", "AccountNumber": "50000005", "Representable": false, "CollectionDate": "2026-06-25", "CollectionStatus": "SUCCESS", "MandateReference": "REFQUARTERLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000028", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:21.633956+00	webhook	\N	applied	f	\N
394	{"Amount": "950.00", "EventId": "21f323d5-6fc5-469d-91c8-bb6a2a37fd72", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-06-29T09:30:00+0000", "MandateId": "DAYEARLIER", "CustomerId": "", "AccountName": "PAYER 20", "CollectionId": "K62D100000030", "AccountNumber": "50000020", "Representable": false, "CollectionDate": "2026-06-25", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAYEARLIER", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000029", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:21.635313+00	webhook	\N	applied	f	\N
419	{"EventId": "a55c1303-7f37-4eee-85c4-d5b1a744e5fd", "Currency": "GBP", "AccountId": "A200", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-29T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000010", "Name": "BACS"}, "CollectionDate": "2026-06-30", "ServiceUserNumber": "000001", "AccountExternalRef": "A200", "TotalCollectionAmount": "950.00"}	2026-12-21 09:50:21.972513+00	webhook	\N	applied	f	\N
420	{"EventId": "5a3f292a-ed84-425b-8c2d-6c3a82338fcb", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-29T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000011", "Name": "BACS"}, "CollectionDate": "2026-06-30", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "950.00"}	2026-12-21 09:50:21.974637+00	webhook	\N	applied	f	\N
451	{"Amount": "4230.00", "Status": "PROCESSED", "EventId": "917dd89b-ee68-4256-8d4d-66acef241712", "DateTime": "2026-06-30T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-06-30T11:01:00+0000", "PaymentId": "P62D100000005", "Reference": "SWP-96D194-000005", "SchemeInfo": {"Id": "FPS62D100000005", "ResponseCode": "0000"}, "TransactionId": "T62D100000018", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000005", "PaymentSubmittedTime": "2026-06-30T11:00:00+0000"}	2026-12-21 09:50:22.50196+00	webhook	\N	ignored	f	\N
452	{"EventId": "67661246-aebf-42f8-ae80-0b725d365a17", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-06-30T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000012", "Name": "BACS"}, "CollectionDate": "2026-07-01", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "9500.00"}	2026-12-21 09:50:22.643802+00	webhook	\N	applied	f	\N
453	{"Type": "PI_DD", "Amount": "9500", "EventId": "be118928-cc7c-4898-b85e-62b9a0d2cd73", "Currency": "GBP", "DateTime": "2026-07-01T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-07-01T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000009", "TransactionId": "T62D100000019", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:22.648048+00	webhook	\N	applied	f	\N
488	{"Amount": "950.00", "EventId": "55867df4-c34d-4f57-864b-a039cfafe430", "Currency": "GBP", "SortCode": "000000", "AccountId": "A200", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-02T09:30:00+0000", "MandateId": "DAY31WORKING", "CustomerId": "", "AccountName": "PAYER 9", "CollectionId": "K62D100000033", "AccountNumber": "50000009", "Representable": false, "CollectionDate": "2026-06-30", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31WORKING", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000032", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.144342+00	webhook	\N	applied	f	\N
489	{"Amount": "950.00", "EventId": "546995b5-decd-4a91-8ff5-bccd780f064a", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-02T09:30:00+0000", "MandateId": "DAY31LAST", "CustomerId": "", "AccountName": "PAYER 8", "CollectionId": "K62D100000034", "AccountNumber": "50000008", "Representable": false, "CollectionDate": "2026-06-30", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31LAST", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000033", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.14668+00	webhook	\N	applied	f	\N
421	{"Type": "PI_DD", "Amount": "950", "EventId": "f05cfb67-67df-4634-935e-fe1eafc8b064", "Currency": "GBP", "DateTime": "2026-06-30T03:10:00+0000", "AccountId": "A200", "EventName": "PAYIN", "EventTime": "2026-06-30T03:10:00+0000", "PayerName": "", "PaymentId": "A200_62D100000003", "TransactionId": "T62D100000016", "PaymentReference": "collections", "AccountExternalRef": "A200", "OriginatedOverseas": false}	2026-12-21 09:50:21.976831+00	webhook	\N	applied	f	\N
422	{"Type": "PI_DD", "Amount": "950", "EventId": "7edf5eab-57fb-46d4-afe0-db3b2cb038a1", "Currency": "GBP", "DateTime": "2026-06-30T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-06-30T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000008", "TransactionId": "T62D100000017", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:21.979755+00	webhook	\N	applied	f	\N
424	{"type": "PI_DD", "amount": 950.00, "currency": "GBP", "sourceId": "A200_62D100000003", "accountId": "A200", "postedDate": "2026-06-30T03:10:00+0000", "transactionDate": "2026-06-30T03:10:00+0000"}	2026-12-21 09:50:22.238159+00	transactions	7f0c70f0-c7aa-796b-2786-e01574160a8f	applied	f	\N
433	{"id": "K62D100000035", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000034", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	86d00c3b-9def-f89c-5f16-9660ac63dc6e	applied	f	\N
434	{"id": "K62D100000036", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000035", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	57532c01-5ac5-b9e9-ee98-61f3238fd29c	applied	f	\N
435	{"id": "K62D100000037", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "RESUMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000036", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	450f0ad0-0adb-3316-3d20-36d2a9d420c3	applied	f	\N
436	{"id": "K62D100000038", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000037", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	670e331e-e79a-5997-0cfc-b488b1ee7887	applied	f	\N
437	{"id": "K62D100000039", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000038", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	001c71f5-acc9-2de5-e017-d2b1fb117c9b	applied	f	\N
448	{"type": "PI_DD", "amount": 950.00, "currency": "GBP", "sourceId": "A100_62D100000008", "accountId": "A100", "postedDate": "2026-06-30T03:10:00+0000", "transactionDate": "2026-06-30T03:10:00+0000"}	2026-12-21 09:50:22.314977+00	transactions	29475139-7613-e142-10c4-0500f6c723a1	applied	f	\N
438	{"id": "K62D100000040", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000039", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	68ead763-4360-b0bd-5d08-77468d272c2a	applied	f	\N
439	{"id": "K62D100000041", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000040", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	63247d2f-2fa4-9363-39a4-debd766ee208	applied	f	\N
440	{"id": "K62D100000042", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000041", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	5999374a-96fc-4c4d-c7bd-93ab8c0ec1c7	applied	f	\N
441	{"id": "K62D100000043", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000042", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	d55d1337-01a2-e1c4-7885-3cefcd3653e7	applied	f	\N
442	{"id": "K62D100000044", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000043", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:22.29943+00	collections	80a40a35-8592-8525-fc06-e8659bf9d974	applied	f	\N
444	{"id": "K62D100000046", "type": "COLLECTION", "amount": 430.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000044", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:22.29943+00	collections	76164cf4-c54b-4233-b811-a80aa6b15a15	applied	f	\N
445	{"id": "K62D100000047", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "HELD", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000045", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:22.29943+00	collections	da4a1f5b-a6ac-5a93-babf-a3ae9b0d6684	applied	f	\N
454	{"Amount": "220.00", "EventId": "029a6eff-19d1-46a2-a467-a661392ae2d9", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-01T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000031", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-06-29", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000030", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:22.720395+00	webhook	\N	applied	f	\N
455	{"Amount": "210.00", "EventId": "e09005d4-60af-4cd8-a60a-6684801b47c1", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-01T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000032", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-06-29", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000031", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:22.722685+00	webhook	\N	applied	f	\N
463	{"id": "K62D100000031", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000030", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:22.801747+00	collections	a48bb717-aafa-c874-7de6-2f009e23910b	applied	f	\N
464	{"id": "K62D100000032", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-06-29", "collectionScheduleId": "Q62D100000031", "originalActivityDate": "2026-06-29"}	2026-12-21 09:50:22.801747+00	collections	54f0b31c-dd10-1374-dcff-264af8be4913	applied	f	\N
479	{"id": "K62D100000048", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000046", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:22.801747+00	collections	ff19635c-206e-33d4-a1c5-635bc0cc712a	applied	f	\N
480	{"id": "K62D100000049", "type": "COLLECTION", "amount": 220.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000047", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:22.801747+00	collections	01da6eb5-aa8b-6ae2-d304-854b6b761a61	applied	f	\N
481	{"id": "K62D100000050", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "UNSWEPT", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000048", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:22.801747+00	collections	86e7df1e-7d4d-ef67-6126-93057adf2382	applied	f	\N
484	{"type": "PI_DD", "amount": 9500.00, "currency": "GBP", "sourceId": "A100_62D100000009", "accountId": "A100", "postedDate": "2026-07-01T03:10:00+0000", "transactionDate": "2026-07-01T03:10:00+0000"}	2026-12-21 09:50:22.812897+00	transactions	40180cd0-3bd8-2e67-ff06-b9f438b5e7a3	applied	f	\N
490	{"id": "K62D100000033", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A200", "mandateId": "DAY31WORKING", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000032", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:23.188782+00	collections	088ff587-4f3e-3d03-cf9c-72acc745258e	applied	f	\N
499	{"id": "K62D100000034", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAY31LAST", "activityDate": "2026-06-30", "collectionScheduleId": "Q62D100000033", "originalActivityDate": "2026-06-30"}	2026-12-21 09:50:23.219358+00	collections	8d8644fb-a6fe-2fee-116b-3e3a08ab61ae	applied	f	\N
511	{"id": "K62D100000046", "type": "COLLECTION", "amount": 430.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000044", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:23.219358+00	collections	dd42830a-063c-9fce-c27d-f590a722ae5b	applied	f	\N
512	{"id": "K62D100000047", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "HELD", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000045", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:23.219358+00	collections	bb2a2540-8e79-e39a-12d2-113e3a5f531c	applied	f	\N
522	{"Amount": "430.00", "Status": "PROCESSED", "EventId": "3ea99811-7939-404a-8d46-4f1aaf2f532c", "DateTime": "2026-07-02T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-07-02T11:01:00+0000", "PaymentId": "P62D100000006", "Reference": "SWP-96D194-000006", "SchemeInfo": {"Id": "FPS62D100000006", "ResponseCode": "0000"}, "TransactionId": "T62D100000020", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000006", "PaymentSubmittedTime": "2026-07-02T11:00:00+0000"}	2026-12-21 09:50:23.423286+00	webhook	\N	ignored	f	\N
523	{"EventId": "0b2762ea-dbb9-4ee8-b9c6-e035f021222c", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-07-02T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000013", "Name": "BACS"}, "CollectionDate": "2026-07-03", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "1380.00"}	2026-12-21 09:50:23.516784+00	webhook	\N	applied	f	\N
524	{"Type": "PI_DD", "Amount": "1380", "EventId": "44a11588-fa67-4f2a-88e3-1c66105b64ee", "Currency": "GBP", "DateTime": "2026-07-03T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-07-03T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000010", "TransactionId": "T62D100000021", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:23.518751+00	webhook	\N	applied	f	\N
527	{"Amount": "950.00", "EventId": "99a8f262-1803-4633-afa3-63a9fa54baa4", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "RESUMED", "CustomerId": "", "AccountName": "PAYER 27", "CollectionId": "K62D100000037", "AccountNumber": "50000027", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFRESUMED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000036", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.542759+00	webhook	\N	applied	f	\N
528	{"Amount": "950.00", "EventId": "52f56bba-7795-4fce-99d9-ec06e3164905", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "ENDING", "CustomerId": "", "AccountName": "PAYER 13", "CollectionId": "K62D100000038", "AccountNumber": "50000013", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFENDING", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000037", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.54532+00	webhook	\N	applied	f	\N
529	{"Amount": "950.00", "EventId": "3c55d0d0-6069-4a31-b015-02229f55485b", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "SETTLED", "CustomerId": "", "AccountName": "PAYER 32", "CollectionId": "K62D100000039", "AccountNumber": "50000032", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFSETTLED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000038", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.550819+00	webhook	\N	applied	f	\N
530	{"Amount": "950.00", "EventId": "4949073f-a8ab-41cd-a23a-eaf6a91c107f", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "NEWAMOUNT", "CustomerId": "", "AccountName": "PAYER 25", "CollectionId": "K62D100000040", "AccountNumber": "50000025", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFNEWAMOUNT", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000039", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.553761+00	webhook	\N	applied	f	\N
531	{"Amount": "950.00", "EventId": "57b4809d-0bd3-4616-b7a2-cb96aa2d93bc", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "MONTHLY", "CustomerId": "", "AccountName": "PAYER 1", "CollectionId": "K62D100000041", "AccountNumber": "50000001", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000040", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.556083+00	webhook	\N	applied	f	\N
532	{"Amount": "950.00", "EventId": "7bb208c8-baee-4ebd-aff0-3e1d76dae4bf", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "DAYLATER", "CustomerId": "", "AccountName": "PAYER 22", "CollectionId": "K62D100000042", "AccountNumber": "50000022", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAYLATER", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000041", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.558552+00	webhook	\N	applied	f	\N
533	{"Amount": "950.00", "EventId": "d2f3e6dd-7e79-41c2-ba9d-ae091458bdbf", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "DAY31", "CustomerId": "", "AccountName": "PAYER 7", "CollectionId": "K62D100000043", "AccountNumber": "50000007", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFDAY31", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000042", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.560851+00	webhook	\N	applied	f	\N
534	{"Amount": "950.00", "EventId": "21decf22-bb5f-4543-9eaf-b64d2fdd9c77", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "FAILED", "CustomerId": "", "AccountName": "PAYER 28", "CollectionId": "K62D100000044", "AccountNumber": "50000028", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFFAILED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000043", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.562276+00	webhook	\N	applied	f	\N
525	{"Amount": "950.00", "EventId": "9cab9fc2-b787-43b5-a70a-dbd71b581e22", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "CLAIMED", "CustomerId": "", "AccountName": "PAYER 31", "CollectionId": "K62D100000035", "AccountNumber": "50000031", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFCLAIMED", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000034", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.538418+00	webhook	\N	applied	f	\N
526	{"Amount": "950.00", "EventId": "5faabe54-bcf5-4291-ada8-2b5d3082de42", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-03T09:30:00+0000", "MandateId": "TOWEEKLY", "CustomerId": "", "AccountName": "PAYER 24", "CollectionId": "K62D100000036", "AccountNumber": "50000024", "Representable": false, "CollectionDate": "2026-07-01", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000035", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:23.540204+00	webhook	\N	applied	f	\N
567	{"Amount": "950.00", "Status": "PROCESSED", "EventId": "90175b9a-525f-415a-880c-36b5cf65cbbf", "DateTime": "2026-07-03T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-07-03T11:01:00+0000", "PaymentId": "P62D100000007", "Reference": "SWP-96D194-000007", "SchemeInfo": {"Id": "FPS62D100000007", "ResponseCode": "0000"}, "TransactionId": "T62D100000022", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000007", "PaymentSubmittedTime": "2026-07-03T11:00:00+0000"}	2026-12-21 09:50:23.860475+00	webhook	\N	ignored	f	\N
568	{"EventId": "0647e66a-148d-4530-9700-dd2fae9cb361", "Currency": "GBP", "AccountId": "A100", "EventName": "UPCOMINGCOLLECTIONCREDIT", "EventTime": "2026-07-03T15:45:00+0000", "SchemeInfo": {"Id": "BACS62D100000014", "Name": "BACS"}, "CollectionDate": "2026-07-06", "ServiceUserNumber": "000001", "AccountExternalRef": "A100", "TotalCollectionAmount": "1380.00"}	2026-12-21 09:50:23.968667+00	webhook	\N	applied	f	\N
569	{"Type": "PI_DD", "Amount": "1380", "EventId": "9ccfc2a1-1764-4c31-9c7f-10b33f642fa0", "Currency": "GBP", "DateTime": "2026-07-06T03:10:00+0000", "AccountId": "A100", "EventName": "PAYIN", "EventTime": "2026-07-06T03:10:00+0000", "PayerName": "", "PaymentId": "A100_62D100000011", "TransactionId": "T62D100000023", "PaymentReference": "collections", "AccountExternalRef": "A100", "OriginatedOverseas": false}	2026-12-21 09:50:23.971412+00	webhook	\N	applied	f	\N
605	{"Amount": "9500.00", "Status": "PROCESSED", "EventId": "fd17ac8b-8087-41d9-858c-3fafd75300a3", "DateTime": "2026-07-06T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-07-06T11:01:00+0000", "PaymentId": "P62D100000008", "Reference": "SWP-96D194-000008", "SchemeInfo": {"Id": "FPS62D100000008", "ResponseCode": "0000"}, "TransactionId": "T62D100000024", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000008", "PaymentSubmittedTime": "2026-07-06T11:00:00+0000"}	2026-12-21 09:50:24.333352+00	webhook	\N	ignored	f	\N
606	{"Amount": "430.00", "EventId": "b738c468-6ecf-45a1-92d1-e9b7c0bb87d9", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-07T09:30:00+0000", "MandateId": "FORTNIGHTLY", "CustomerId": "", "AccountName": "PAYER 3", "CollectionId": "K62D100000046", "AccountNumber": "50000003", "Representable": false, "CollectionDate": "2026-07-03", "CollectionStatus": "SUCCESS", "MandateReference": "REFFORTNIGHTLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000044", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:24.619894+00	webhook	\N	applied	f	\N
607	{"Amount": "950.00", "EventId": "ea1d5fef-5c7e-4746-ac4d-bfaadc037bbe", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-07T09:30:00+0000", "MandateId": "HELD", "CustomerId": "", "AccountName": "PAYER 15", "CollectionId": "K62D100000047", "AccountNumber": "50000015", "Representable": false, "CollectionDate": "2026-07-03", "CollectionStatus": "SUCCESS", "MandateReference": "REFHELD", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000045", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:24.621916+00	webhook	\N	applied	f	\N
644	{"Amount": "210.00", "EventId": "2cf8801b-56a3-4752-98fe-a6f70cddf65f", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-08T09:30:00+0000", "MandateId": "WEEKLY", "CustomerId": "", "AccountName": "PAYER 2", "CollectionId": "K62D100000048", "AccountNumber": "50000002", "Representable": false, "CollectionDate": "2026-07-06", "CollectionStatus": "SUCCESS", "MandateReference": "REFWEEKLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000046", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:25.248795+00	webhook	\N	applied	f	\N
645	{"Amount": "220.00", "EventId": "1e78a010-a3fb-4478-8d88-d96b13f178db", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-08T09:30:00+0000", "MandateId": "TOMONTHLY", "CustomerId": "", "AccountName": "PAYER 21", "CollectionId": "K62D100000049", "AccountNumber": "50000021", "Representable": false, "CollectionDate": "2026-07-06", "CollectionStatus": "SUCCESS", "MandateReference": "REFTOMONTHLY", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000047", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:25.250748+00	webhook	\N	applied	f	\N
681	{"Amount": "1380.00", "Status": "PROCESSED", "EventId": "b7d8a966-8b9f-4f52-84b6-f62956f44250", "DateTime": "2026-07-08T11:01:00+0000", "AccountId": "A100", "EventName": "PAYOUT", "EventTime": "2026-07-08T11:01:00+0000", "PaymentId": "P62D100000009", "Reference": "SWP-96D194-000009", "SchemeInfo": {"Id": "FPS62D100000009", "ResponseCode": "0000"}, "TransactionId": "T62D100000025", "TransactionType": "PO_FAST", "ExternalReference": "SWP-96D194-000009", "PaymentSubmittedTime": "2026-07-08T11:00:00+0000"}	2026-12-21 09:50:25.538767+00	webhook	\N	ignored	f	\N
544	{"id": "K62D100000035", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "CLAIMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000034", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	822b43aa-2bf9-cd70-675b-93711c0d74e5	applied	f	\N
545	{"id": "K62D100000036", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOWEEKLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000035", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	13ad1f98-8047-6182-989b-e4593dedcae7	applied	f	\N
546	{"id": "K62D100000037", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "RESUMED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000036", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	a080d810-0ccc-3d58-8a46-be9ce7bfa171	applied	f	\N
547	{"id": "K62D100000038", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "ENDING", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000037", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	31cc1a15-609b-e4cd-78ae-bf551682d9c7	applied	f	\N
548	{"id": "K62D100000039", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "SETTLED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000038", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	9a79eb7a-c4cd-9394-0aa3-0934226d5be1	applied	f	\N
549	{"id": "K62D100000040", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "NEWAMOUNT", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000039", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	a58fcc18-ec10-8c46-d17d-032b91e76c78	applied	f	\N
550	{"id": "K62D100000041", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "MONTHLY", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000040", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	1e33f203-47ae-e4b6-1da0-edb818a3635a	applied	f	\N
551	{"id": "K62D100000042", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAYLATER", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000041", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	972ee126-dc76-30ad-8c02-2aa8fca5cc76	applied	f	\N
552	{"id": "K62D100000043", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "DAY31", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000042", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	23051e66-f9b8-ba7d-252e-67c64de1d2a0	applied	f	\N
553	{"id": "K62D100000044", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "FAILED", "activityDate": "2026-07-01", "collectionScheduleId": "Q62D100000043", "originalActivityDate": "2026-07-01"}	2026-12-21 09:50:23.64611+00	collections	61d32689-0dd6-0f78-4a87-37ce71c6a11e	applied	f	\N
557	{"id": "K62D100000048", "type": "COLLECTION", "amount": 210.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000046", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:23.64611+00	collections	f1043bce-c1d5-53b4-b0a1-d3d070d34a3d	applied	f	\N
558	{"id": "K62D100000049", "type": "COLLECTION", "amount": 220.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000047", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:23.64611+00	collections	be5f16de-c59b-89c0-141f-099ca4be86df	applied	f	\N
559	{"id": "K62D100000050", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "UNSWEPT", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000048", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:23.64611+00	collections	4e68ed6f-3119-99ce-7340-61772292eae9	applied	f	\N
562	{"type": "PI_DD", "amount": 1380.00, "currency": "GBP", "sourceId": "A100_62D100000010", "accountId": "A100", "postedDate": "2026-07-03T03:10:00+0000", "transactionDate": "2026-07-03T03:10:00+0000"}	2026-12-21 09:50:23.655078+00	transactions	2994577d-34ee-e9da-f3af-560002dba323	applied	f	\N
571	{"id": "K62D100000051", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A200", "mandateId": "LONGSTANDING", "activityDate": "2026-07-09", "collectionScheduleId": "Q62D100000049", "originalActivityDate": "2026-07-09"}	2026-12-21 09:50:24.071746+00	collections	7e221c43-93db-e11f-dd92-81cc5a517bcd	applied	f	\N
596	{"id": "K62D100000052", "type": "COLLECTION", "amount": 880.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "FOURWEEKLY", "activityDate": "2026-07-09", "collectionScheduleId": "Q62D100000050", "originalActivityDate": "2026-07-09"}	2026-12-21 09:50:24.10946+00	collections	52c149e7-b099-9361-693e-ccd06211adc3	applied	f	\N
599	{"type": "PI_DD", "amount": 1380.00, "currency": "GBP", "sourceId": "A100_62D100000011", "accountId": "A100", "postedDate": "2026-07-06T03:10:00+0000", "transactionDate": "2026-07-06T03:10:00+0000"}	2026-12-21 09:50:24.122386+00	transactions	7973d9ac-6939-e9f9-b1c6-3825c0cc1605	applied	f	\N
629	{"id": "K62D100000046", "type": "COLLECTION", "amount": 430.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "FORTNIGHTLY", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000044", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:24.748816+00	collections	3c471499-cd65-d0ef-cee7-ce3d47d43d86	applied	f	\N
630	{"id": "K62D100000047", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "HELD", "activityDate": "2026-07-03", "collectionScheduleId": "Q62D100000045", "originalActivityDate": "2026-07-03"}	2026-12-21 09:50:24.748816+00	collections	e98e4cf2-7efb-4d81-307c-4a91249614a1	applied	f	\N
635	{"id": "K62D100000053", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "SUBMITTED", "activityDate": "2026-07-10", "collectionScheduleId": "Q62D100000051", "originalActivityDate": "2026-07-10"}	2026-12-21 09:50:24.748816+00	collections	a8cc2d6c-0c15-59ee-e9d9-b752ab9fdacc	applied	f	\N
646	{"Amount": "950.00", "EventId": "838010cb-32d9-4644-ab97-4fdea3a775cf", "Currency": "GBP", "SortCode": "000000", "AccountId": "A100", "EventName": "DDCOLLECTIONSTATUS", "EventTime": "2026-07-08T09:30:00+0000", "MandateId": "UNSWEPT", "CustomerId": "", "AccountName": "PAYER 16", "CollectionId": "K62D100000050", "AccountNumber": "50000016", "Representable": false, "CollectionDate": "2026-07-06", "CollectionStatus": "SUCCESS", "MandateReference": "REFUNSWEPT", "ServiceUserNumber": "000001", "CollectionScheduleId": "Q62D100000048", "DirectDebitDirection": "Inbound"}	2026-12-21 09:50:25.252259+00	webhook	\N	applied	f	\N
648	{"id": "K62D100000051", "type": "COLLECTION", "amount": 950.00, "status": "PROCESSING", "message": "", "accountId": "A200", "mandateId": "LONGSTANDING", "activityDate": "2026-07-09", "collectionScheduleId": "Q62D100000049", "originalActivityDate": "2026-07-09"}	2026-12-21 09:50:25.312331+00	collections	02cc18e2-7114-45d1-33ae-7fbf9807c919	applied	f	\N
666	{"id": "K62D100000048", "type": "COLLECTION", "amount": 210.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000046", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:25.351479+00	collections	5e5965d3-3b07-f950-0e7d-0861025a6584	applied	f	\N
667	{"id": "K62D100000049", "type": "COLLECTION", "amount": 220.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "TOMONTHLY", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000047", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:25.351479+00	collections	b392bbc4-9a74-20d9-33cf-d5817be7ef1a	applied	f	\N
668	{"id": "K62D100000050", "type": "COLLECTION", "amount": 950.00, "status": "SUCCESS", "message": "", "accountId": "A100", "mandateId": "UNSWEPT", "activityDate": "2026-07-06", "collectionScheduleId": "Q62D100000048", "originalActivityDate": "2026-07-06"}	2026-12-21 09:50:25.351479+00	collections	1149ce00-9df8-d04e-05ac-5789c94c2c0e	applied	f	\N
669	{"id": "K62D100000052", "type": "COLLECTION", "amount": 880.00, "status": "PROCESSING", "message": "", "accountId": "A100", "mandateId": "FOURWEEKLY", "activityDate": "2026-07-09", "collectionScheduleId": "Q62D100000050", "originalActivityDate": "2026-07-09"}	2026-12-21 09:50:25.351479+00	collections	21d85fc7-ecf4-7a21-cdcd-193d474de29c	applied	f	\N
671	{"id": "K62D100000054", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "TOCANCEL", "activityDate": "2026-07-13", "collectionScheduleId": "Q62D100000052", "originalActivityDate": "2026-07-13"}	2026-12-21 09:50:25.351479+00	collections	7f5bef94-e232-a616-2b31-0588ea187e6f	applied	f	\N
672	{"id": "K62D100000055", "type": "COLLECTION", "amount": 950.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "PASSEDOVER", "activityDate": "2026-07-13", "collectionScheduleId": "Q62D100000053", "originalActivityDate": "2026-07-13"}	2026-12-21 09:50:25.351479+00	collections	a889bf4e-bc42-2e28-147b-8c67dc9550d0	applied	f	\N
673	{"id": "K62D100000056", "type": "COLLECTION", "amount": 210.00, "status": "SCHEDULED", "message": "", "accountId": "A100", "mandateId": "WEEKLY", "activityDate": "2026-07-13", "collectionScheduleId": "Q62D100000054", "originalActivityDate": "2026-07-13"}	2026-12-21 09:50:25.351479+00	collections	01ce6e77-1cbf-b807-a800-284f7020074e	applied	f	\N
682	{"not": "an event"}	2026-12-21 09:50:26.39562+00	webhook	\N	exception	f	invalid:682
\.
COPY public.alerts (alert_id, cause_key, kind, message, organisation, raised_at, high_water, delivered_to, delivered_at, resolved_at, acknowledged_at, acknowledged_by, note) FROM stdin;
3	holidays_stale	holidays_stale	Bank holidays were last refreshed at 05:00 on Tue 26 May 2026, so a new one could be missed. Unpause and trigger bacs_refresh_holidays, and check the govuk connection.	\N	2026-07-08 12:00:00+00	0	{}	\N	\N	\N	\N	\N
4	missed:quay-lets	missed	3 collections of quay-lets, £2,330.00, could not be sent in time. Give each payer fresh notice, then run `bacs collections release ID --date DATE`. List them with `bacs collections list --organisation quay-lets --status missed`.	quay-lets	2026-07-08 12:00:00+00	163	{}	\N	\N	\N	\N	\N
5	rejected:quay-lets	rejected	1 collection of quay-lets, £950.00, could not be booked at Modulr. Mend the cause and give each payer fresh notice, then run `bacs collections release ID --date DATE`. List them with `bacs collections list --organisation quay-lets --status rejected`.	quay-lets	2026-07-08 12:00:00+00	38	{}	\N	\N	\N	\N	\N
6	mandate_pending:quay-lets:2026-07-01	mandate_pending	quay-lets has 1 mandate still pending (such as PENDING) with rent to collect on Wed 1 Jul 2026, for which the cut-off is 15:30 on Mon 29 Jun 2026. Ask Modulr why, and warn the payer that the debit may be late.	quay-lets	2026-07-08 12:00:00+00	0	{}	\N	\N	\N	\N	\N
7	mandate_stopped:quay-lets	mandate_stopped	Modulr or an unpaid item has stopped 2 mandates of quay-lets, most recently CLOSED, so their rent is not being collected. Ask each payer for a new mandate and run `bacs mandates cancel ID`, or have a suspension lifted at Modulr and run `bacs mandates resume ID`. See `bacs report mandate-history`.	quay-lets	2026-07-08 12:00:00+00	3	{}	\N	\N	\N	\N	\N
8	exceptions:invalid	exceptions	1 invalid exception to look into. The latest: Landed row 682 makes no sense: it has no EventName. See `bacs report exceptions`, and acknowledge each on the Bacs page once it is explained.	\N	2026-07-08 12:00:00+00	1	{}	\N	\N	\N	\N	\N
9	collateral_owed:quay-lets	collateral_owed	quay-lets owes the collateral account £1,900.00 for settled indemnity claims. Pay it in, then record it with `bacs funds top-up quay-lets`.	quay-lets	2026-07-08 12:00:00+00	2	{}	\N	\N	\N	\N	\N
1	clawback_after_sweep:quay-lets:2026-06-11	clawback_after_sweep	On Thu 11 Jun 2026, rent that had already been swept or forwarded for quay-lets was clawed back. The reserve bears it, and forwards are withheld until it is made good. See reporting.clawbacks.	quay-lets	2026-06-11 11:00:00+00	0	{}	\N	\N	2026-07-08 12:00:00+00	asha	Seen
\.
COPY public.announcements (notice_id, account_id, collection_date, amount_pence) FROM stdin;
BACS62D100000001	A200	2026-06-01	95000
BACS62D100000002	A100	2026-06-01	1373000
BACS62D100000003	A100	2026-06-05	43000
BACS62D100000004	A100	2026-06-08	43000
BACS62D100000005	A200	2026-06-09	95000
BACS62D100000006	A100	2026-06-11	88000
BACS62D100000007	A100	2026-06-15	43000
BACS62D100000008	A100	2026-06-25	423000
BACS62D100000009	A100	2026-06-29	43000
BACS62D100000010	A200	2026-06-30	95000
BACS62D100000011	A100	2026-06-30	95000
BACS62D100000012	A100	2026-07-01	950000
BACS62D100000013	A100	2026-07-03	138000
BACS62D100000014	A100	2026-07-06	138000
\.
COPY public.bacs_version (version_num) FROM stdin;
0001
\.
COPY public.bank_holidays (division, day, title, added_by) FROM stdin;
england-and-wales	2012-01-02	New Year’s Day	\N
england-and-wales	2012-04-06	Good Friday	\N
england-and-wales	2012-04-09	Easter Monday	\N
england-and-wales	2012-05-07	Early May bank holiday	\N
england-and-wales	2012-06-04	Spring bank holiday	\N
england-and-wales	2012-06-05	Queen’s Diamond Jubilee	\N
england-and-wales	2012-08-27	Summer bank holiday	\N
england-and-wales	2012-12-25	Christmas Day	\N
england-and-wales	2012-12-26	Boxing Day	\N
england-and-wales	2013-01-01	New Year’s Day	\N
england-and-wales	2013-03-29	Good Friday	\N
england-and-wales	2013-04-01	Easter Monday	\N
england-and-wales	2013-05-06	Early May bank holiday	\N
england-and-wales	2013-05-27	Spring bank holiday	\N
england-and-wales	2013-08-26	Summer bank holiday	\N
england-and-wales	2013-12-25	Christmas Day	\N
england-and-wales	2013-12-26	Boxing Day	\N
england-and-wales	2014-01-01	New Year’s Day	\N
england-and-wales	2014-04-18	Good Friday	\N
england-and-wales	2014-04-21	Easter Monday	\N
england-and-wales	2014-05-05	Early May bank holiday	\N
england-and-wales	2014-05-26	Spring bank holiday	\N
england-and-wales	2014-08-25	Summer bank holiday	\N
england-and-wales	2014-12-25	Christmas Day	\N
england-and-wales	2014-12-26	Boxing Day	\N
england-and-wales	2015-01-01	New Year’s Day	\N
england-and-wales	2015-04-03	Good Friday	\N
england-and-wales	2015-04-06	Easter Monday	\N
england-and-wales	2015-05-04	Early May bank holiday	\N
england-and-wales	2015-05-25	Spring bank holiday	\N
england-and-wales	2015-08-31	Summer bank holiday	\N
england-and-wales	2015-12-25	Christmas Day	\N
england-and-wales	2015-12-28	Boxing Day	\N
england-and-wales	2016-01-01	New Year’s Day	\N
england-and-wales	2016-03-25	Good Friday	\N
england-and-wales	2016-03-28	Easter Monday	\N
england-and-wales	2016-05-02	Early May bank holiday	\N
england-and-wales	2016-05-30	Spring bank holiday	\N
england-and-wales	2016-08-29	Summer bank holiday	\N
england-and-wales	2016-12-26	Boxing Day	\N
england-and-wales	2016-12-27	Christmas Day	\N
england-and-wales	2017-01-02	New Year’s Day	\N
england-and-wales	2017-04-14	Good Friday	\N
england-and-wales	2017-04-17	Easter Monday	\N
england-and-wales	2017-05-01	Early May bank holiday	\N
england-and-wales	2017-05-29	Spring bank holiday	\N
england-and-wales	2017-08-28	Summer bank holiday	\N
england-and-wales	2017-12-25	Christmas Day	\N
england-and-wales	2017-12-26	Boxing Day	\N
england-and-wales	2018-01-01	New Year’s Day	\N
england-and-wales	2018-03-30	Good Friday	\N
england-and-wales	2018-04-02	Easter Monday	\N
england-and-wales	2018-05-07	Early May bank holiday	\N
england-and-wales	2018-05-28	Spring bank holiday	\N
england-and-wales	2018-08-27	Summer bank holiday	\N
england-and-wales	2018-12-25	Christmas Day	\N
england-and-wales	2018-12-26	Boxing Day	\N
england-and-wales	2019-01-01	New Year’s Day	\N
england-and-wales	2019-04-19	Good Friday	\N
england-and-wales	2019-04-22	Easter Monday	\N
england-and-wales	2019-05-06	Early May bank holiday	\N
england-and-wales	2019-05-27	Spring bank holiday	\N
england-and-wales	2019-08-26	Summer bank holiday	\N
england-and-wales	2019-12-25	Christmas Day	\N
england-and-wales	2019-12-26	Boxing Day	\N
england-and-wales	2020-01-01	New Year’s Day	\N
england-and-wales	2020-04-10	Good Friday	\N
england-and-wales	2020-04-13	Easter Monday	\N
england-and-wales	2020-05-08	Early May bank holiday (VE day)	\N
england-and-wales	2020-05-25	Spring bank holiday	\N
england-and-wales	2020-08-31	Summer bank holiday	\N
england-and-wales	2020-12-25	Christmas Day	\N
england-and-wales	2020-12-28	Boxing Day	\N
england-and-wales	2021-01-01	New Year’s Day	\N
england-and-wales	2021-04-02	Good Friday	\N
england-and-wales	2021-04-05	Easter Monday	\N
england-and-wales	2021-05-03	Early May bank holiday	\N
england-and-wales	2021-05-31	Spring bank holiday	\N
england-and-wales	2021-08-30	Summer bank holiday	\N
england-and-wales	2021-12-27	Christmas Day	\N
england-and-wales	2021-12-28	Boxing Day	\N
england-and-wales	2022-01-03	New Year’s Day	\N
england-and-wales	2022-04-15	Good Friday	\N
england-and-wales	2022-04-18	Easter Monday	\N
england-and-wales	2022-05-02	Early May bank holiday	\N
england-and-wales	2022-06-02	Spring bank holiday	\N
england-and-wales	2022-06-03	Platinum Jubilee bank holiday	\N
england-and-wales	2022-08-29	Summer bank holiday	\N
england-and-wales	2022-09-19	Bank Holiday for the State Funeral of Queen Elizabeth II	\N
england-and-wales	2022-12-26	Boxing Day	\N
england-and-wales	2022-12-27	Christmas Day	\N
england-and-wales	2023-01-02	New Year’s Day	\N
england-and-wales	2023-04-07	Good Friday	\N
england-and-wales	2023-04-10	Easter Monday	\N
england-and-wales	2023-05-01	Early May bank holiday	\N
england-and-wales	2023-05-08	Bank holiday for the coronation of King Charles III	\N
england-and-wales	2023-05-29	Spring bank holiday	\N
england-and-wales	2023-08-28	Summer bank holiday	\N
england-and-wales	2023-12-25	Christmas Day	\N
england-and-wales	2023-12-26	Boxing Day	\N
england-and-wales	2024-01-01	New Year’s Day	\N
england-and-wales	2024-03-29	Good Friday	\N
england-and-wales	2024-04-01	Easter Monday	\N
england-and-wales	2024-05-06	Early May bank holiday	\N
england-and-wales	2024-05-27	Spring bank holiday	\N
england-and-wales	2024-08-26	Summer bank holiday	\N
england-and-wales	2024-12-25	Christmas Day	\N
england-and-wales	2024-12-26	Boxing Day	\N
england-and-wales	2025-01-01	New Year’s Day	\N
england-and-wales	2025-04-18	Good Friday	\N
england-and-wales	2025-04-21	Easter Monday	\N
england-and-wales	2025-05-05	Early May bank holiday	\N
england-and-wales	2025-05-26	Spring bank holiday	\N
england-and-wales	2025-08-25	Summer bank holiday	\N
england-and-wales	2025-12-25	Christmas Day	\N
england-and-wales	2025-12-26	Boxing Day	\N
england-and-wales	2026-01-01	New Year’s Day	\N
england-and-wales	2026-04-03	Good Friday	\N
england-and-wales	2026-04-06	Easter Monday	\N
england-and-wales	2026-05-04	Early May bank holiday	\N
england-and-wales	2026-05-25	Spring bank holiday	\N
england-and-wales	2026-08-31	Summer bank holiday	\N
england-and-wales	2026-12-25	Christmas Day	\N
england-and-wales	2026-12-28	Boxing Day	\N
england-and-wales	2027-01-01	New Year’s Day	\N
england-and-wales	2027-03-26	Good Friday	\N
england-and-wales	2027-03-29	Easter Monday	\N
england-and-wales	2027-05-03	Early May bank holiday	\N
england-and-wales	2027-05-31	Spring bank holiday	\N
england-and-wales	2027-08-30	Summer bank holiday	\N
england-and-wales	2027-12-27	Christmas Day	\N
england-and-wales	2027-12-28	Boxing Day	\N
england-and-wales	2028-01-03	New Year’s Day	\N
england-and-wales	2028-04-14	Good Friday	\N
england-and-wales	2028-04-17	Easter Monday	\N
england-and-wales	2028-05-01	Early May bank holiday	\N
england-and-wales	2028-05-29	Spring bank holiday	\N
england-and-wales	2028-08-28	Summer bank holiday	\N
england-and-wales	2028-12-25	Christmas Day	\N
england-and-wales	2028-12-26	Boxing Day	\N
scotland	2012-01-02	2nd January	\N
scotland	2012-01-03	New Year’s Day	\N
scotland	2012-04-06	Good Friday	\N
scotland	2012-05-07	Early May bank holiday	\N
scotland	2012-06-04	Spring bank holiday	\N
scotland	2012-06-05	Queen’s Diamond Jubilee	\N
scotland	2012-08-06	Summer bank holiday	\N
scotland	2012-11-30	St Andrew’s Day	\N
scotland	2012-12-25	Christmas Day	\N
scotland	2012-12-26	Boxing Day	\N
scotland	2013-01-01	New Year’s Day	\N
scotland	2013-01-02	2nd January	\N
scotland	2013-03-29	Good Friday	\N
scotland	2013-05-06	Early May bank holiday	\N
scotland	2013-05-27	Spring bank holiday	\N
scotland	2013-08-05	Summer bank holiday	\N
scotland	2013-12-02	St Andrew’s Day	\N
scotland	2013-12-25	Christmas Day	\N
scotland	2013-12-26	Boxing Day	\N
scotland	2014-01-01	New Year’s Day	\N
scotland	2014-01-02	2nd January	\N
scotland	2014-04-18	Good Friday	\N
scotland	2014-05-05	Early May bank holiday	\N
scotland	2014-05-26	Spring bank holiday	\N
scotland	2014-08-04	Summer bank holiday	\N
scotland	2014-12-01	St Andrew’s Day	\N
scotland	2014-12-25	Christmas Day	\N
scotland	2014-12-26	Boxing Day	\N
scotland	2015-01-01	New Year’s Day	\N
scotland	2015-01-02	2nd January	\N
scotland	2015-04-03	Good Friday	\N
scotland	2015-05-04	Early May bank holiday	\N
scotland	2015-05-25	Spring bank holiday	\N
scotland	2015-08-03	Summer bank holiday	\N
scotland	2015-11-30	St Andrew’s Day	\N
scotland	2015-12-25	Christmas Day	\N
scotland	2015-12-28	Boxing Day	\N
scotland	2016-01-01	New Year’s Day	\N
scotland	2016-01-04	2nd January	\N
scotland	2016-03-25	Good Friday	\N
scotland	2016-05-02	Early May bank holiday	\N
scotland	2016-05-30	Spring bank holiday	\N
scotland	2016-08-01	Summer bank holiday	\N
scotland	2016-11-30	St Andrew’s Day	\N
scotland	2016-12-26	Boxing Day	\N
scotland	2016-12-27	Christmas Day	\N
scotland	2017-01-02	2nd January	\N
scotland	2017-01-03	New Year’s Day	\N
scotland	2017-04-14	Good Friday	\N
scotland	2017-05-01	Early May bank holiday	\N
scotland	2017-05-29	Spring bank holiday	\N
scotland	2017-08-07	Summer bank holiday	\N
scotland	2017-11-30	St Andrew’s Day	\N
scotland	2017-12-25	Christmas Day	\N
scotland	2017-12-26	Boxing Day	\N
scotland	2018-01-01	New Year’s Day	\N
scotland	2018-01-02	2nd January	\N
scotland	2018-03-30	Good Friday	\N
scotland	2018-05-07	Early May bank holiday	\N
scotland	2018-05-28	Spring bank holiday	\N
scotland	2018-08-06	Summer bank holiday	\N
scotland	2018-11-30	St Andrew’s Day	\N
scotland	2018-12-25	Christmas Day	\N
scotland	2018-12-26	Boxing Day	\N
scotland	2019-01-01	New Year’s Day	\N
scotland	2019-01-02	2nd January	\N
scotland	2019-04-19	Good Friday	\N
scotland	2019-05-06	Early May bank holiday	\N
scotland	2019-05-27	Spring bank holiday	\N
scotland	2019-08-05	Summer bank holiday	\N
scotland	2019-12-02	St Andrew’s Day	\N
scotland	2019-12-25	Christmas Day	\N
scotland	2019-12-26	Boxing Day	\N
scotland	2020-01-01	New Year’s Day	\N
scotland	2020-01-02	2nd January	\N
scotland	2020-04-10	Good Friday	\N
scotland	2020-05-08	Early May bank holiday (VE day)	\N
scotland	2020-05-25	Spring bank holiday	\N
scotland	2020-08-03	Summer bank holiday	\N
scotland	2020-11-30	St Andrew’s Day	\N
scotland	2020-12-25	Christmas Day	\N
scotland	2020-12-28	Boxing Day	\N
scotland	2021-01-01	New Year’s Day	\N
scotland	2021-01-04	2nd January	\N
scotland	2021-04-02	Good Friday	\N
scotland	2021-05-03	Early May bank holiday	\N
scotland	2021-05-31	Spring bank holiday	\N
scotland	2021-08-02	Summer bank holiday	\N
scotland	2021-11-30	St Andrew’s Day	\N
scotland	2021-12-27	Christmas Day	\N
scotland	2021-12-28	Boxing Day	\N
scotland	2022-01-03	New Year’s Day	\N
scotland	2022-01-04	2nd January	\N
scotland	2022-04-15	Good Friday	\N
scotland	2022-05-02	Early May bank holiday	\N
scotland	2022-06-02	Spring bank holiday	\N
scotland	2022-06-03	Platinum Jubilee bank holiday	\N
scotland	2022-08-01	Summer bank holiday	\N
scotland	2022-09-19	Bank Holiday for the State Funeral of Queen Elizabeth II	\N
scotland	2022-11-30	St Andrew’s Day	\N
scotland	2022-12-26	Boxing Day	\N
scotland	2022-12-27	Christmas Day	\N
scotland	2023-01-02	New Year’s Day	\N
scotland	2023-01-03	2nd January	\N
scotland	2023-04-07	Good Friday	\N
scotland	2023-05-01	Early May bank holiday	\N
scotland	2023-05-08	Bank holiday for the coronation of King Charles III	\N
scotland	2023-05-29	Spring bank holiday	\N
scotland	2023-08-07	Summer bank holiday	\N
scotland	2023-11-30	St Andrew’s Day	\N
scotland	2023-12-25	Christmas Day	\N
scotland	2023-12-26	Boxing Day	\N
scotland	2024-01-01	New Year’s Day	\N
scotland	2024-01-02	2nd January	\N
scotland	2024-03-29	Good Friday	\N
scotland	2024-05-06	Early May bank holiday	\N
scotland	2024-05-27	Spring bank holiday	\N
scotland	2024-08-05	Summer bank holiday	\N
scotland	2024-12-02	St Andrew’s Day	\N
scotland	2024-12-25	Christmas Day	\N
scotland	2024-12-26	Boxing Day	\N
scotland	2025-01-01	New Year’s Day	\N
scotland	2025-01-02	2nd January	\N
scotland	2025-04-18	Good Friday	\N
scotland	2025-05-05	Early May bank holiday	\N
scotland	2025-05-26	Spring bank holiday	\N
scotland	2025-08-04	Summer bank holiday	\N
scotland	2025-12-01	St Andrew’s Day	\N
scotland	2025-12-25	Christmas Day	\N
scotland	2025-12-26	Boxing Day	\N
scotland	2026-01-01	New Year’s Day	\N
scotland	2026-01-02	2nd January	\N
scotland	2026-04-03	Good Friday	\N
scotland	2026-05-04	Early May bank holiday	\N
scotland	2026-05-25	Spring bank holiday	\N
scotland	2026-08-03	Summer bank holiday	\N
scotland	2026-11-30	St Andrew’s Day	\N
scotland	2026-12-25	Christmas Day	\N
scotland	2026-12-28	Boxing Day	\N
scotland	2027-01-01	New Year’s Day	\N
scotland	2027-01-04	2nd January	\N
scotland	2027-03-26	Good Friday	\N
scotland	2027-05-03	Early May bank holiday	\N
scotland	2027-05-31	Spring bank holiday	\N
scotland	2027-08-02	Summer bank holiday	\N
scotland	2027-11-30	St Andrew’s Day	\N
scotland	2027-12-27	Christmas Day	\N
scotland	2027-12-28	Boxing Day	\N
scotland	2028-01-03	New Year’s Day	\N
scotland	2028-01-04	2nd January	\N
scotland	2028-04-14	Good Friday	\N
scotland	2028-05-01	Early May bank holiday	\N
scotland	2028-05-29	Spring bank holiday	\N
scotland	2028-08-07	Summer bank holiday	\N
scotland	2028-11-30	St Andrew’s Day	\N
scotland	2028-12-25	Christmas Day	\N
scotland	2028-12-26	Boxing Day	\N
northern-ireland	2012-01-02	New Year’s Day	\N
northern-ireland	2012-03-19	St Patrick’s Day	\N
northern-ireland	2012-04-06	Good Friday	\N
northern-ireland	2012-04-09	Easter Monday	\N
northern-ireland	2012-05-07	Early May bank holiday	\N
northern-ireland	2012-06-04	Spring bank holiday	\N
northern-ireland	2012-06-05	Queen’s Diamond Jubilee	\N
northern-ireland	2012-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2012-08-27	Summer bank holiday	\N
northern-ireland	2012-12-25	Christmas Day	\N
northern-ireland	2012-12-26	Boxing Day	\N
northern-ireland	2013-01-01	New Year’s Day	\N
northern-ireland	2013-03-18	St Patrick’s Day	\N
northern-ireland	2013-03-29	Good Friday	\N
northern-ireland	2013-04-01	Easter Monday	\N
northern-ireland	2013-05-06	Early May bank holiday	\N
northern-ireland	2013-05-27	Spring bank holiday	\N
northern-ireland	2013-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2013-08-26	Summer bank holiday	\N
northern-ireland	2013-12-25	Christmas Day	\N
northern-ireland	2013-12-26	Boxing Day	\N
northern-ireland	2014-01-01	New Year’s Day	\N
northern-ireland	2014-03-17	St Patrick’s Day	\N
northern-ireland	2014-04-18	Good Friday	\N
northern-ireland	2014-04-21	Easter Monday	\N
northern-ireland	2014-05-05	Early May bank holiday	\N
northern-ireland	2014-05-26	Spring bank holiday	\N
northern-ireland	2014-07-14	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2014-08-25	Summer bank holiday	\N
northern-ireland	2014-12-25	Christmas Day	\N
northern-ireland	2014-12-26	Boxing Day	\N
northern-ireland	2015-01-01	New Year’s Day	\N
northern-ireland	2015-03-17	St Patrick’s Day	\N
northern-ireland	2015-04-03	Good Friday	\N
northern-ireland	2015-04-06	Easter Monday	\N
northern-ireland	2015-05-04	Early May bank holiday	\N
northern-ireland	2015-05-25	Spring bank holiday	\N
northern-ireland	2015-07-13	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2015-08-31	Summer bank holiday	\N
northern-ireland	2015-12-25	Christmas Day	\N
northern-ireland	2015-12-28	Boxing Day	\N
northern-ireland	2016-01-01	New Year’s Day	\N
northern-ireland	2016-03-17	St Patrick’s Day	\N
northern-ireland	2016-03-25	Good Friday	\N
northern-ireland	2016-03-28	Easter Monday	\N
northern-ireland	2016-05-02	Early May bank holiday	\N
northern-ireland	2016-05-30	Spring bank holiday	\N
northern-ireland	2016-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2016-08-29	Summer bank holiday	\N
northern-ireland	2016-12-26	Boxing Day	\N
northern-ireland	2016-12-27	Christmas Day	\N
northern-ireland	2017-01-02	New Year’s Day	\N
northern-ireland	2017-03-17	St Patrick’s Day	\N
northern-ireland	2017-04-14	Good Friday	\N
northern-ireland	2017-04-17	Easter Monday	\N
northern-ireland	2017-05-01	Early May bank holiday	\N
northern-ireland	2017-05-29	Spring bank holiday	\N
northern-ireland	2017-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2017-08-28	Summer bank holiday	\N
northern-ireland	2017-12-25	Christmas Day	\N
northern-ireland	2017-12-26	Boxing Day	\N
northern-ireland	2018-01-01	New Year’s Day	\N
northern-ireland	2018-03-19	St Patrick’s Day	\N
northern-ireland	2018-03-30	Good Friday	\N
northern-ireland	2018-04-02	Easter Monday	\N
northern-ireland	2018-05-07	Early May bank holiday	\N
northern-ireland	2018-05-28	Spring bank holiday	\N
northern-ireland	2018-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2018-08-27	Summer bank holiday	\N
northern-ireland	2018-12-25	Christmas Day	\N
northern-ireland	2018-12-26	Boxing Day	\N
northern-ireland	2019-01-01	New Year’s Day	\N
northern-ireland	2019-03-18	St Patrick’s Day	\N
northern-ireland	2019-04-19	Good Friday	\N
northern-ireland	2019-04-22	Easter Monday	\N
northern-ireland	2019-05-06	Early May bank holiday	\N
northern-ireland	2019-05-27	Spring bank holiday	\N
northern-ireland	2019-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2019-08-26	Summer bank holiday	\N
northern-ireland	2019-12-25	Christmas Day	\N
northern-ireland	2019-12-26	Boxing Day	\N
northern-ireland	2020-01-01	New Year’s Day	\N
northern-ireland	2020-03-17	St Patrick’s Day	\N
northern-ireland	2020-04-10	Good Friday	\N
northern-ireland	2020-04-13	Easter Monday	\N
northern-ireland	2020-05-08	Early May bank holiday (VE day)	\N
northern-ireland	2020-05-25	Spring bank holiday	\N
northern-ireland	2020-07-13	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2020-08-31	Summer bank holiday	\N
northern-ireland	2020-12-25	Christmas Day	\N
northern-ireland	2020-12-28	Boxing Day	\N
northern-ireland	2021-01-01	New Year’s Day	\N
northern-ireland	2021-03-17	St Patrick’s Day	\N
northern-ireland	2021-04-02	Good Friday	\N
northern-ireland	2021-04-05	Easter Monday	\N
northern-ireland	2021-05-03	Early May bank holiday	\N
northern-ireland	2021-05-31	Spring bank holiday	\N
northern-ireland	2021-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2021-08-30	Summer bank holiday	\N
northern-ireland	2021-12-27	Christmas Day	\N
northern-ireland	2021-12-28	Boxing Day	\N
northern-ireland	2022-01-03	New Year’s Day	\N
northern-ireland	2022-03-17	St Patrick’s Day	\N
northern-ireland	2022-04-15	Good Friday	\N
northern-ireland	2022-04-18	Easter Monday	\N
northern-ireland	2022-05-02	Early May bank holiday	\N
northern-ireland	2022-06-02	Spring bank holiday	\N
northern-ireland	2022-06-03	Platinum Jubilee bank holiday	\N
northern-ireland	2022-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2022-08-29	Summer bank holiday	\N
northern-ireland	2022-09-19	Bank Holiday for the State Funeral of Queen Elizabeth II	\N
northern-ireland	2022-12-26	Boxing Day	\N
northern-ireland	2022-12-27	Christmas Day	\N
northern-ireland	2023-01-02	New Year’s Day	\N
northern-ireland	2023-03-17	St Patrick’s Day	\N
northern-ireland	2023-04-07	Good Friday	\N
northern-ireland	2023-04-10	Easter Monday	\N
northern-ireland	2023-05-01	Early May bank holiday	\N
northern-ireland	2023-05-08	Bank holiday for the coronation of King Charles III	\N
northern-ireland	2023-05-29	Spring bank holiday	\N
northern-ireland	2023-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2023-08-28	Summer bank holiday	\N
northern-ireland	2023-12-25	Christmas Day	\N
northern-ireland	2023-12-26	Boxing Day	\N
northern-ireland	2024-01-01	New Year’s Day	\N
northern-ireland	2024-03-18	St Patrick’s Day	\N
northern-ireland	2024-03-29	Good Friday	\N
northern-ireland	2024-04-01	Easter Monday	\N
northern-ireland	2024-05-06	Early May bank holiday	\N
northern-ireland	2024-05-27	Spring bank holiday	\N
northern-ireland	2024-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2024-08-26	Summer bank holiday	\N
northern-ireland	2024-12-25	Christmas Day	\N
northern-ireland	2024-12-26	Boxing Day	\N
northern-ireland	2025-01-01	New Year’s Day	\N
northern-ireland	2025-03-17	St Patrick’s Day	\N
northern-ireland	2025-04-18	Good Friday	\N
northern-ireland	2025-04-21	Easter Monday	\N
northern-ireland	2025-05-05	Early May bank holiday	\N
northern-ireland	2025-05-26	Spring bank holiday	\N
northern-ireland	2025-07-14	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2025-08-25	Summer bank holiday	\N
northern-ireland	2025-12-25	Christmas Day	\N
northern-ireland	2025-12-26	Boxing Day	\N
northern-ireland	2026-01-01	New Year’s Day	\N
northern-ireland	2026-03-17	St Patrick’s Day	\N
northern-ireland	2026-04-03	Good Friday	\N
northern-ireland	2026-04-06	Easter Monday	\N
northern-ireland	2026-05-04	Early May bank holiday	\N
northern-ireland	2026-05-25	Spring bank holiday	\N
northern-ireland	2026-07-13	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2026-08-31	Summer bank holiday	\N
northern-ireland	2026-12-25	Christmas Day	\N
northern-ireland	2026-12-28	Boxing Day	\N
northern-ireland	2027-01-01	New Year’s Day	\N
northern-ireland	2027-03-17	St Patrick’s Day	\N
northern-ireland	2027-03-26	Good Friday	\N
northern-ireland	2027-03-29	Easter Monday	\N
northern-ireland	2027-05-03	Early May bank holiday	\N
northern-ireland	2027-05-31	Spring bank holiday	\N
northern-ireland	2027-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2027-08-30	Summer bank holiday	\N
northern-ireland	2027-12-27	Christmas Day	\N
northern-ireland	2027-12-28	Boxing Day	\N
northern-ireland	2028-01-03	New Year’s Day	\N
northern-ireland	2028-03-17	St Patrick’s Day	\N
northern-ireland	2028-04-14	Good Friday	\N
northern-ireland	2028-04-17	Easter Monday	\N
northern-ireland	2028-05-01	Early May bank holiday	\N
northern-ireland	2028-05-29	Spring bank holiday	\N
northern-ireland	2028-07-12	Battle of the Boyne (Orangemen’s Day)	\N
northern-ireland	2028-08-28	Summer bank holiday	\N
northern-ireland	2028-12-25	Christmas Day	\N
northern-ireland	2028-12-26	Boxing Day	\N
\.
COPY public.claimed_collections (collection_id, claim_id) FROM stdin;
19	ICC62D100000001
14	ICC62D100000002
\.
COPY public.claims (claim_id, organisation, amount_pence, reason_code, statuses, raised_on, polled_status) FROM stdin;
ICC62D100000002	quay-lets	95000	NO_ADVANCE_NOTICE	{"NEW": "2026-06-10", "SETTLED": "2026-06-22"}	2026-06-10	SETTLED
ICC62D100000001	quay-lets	95000	NO_ADVANCE_NOTICE	{"NEW": "2026-06-10", "SETTLED": "2026-06-26"}	2026-06-10	SETTLED
\.
COPY public.clawbacks (clawback_id, collection_id, presentation, claim_id, kind, reason_code, reason, occurred_on, reversed, after_sweep, after_forward, recorded_at) FROM stdin;
1	12	1	\N	unpaid	REFER_TO_PAYER	Refer to payer: usually too little in the account	2026-06-01	f	f	f	2026-06-02 11:00:00+00
2	15	1	\N	unpaid	ACCOUNT_CLOSED	The account is closed	2026-06-01	f	f	f	2026-06-02 11:00:00+00
6	14	\N	ICC62D100000002	indemnity	NO_ADVANCE_NOTICE	The payer had no advance notice	2026-06-10	f	t	t	2026-06-11 11:00:00+00
5	19	\N	ICC62D100000001	indemnity	NO_ADVANCE_NOTICE	The payer had no advance notice	2026-06-10	f	t	t	2026-06-11 11:00:00+00
\.
COPY public.collection_facts (collection_id, day, status, polled, schedule_id, modulr_collection_id, reason_code, event_id, recorded_at) FROM stdin;
1	2026-06-01	SCHEDULED	t	Q62D100000001	K62D100000001	\N	1	2026-05-28 11:00:00+00
2	2026-06-01	SCHEDULED	t	Q62D100000002	K62D100000002	\N	5	2026-05-28 11:00:00+00
3	2026-06-01	SCHEDULED	t	Q62D100000003	K62D100000003	\N	6	2026-05-28 11:00:00+00
5	2026-06-01	SCHEDULED	t	Q62D100000004	K62D100000004	\N	7	2026-05-28 11:00:00+00
4	2026-06-01	SCHEDULED	t	Q62D100000005	K62D100000005	\N	8	2026-05-28 11:00:00+00
6	2026-06-01	SCHEDULED	t	Q62D100000006	K62D100000006	\N	9	2026-05-28 11:00:00+00
7	2026-06-01	SCHEDULED	t	Q62D100000007	K62D100000007	\N	10	2026-05-28 11:00:00+00
9	2026-06-01	SCHEDULED	t	Q62D100000008	K62D100000008	\N	11	2026-05-28 11:00:00+00
10	2026-06-01	SCHEDULED	t	Q62D100000009	K62D100000009	\N	12	2026-05-28 11:00:00+00
17	2026-06-01	SCHEDULED	t	Q62D100000010	K62D100000010	\N	13	2026-05-28 11:00:00+00
12	2026-06-01	SCHEDULED	t	Q62D100000011	K62D100000011	\N	14	2026-05-28 11:00:00+00
13	2026-06-01	SCHEDULED	t	Q62D100000012	K62D100000012	\N	15	2026-05-28 11:00:00+00
14	2026-06-01	SCHEDULED	t	Q62D100000013	K62D100000013	\N	16	2026-05-28 11:00:00+00
15	2026-06-01	SCHEDULED	t	Q62D100000014	K62D100000014	\N	17	2026-05-28 11:00:00+00
16	2026-06-01	SCHEDULED	t	Q62D100000015	K62D100000015	\N	18	2026-05-28 11:00:00+00
8	2026-06-01	CANCELLED	t	Q62D100000016	K62D100000016	\N	19	2026-05-28 11:00:00+00
18	2026-06-01	SCHEDULED	t	Q62D100000017	K62D100000017	\N	20	2026-05-28 11:00:00+00
19	2026-06-01	SCHEDULED	t	Q62D100000018	K62D100000018	\N	21	2026-05-28 11:00:00+00
1	2026-06-01	PROCESSING	t	Q62D100000001	K62D100000001	\N	22	2026-05-29 11:00:00+00
2	2026-06-01	PROCESSING	t	Q62D100000002	K62D100000002	\N	23	2026-05-29 11:00:00+00
3	2026-06-01	PROCESSING	t	Q62D100000003	K62D100000003	\N	24	2026-05-29 11:00:00+00
5	2026-06-01	PROCESSING	t	Q62D100000004	K62D100000004	\N	25	2026-05-29 11:00:00+00
4	2026-06-01	PROCESSING	t	Q62D100000005	K62D100000005	\N	26	2026-05-29 11:00:00+00
6	2026-06-01	PROCESSING	t	Q62D100000006	K62D100000006	\N	27	2026-05-29 11:00:00+00
7	2026-06-01	PROCESSING	t	Q62D100000007	K62D100000007	\N	28	2026-05-29 11:00:00+00
9	2026-06-01	PROCESSING	t	Q62D100000008	K62D100000008	\N	29	2026-05-29 11:00:00+00
10	2026-06-01	PROCESSING	t	Q62D100000009	K62D100000009	\N	30	2026-05-29 11:00:00+00
17	2026-06-01	PROCESSING	t	Q62D100000010	K62D100000010	\N	31	2026-05-29 11:00:00+00
12	2026-06-01	PROCESSING	t	Q62D100000011	K62D100000011	\N	32	2026-05-29 11:00:00+00
13	2026-06-01	PROCESSING	t	Q62D100000012	K62D100000012	\N	33	2026-05-29 11:00:00+00
14	2026-06-01	PROCESSING	t	Q62D100000013	K62D100000013	\N	34	2026-05-29 11:00:00+00
15	2026-06-01	PROCESSING	t	Q62D100000014	K62D100000014	\N	35	2026-05-29 11:00:00+00
16	2026-06-01	PROCESSING	t	Q62D100000015	K62D100000015	\N	36	2026-05-29 11:00:00+00
18	2026-06-01	PROCESSING	t	Q62D100000017	K62D100000017	\N	38	2026-05-29 11:00:00+00
19	2026-06-01	PROCESSING	t	Q62D100000018	K62D100000018	\N	39	2026-05-29 11:00:00+00
12	2026-06-01	REPRESENTABLE	f	Q62D100000011	K62D100000011	REFER_TO_PAYER	64	2026-06-02 11:00:00+00
15	2026-06-01	FAILED	f	Q62D100000014	K62D100000014	ACCOUNT_CLOSED	65	2026-06-02 11:00:00+00
12	2026-06-01	REPRESENTABLE	t	Q62D100000011	K62D100000011	REFER_TO_PAYER	78	2026-06-02 11:00:00+00
15	2026-06-01	FAILED	t	Q62D100000014	K62D100000014	ACCOUNT_CLOSED	81	2026-06-02 11:00:00+00
20	2026-06-05	SCHEDULED	t	Q62D100000019	K62D100000019	\N	86	2026-06-02 11:00:00+00
1	2026-06-01	SUCCESS	f	Q62D100000001	K62D100000001	\N	88	2026-06-03 11:00:00+00
2	2026-06-01	SUCCESS	f	Q62D100000002	K62D100000002	\N	89	2026-06-03 11:00:00+00
3	2026-06-01	SUCCESS	f	Q62D100000003	K62D100000003	\N	90	2026-06-03 11:00:00+00
5	2026-06-01	SUCCESS	f	Q62D100000004	K62D100000004	\N	91	2026-06-03 11:00:00+00
4	2026-06-01	SUCCESS	f	Q62D100000005	K62D100000005	\N	92	2026-06-03 11:00:00+00
6	2026-06-01	SUCCESS	f	Q62D100000006	K62D100000006	\N	93	2026-06-03 11:00:00+00
7	2026-06-01	SUCCESS	f	Q62D100000007	K62D100000007	\N	94	2026-06-03 11:00:00+00
9	2026-06-01	SUCCESS	f	Q62D100000008	K62D100000008	\N	95	2026-06-03 11:00:00+00
10	2026-06-01	SUCCESS	f	Q62D100000009	K62D100000009	\N	96	2026-06-03 11:00:00+00
17	2026-06-01	SUCCESS	f	Q62D100000010	K62D100000010	\N	97	2026-06-03 11:00:00+00
13	2026-06-01	SUCCESS	f	Q62D100000012	K62D100000012	\N	98	2026-06-03 11:00:00+00
14	2026-06-01	SUCCESS	f	Q62D100000013	K62D100000013	\N	99	2026-06-03 11:00:00+00
16	2026-06-01	SUCCESS	f	Q62D100000015	K62D100000015	\N	100	2026-06-03 11:00:00+00
18	2026-06-01	SUCCESS	f	Q62D100000017	K62D100000017	\N	101	2026-06-03 11:00:00+00
19	2026-06-01	SUCCESS	f	Q62D100000018	K62D100000018	\N	102	2026-06-03 11:00:00+00
1	2026-06-01	SUCCESS	t	Q62D100000001	K62D100000001	\N	103	2026-06-03 11:00:00+00
2	2026-06-01	SUCCESS	t	Q62D100000002	K62D100000002	\N	105	2026-06-03 11:00:00+00
3	2026-06-01	SUCCESS	t	Q62D100000003	K62D100000003	\N	106	2026-06-03 11:00:00+00
5	2026-06-01	SUCCESS	t	Q62D100000004	K62D100000004	\N	107	2026-06-03 11:00:00+00
4	2026-06-01	SUCCESS	t	Q62D100000005	K62D100000005	\N	108	2026-06-03 11:00:00+00
6	2026-06-01	SUCCESS	t	Q62D100000006	K62D100000006	\N	109	2026-06-03 11:00:00+00
7	2026-06-01	SUCCESS	t	Q62D100000007	K62D100000007	\N	110	2026-06-03 11:00:00+00
9	2026-06-01	SUCCESS	t	Q62D100000008	K62D100000008	\N	111	2026-06-03 11:00:00+00
10	2026-06-01	SUCCESS	t	Q62D100000009	K62D100000009	\N	112	2026-06-03 11:00:00+00
17	2026-06-01	SUCCESS	t	Q62D100000010	K62D100000010	\N	113	2026-06-03 11:00:00+00
13	2026-06-01	SUCCESS	t	Q62D100000012	K62D100000012	\N	115	2026-06-03 11:00:00+00
14	2026-06-01	SUCCESS	t	Q62D100000013	K62D100000013	\N	116	2026-06-03 11:00:00+00
16	2026-06-01	SUCCESS	t	Q62D100000015	K62D100000015	\N	118	2026-06-03 11:00:00+00
18	2026-06-01	SUCCESS	t	Q62D100000017	K62D100000017	\N	120	2026-06-03 11:00:00+00
19	2026-06-01	SUCCESS	t	Q62D100000018	K62D100000018	\N	121	2026-06-03 11:00:00+00
21	2026-06-08	SCHEDULED	t	Q62D100000020	K62D100000020	\N	123	2026-06-03 11:00:00+00
22	2026-06-08	SCHEDULED	t	Q62D100000021	K62D100000021	\N	124	2026-06-03 11:00:00+00
23	2026-06-09	SCHEDULED	t	Q62D100000022	K62D100000022	\N	127	2026-06-04 11:00:00+00
20	2026-06-05	PROCESSING	t	Q62D100000019	K62D100000019	\N	146	2026-06-04 11:00:00+00
21	2026-06-08	PROCESSING	t	Q62D100000020	K62D100000020	\N	174	2026-06-05 11:00:00+00
22	2026-06-08	PROCESSING	t	Q62D100000021	K62D100000021	\N	175	2026-06-05 11:00:00+00
23	2026-06-09	PROCESSING	t	Q62D100000022	K62D100000022	\N	181	2026-06-08 11:00:00+00
24	2026-06-11	SCHEDULED	t	Q62D100000023	K62D100000023	\N	203	2026-06-08 11:00:00+00
20	2026-06-05	SUCCESS	f	Q62D100000019	K62D100000019	\N	209	2026-06-09 11:00:00+00
20	2026-06-05	SUCCESS	t	Q62D100000019	K62D100000019	\N	231	2026-06-09 11:00:00+00
21	2026-06-08	SUCCESS	f	Q62D100000020	K62D100000020	\N	238	2026-06-10 11:00:00+00
22	2026-06-08	SUCCESS	f	Q62D100000021	K62D100000021	\N	239	2026-06-10 11:00:00+00
21	2026-06-08	SUCCESS	t	Q62D100000020	K62D100000020	\N	262	2026-06-10 11:00:00+00
22	2026-06-08	SUCCESS	t	Q62D100000021	K62D100000021	\N	263	2026-06-10 11:00:00+00
24	2026-06-11	PROCESSING	t	Q62D100000023	K62D100000023	\N	264	2026-06-10 11:00:00+00
25	2026-06-15	SCHEDULED	t	Q62D100000024	K62D100000024	\N	265	2026-06-10 11:00:00+00
26	2026-06-15	SCHEDULED	t	Q62D100000025	K62D100000025	\N	266	2026-06-10 11:00:00+00
23	2026-06-09	SUCCESS	f	Q62D100000022	K62D100000022	\N	275	2026-06-11 11:00:00+00
23	2026-06-09	SUCCESS	t	Q62D100000022	K62D100000022	\N	277	2026-06-11 11:00:00+00
24	2026-06-11	SUCCESS	f	Q62D100000023	K62D100000023	\N	312	2026-06-23 11:00:00+00
25	2026-06-15	SUCCESS	f	Q62D100000024	K62D100000024	\N	313	2026-06-23 11:00:00+00
26	2026-06-15	SUCCESS	f	Q62D100000025	K62D100000025	\N	314	2026-06-23 11:00:00+00
24	2026-06-11	SUCCESS	t	Q62D100000023	K62D100000023	\N	321	2026-06-23 11:00:00+00
25	2026-06-15	SUCCESS	t	Q62D100000024	K62D100000024	\N	322	2026-06-23 11:00:00+00
26	2026-06-15	SUCCESS	t	Q62D100000025	K62D100000025	\N	323	2026-06-23 11:00:00+00
28	2026-06-25	SCHEDULED	t	Q62D100000026	K62D100000027	\N	325	2026-06-23 11:00:00+00
29	2026-06-25	SCHEDULED	t	Q62D100000027	K62D100000028	\N	326	2026-06-23 11:00:00+00
30	2026-06-25	SCHEDULED	t	Q62D100000028	K62D100000029	\N	327	2026-06-23 11:00:00+00
31	2026-06-25	SCHEDULED	t	Q62D100000029	K62D100000030	\N	328	2026-06-23 11:00:00+00
28	2026-06-25	PROCESSING	t	Q62D100000026	K62D100000027	\N	339	2026-06-24 11:00:00+00
29	2026-06-25	PROCESSING	t	Q62D100000027	K62D100000028	\N	340	2026-06-24 11:00:00+00
30	2026-06-25	PROCESSING	t	Q62D100000028	K62D100000029	\N	341	2026-06-24 11:00:00+00
31	2026-06-25	PROCESSING	t	Q62D100000029	K62D100000030	\N	342	2026-06-24 11:00:00+00
33	2026-06-29	SCHEDULED	t	Q62D100000030	K62D100000031	\N	343	2026-06-24 11:00:00+00
34	2026-06-29	SCHEDULED	t	Q62D100000031	K62D100000032	\N	344	2026-06-24 11:00:00+00
35	2026-06-30	SCHEDULED	t	Q62D100000032	K62D100000033	\N	350	2026-06-25 11:00:00+00
36	2026-06-30	SCHEDULED	t	Q62D100000033	K62D100000034	\N	360	2026-06-25 11:00:00+00
33	2026-06-29	PROCESSING	t	Q62D100000030	K62D100000031	\N	372	2026-06-26 11:00:00+00
34	2026-06-29	PROCESSING	t	Q62D100000031	K62D100000032	\N	373	2026-06-26 11:00:00+00
37	2026-07-01	SCHEDULED	t	Q62D100000034	K62D100000035	\N	375	2026-06-26 11:00:00+00
38	2026-07-01	SCHEDULED	t	Q62D100000035	K62D100000036	\N	376	2026-06-26 11:00:00+00
39	2026-07-01	SCHEDULED	t	Q62D100000036	K62D100000037	\N	377	2026-06-26 11:00:00+00
40	2026-07-01	SCHEDULED	t	Q62D100000037	K62D100000038	\N	378	2026-06-26 11:00:00+00
42	2026-07-01	SCHEDULED	t	Q62D100000038	K62D100000039	\N	379	2026-06-26 11:00:00+00
41	2026-07-01	SCHEDULED	t	Q62D100000039	K62D100000040	\N	380	2026-06-26 11:00:00+00
43	2026-07-01	SCHEDULED	t	Q62D100000040	K62D100000041	\N	381	2026-06-26 11:00:00+00
45	2026-07-01	SCHEDULED	t	Q62D100000041	K62D100000042	\N	382	2026-06-26 11:00:00+00
46	2026-07-01	SCHEDULED	t	Q62D100000042	K62D100000043	\N	383	2026-06-26 11:00:00+00
44	2026-07-01	SCHEDULED	t	Q62D100000043	K62D100000044	\N	384	2026-06-26 11:00:00+00
28	2026-06-25	SUCCESS	f	Q62D100000026	K62D100000027	\N	391	2026-06-29 11:00:00+00
29	2026-06-25	SUCCESS	f	Q62D100000027	K62D100000028	\N	392	2026-06-29 11:00:00+00
30	2026-06-25	SUCCESS	f	Q62D100000028	K62D100000029	\N	393	2026-06-29 11:00:00+00
31	2026-06-25	SUCCESS	f	Q62D100000029	K62D100000030	\N	394	2026-06-29 11:00:00+00
35	2026-06-30	PROCESSING	t	Q62D100000032	K62D100000033	\N	395	2026-06-29 11:00:00+00
28	2026-06-25	SUCCESS	t	Q62D100000026	K62D100000027	\N	397	2026-06-29 11:00:00+00
29	2026-06-25	SUCCESS	t	Q62D100000027	K62D100000028	\N	398	2026-06-29 11:00:00+00
30	2026-06-25	SUCCESS	t	Q62D100000028	K62D100000029	\N	399	2026-06-29 11:00:00+00
31	2026-06-25	SUCCESS	t	Q62D100000029	K62D100000030	\N	400	2026-06-29 11:00:00+00
36	2026-06-30	PROCESSING	t	Q62D100000033	K62D100000034	\N	403	2026-06-29 11:00:00+00
37	2026-07-01	PROCESSING	t	Q62D100000034	K62D100000035	\N	433	2026-06-30 11:00:00+00
38	2026-07-01	PROCESSING	t	Q62D100000035	K62D100000036	\N	434	2026-06-30 11:00:00+00
39	2026-07-01	PROCESSING	t	Q62D100000036	K62D100000037	\N	435	2026-06-30 11:00:00+00
40	2026-07-01	PROCESSING	t	Q62D100000037	K62D100000038	\N	436	2026-06-30 11:00:00+00
42	2026-07-01	PROCESSING	t	Q62D100000038	K62D100000039	\N	437	2026-06-30 11:00:00+00
41	2026-07-01	PROCESSING	t	Q62D100000039	K62D100000040	\N	438	2026-06-30 11:00:00+00
43	2026-07-01	PROCESSING	t	Q62D100000040	K62D100000041	\N	439	2026-06-30 11:00:00+00
45	2026-07-01	PROCESSING	t	Q62D100000041	K62D100000042	\N	440	2026-06-30 11:00:00+00
46	2026-07-01	PROCESSING	t	Q62D100000042	K62D100000043	\N	441	2026-06-30 11:00:00+00
44	2026-07-01	PROCESSING	t	Q62D100000043	K62D100000044	\N	442	2026-06-30 11:00:00+00
47	2026-07-03	SCHEDULED	t	Q62D100000044	K62D100000046	\N	444	2026-06-30 11:00:00+00
48	2026-07-03	SCHEDULED	t	Q62D100000045	K62D100000047	\N	445	2026-06-30 11:00:00+00
33	2026-06-29	SUCCESS	f	Q62D100000030	K62D100000031	\N	454	2026-07-01 11:00:00+00
34	2026-06-29	SUCCESS	f	Q62D100000031	K62D100000032	\N	455	2026-07-01 11:00:00+00
33	2026-06-29	SUCCESS	t	Q62D100000030	K62D100000031	\N	463	2026-07-01 11:00:00+00
34	2026-06-29	SUCCESS	t	Q62D100000031	K62D100000032	\N	464	2026-07-01 11:00:00+00
49	2026-07-06	SCHEDULED	t	Q62D100000046	K62D100000048	\N	479	2026-07-01 11:00:00+00
50	2026-07-06	SCHEDULED	t	Q62D100000047	K62D100000049	\N	480	2026-07-01 11:00:00+00
51	2026-07-06	SCHEDULED	t	Q62D100000048	K62D100000050	\N	481	2026-07-01 11:00:00+00
35	2026-06-30	SUCCESS	f	Q62D100000032	K62D100000033	\N	488	2026-07-02 11:00:00+00
36	2026-06-30	SUCCESS	f	Q62D100000033	K62D100000034	\N	489	2026-07-02 11:00:00+00
35	2026-06-30	SUCCESS	t	Q62D100000032	K62D100000033	\N	490	2026-07-02 11:00:00+00
36	2026-06-30	SUCCESS	t	Q62D100000033	K62D100000034	\N	499	2026-07-02 11:00:00+00
47	2026-07-03	PROCESSING	t	Q62D100000044	K62D100000046	\N	511	2026-07-02 11:00:00+00
48	2026-07-03	PROCESSING	t	Q62D100000045	K62D100000047	\N	512	2026-07-02 11:00:00+00
37	2026-07-01	SUCCESS	f	Q62D100000034	K62D100000035	\N	525	2026-07-03 11:00:00+00
38	2026-07-01	SUCCESS	f	Q62D100000035	K62D100000036	\N	526	2026-07-03 11:00:00+00
39	2026-07-01	SUCCESS	f	Q62D100000036	K62D100000037	\N	527	2026-07-03 11:00:00+00
40	2026-07-01	SUCCESS	f	Q62D100000037	K62D100000038	\N	528	2026-07-03 11:00:00+00
42	2026-07-01	SUCCESS	f	Q62D100000038	K62D100000039	\N	529	2026-07-03 11:00:00+00
41	2026-07-01	SUCCESS	f	Q62D100000039	K62D100000040	\N	530	2026-07-03 11:00:00+00
43	2026-07-01	SUCCESS	f	Q62D100000040	K62D100000041	\N	531	2026-07-03 11:00:00+00
45	2026-07-01	SUCCESS	f	Q62D100000041	K62D100000042	\N	532	2026-07-03 11:00:00+00
46	2026-07-01	SUCCESS	f	Q62D100000042	K62D100000043	\N	533	2026-07-03 11:00:00+00
44	2026-07-01	SUCCESS	f	Q62D100000043	K62D100000044	\N	534	2026-07-03 11:00:00+00
37	2026-07-01	SUCCESS	t	Q62D100000034	K62D100000035	\N	544	2026-07-03 11:00:00+00
38	2026-07-01	SUCCESS	t	Q62D100000035	K62D100000036	\N	545	2026-07-03 11:00:00+00
39	2026-07-01	SUCCESS	t	Q62D100000036	K62D100000037	\N	546	2026-07-03 11:00:00+00
40	2026-07-01	SUCCESS	t	Q62D100000037	K62D100000038	\N	547	2026-07-03 11:00:00+00
42	2026-07-01	SUCCESS	t	Q62D100000038	K62D100000039	\N	548	2026-07-03 11:00:00+00
41	2026-07-01	SUCCESS	t	Q62D100000039	K62D100000040	\N	549	2026-07-03 11:00:00+00
43	2026-07-01	SUCCESS	t	Q62D100000040	K62D100000041	\N	550	2026-07-03 11:00:00+00
45	2026-07-01	SUCCESS	t	Q62D100000041	K62D100000042	\N	551	2026-07-03 11:00:00+00
46	2026-07-01	SUCCESS	t	Q62D100000042	K62D100000043	\N	552	2026-07-03 11:00:00+00
44	2026-07-01	SUCCESS	t	Q62D100000043	K62D100000044	\N	553	2026-07-03 11:00:00+00
49	2026-07-06	PROCESSING	t	Q62D100000046	K62D100000048	\N	557	2026-07-03 11:00:00+00
50	2026-07-06	PROCESSING	t	Q62D100000047	K62D100000049	\N	558	2026-07-03 11:00:00+00
51	2026-07-06	PROCESSING	t	Q62D100000048	K62D100000050	\N	559	2026-07-03 11:00:00+00
52	2026-07-09	SCHEDULED	t	Q62D100000049	K62D100000051	\N	571	2026-07-06 11:00:00+00
53	2026-07-09	SCHEDULED	t	Q62D100000050	K62D100000052	\N	596	2026-07-06 11:00:00+00
47	2026-07-03	SUCCESS	f	Q62D100000044	K62D100000046	\N	606	2026-07-07 11:00:00+00
48	2026-07-03	SUCCESS	f	Q62D100000045	K62D100000047	\N	607	2026-07-07 11:00:00+00
47	2026-07-03	SUCCESS	t	Q62D100000044	K62D100000046	\N	629	2026-07-07 11:00:00+00
48	2026-07-03	SUCCESS	t	Q62D100000045	K62D100000047	\N	630	2026-07-07 11:00:00+00
54	2026-07-10	SCHEDULED	t	Q62D100000051	K62D100000053	\N	635	2026-07-07 11:00:00+00
49	2026-07-06	SUCCESS	f	Q62D100000046	K62D100000048	\N	644	2026-07-08 11:00:00+00
50	2026-07-06	SUCCESS	f	Q62D100000047	K62D100000049	\N	645	2026-07-08 11:00:00+00
51	2026-07-06	SUCCESS	f	Q62D100000048	K62D100000050	\N	646	2026-07-08 11:00:00+00
52	2026-07-09	PROCESSING	t	Q62D100000049	K62D100000051	\N	648	2026-07-08 11:00:00+00
49	2026-07-06	SUCCESS	t	Q62D100000046	K62D100000048	\N	666	2026-07-08 11:00:00+00
50	2026-07-06	SUCCESS	t	Q62D100000047	K62D100000049	\N	667	2026-07-08 11:00:00+00
51	2026-07-06	SUCCESS	t	Q62D100000048	K62D100000050	\N	668	2026-07-08 11:00:00+00
53	2026-07-09	PROCESSING	t	Q62D100000050	K62D100000052	\N	669	2026-07-08 11:00:00+00
55	2026-07-13	SCHEDULED	t	Q62D100000052	K62D100000054	\N	671	2026-07-08 11:00:00+00
57	2026-07-13	SCHEDULED	t	Q62D100000053	K62D100000055	\N	672	2026-07-08 11:00:00+00
56	2026-07-13	SCHEDULED	t	Q62D100000054	K62D100000056	\N	673	2026-07-08 11:00:00+00
\.
COPY public.collection_history (collection_id, history_id, status, collection_date, cause, changed_at) FROM stdin;
1	1	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
2	2	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
3	3	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
4	4	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
5	5	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
6	6	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
7	7	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
8	8	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
9	9	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
10	10	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
11	11	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
12	12	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
13	13	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
14	14	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
15	15	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
16	16	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
17	17	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
18	18	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
19	19	scheduled	2026-06-01	Selected by the run for Wed 27 May 2026	2026-05-27 05:00:00+00
15	20	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000014	2026-05-27 05:00:00+00
6	21	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000006	2026-05-27 05:00:00+00
13	22	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000012	2026-05-27 05:00:00+00
10	23	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000009	2026-05-27 05:00:00+00
17	24	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000010	2026-05-27 05:00:00+00
4	25	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000005	2026-05-27 05:00:00+00
1	26	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000001	2026-05-27 05:00:00+00
5	27	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000004	2026-05-27 05:00:00+00
9	28	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000008	2026-05-27 05:00:00+00
8	29	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000016	2026-05-27 05:00:00+00
7	30	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000007	2026-05-27 05:00:00+00
16	31	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000015	2026-05-27 05:00:00+00
12	32	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000011	2026-05-27 05:00:00+00
14	33	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000013	2026-05-27 05:00:00+00
19	34	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000018	2026-05-27 05:00:00+00
3	35	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000003	2026-05-27 05:00:00+00
18	36	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000017	2026-05-27 05:00:00+00
2	37	submitted	2026-06-01	Modulr accepted it as schedule Q62D100000002	2026-05-27 05:00:00+00
11	38	rejected	2026-06-01	Modulr refused POST /mandates/REJECTED/collectionschedules with 400: BUSINESSRULE The mandate is SUSPENDED, not ACTIVE	2026-05-27 05:00:00+00
8	39	cancelled	2026-06-01	Cancelled at Modulr, because its mandate has stopped	2026-05-27 05:00:00+00
20	40	scheduled	2026-06-05	Selected by the run for Tue 2 Jun 2026	2026-06-02 05:00:00+00
20	41	submitted	2026-06-05	Modulr accepted it as schedule Q62D100000019	2026-06-02 05:00:00+00
15	42	failed	2026-06-01	Unpaid: The account is closed	2026-06-02 11:00:00+00
12	43	failed	2026-06-01	Unpaid: Refer to payer: usually too little in the account	2026-06-02 11:00:00+00
21	44	scheduled	2026-06-08	Selected by the run for Wed 3 Jun 2026	2026-06-03 05:00:00+00
22	45	scheduled	2026-06-08	Selected by the run for Wed 3 Jun 2026	2026-06-03 05:00:00+00
22	46	submitted	2026-06-08	Modulr accepted it as schedule Q62D100000021	2026-06-03 05:00:00+00
21	47	submitted	2026-06-08	Modulr accepted it as schedule Q62D100000020	2026-06-03 05:00:00+00
19	48	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
14	49	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
2	50	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
17	51	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
3	52	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
5	53	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
16	54	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
6	55	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
4	56	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
9	57	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
10	58	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
1	59	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
18	60	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
13	61	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
7	62	collected	2026-06-01	Modulr reported success	2026-06-03 11:00:00+00
23	63	scheduled	2026-06-09	Selected by the run for Thu 4 Jun 2026	2026-06-04 05:00:00+00
23	64	submitted	2026-06-09	Modulr accepted it as schedule Q62D100000022	2026-06-04 05:00:00+00
24	65	scheduled	2026-06-11	Selected by the run for Mon 8 Jun 2026	2026-06-08 05:00:00+00
24	66	submitted	2026-06-11	Modulr accepted it as schedule Q62D100000023	2026-06-08 05:00:00+00
20	67	collected	2026-06-05	Modulr reported success	2026-06-09 11:00:00+00
25	68	scheduled	2026-06-15	Selected by the run for Wed 10 Jun 2026	2026-06-10 05:00:00+00
26	69	scheduled	2026-06-15	Selected by the run for Wed 10 Jun 2026	2026-06-10 05:00:00+00
26	70	submitted	2026-06-15	Modulr accepted it as schedule Q62D100000025	2026-06-10 05:00:00+00
25	71	submitted	2026-06-15	Modulr accepted it as schedule Q62D100000024	2026-06-10 05:00:00+00
21	72	collected	2026-06-08	Modulr reported success	2026-06-10 11:00:00+00
22	73	collected	2026-06-08	Modulr reported success	2026-06-10 11:00:00+00
23	74	collected	2026-06-09	Modulr reported success	2026-06-11 11:00:00+00
19	75	clawback	2026-06-01	Indemnity: The payer had no advance notice	2026-06-11 11:00:00+00
14	76	clawback	2026-06-01	Indemnity: The payer had no advance notice	2026-06-11 11:00:00+00
27	77	scheduled	2026-06-17	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
28	78	scheduled	2026-06-22	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
29	79	scheduled	2026-06-22	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
30	80	scheduled	2026-06-24	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
31	81	scheduled	2026-06-25	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
32	82	scheduled	2026-06-19	Selected by the run for Tue 23 Jun 2026	2026-06-23 05:00:00+00
28	83	scheduled	2026-06-25	Moved from Mon 22 Jun 2026: its cut-off had passed	2026-06-23 05:00:00+00
29	84	scheduled	2026-06-25	Moved from Mon 22 Jun 2026: its cut-off had passed	2026-06-23 05:00:00+00
30	85	scheduled	2026-06-25	Moved from Wed 24 Jun 2026: its cut-off had passed	2026-06-23 05:00:00+00
27	86	missed	2026-06-17	Too late to collect within 3 working days of the date that the payer was told	2026-06-23 05:00:00+00
32	87	missed	2026-06-19	Too late to collect within 3 working days of the date that the payer was told	2026-06-23 05:00:00+00
29	88	submitted	2026-06-25	Modulr accepted it as schedule Q62D100000027	2026-06-23 05:00:00+00
30	89	submitted	2026-06-25	Modulr accepted it as schedule Q62D100000028	2026-06-23 05:00:00+00
31	90	submitted	2026-06-25	Modulr accepted it as schedule Q62D100000029	2026-06-23 05:00:00+00
28	91	submitted	2026-06-25	Modulr accepted it as schedule Q62D100000026	2026-06-23 05:00:00+00
25	92	collected	2026-06-15	Modulr reported success	2026-06-23 11:00:00+00
24	93	collected	2026-06-11	Modulr reported success	2026-06-23 11:00:00+00
26	94	collected	2026-06-15	Modulr reported success	2026-06-23 11:00:00+00
33	95	scheduled	2026-06-29	Selected by the run for Wed 24 Jun 2026	2026-06-24 05:00:00+00
34	96	scheduled	2026-06-29	Selected by the run for Wed 24 Jun 2026	2026-06-24 05:00:00+00
33	97	submitted	2026-06-29	Modulr accepted it as schedule Q62D100000030	2026-06-24 05:00:00+00
34	98	submitted	2026-06-29	Modulr accepted it as schedule Q62D100000031	2026-06-24 05:00:00+00
35	99	scheduled	2026-06-30	Selected by the run for Thu 25 Jun 2026	2026-06-25 05:00:00+00
36	100	scheduled	2026-06-30	Selected by the run for Thu 25 Jun 2026	2026-06-25 05:00:00+00
35	101	submitted	2026-06-30	Modulr accepted it as schedule Q62D100000032	2026-06-25 05:00:00+00
36	102	submitted	2026-06-30	Modulr accepted it as schedule Q62D100000033	2026-06-25 05:00:00+00
37	103	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
38	104	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
39	105	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
40	106	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
41	107	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
42	108	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
43	109	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
44	110	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
45	111	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
46	112	scheduled	2026-07-01	Selected by the run for Fri 26 Jun 2026	2026-06-26 05:00:00+00
37	113	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000034	2026-06-26 05:00:00+00
41	114	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000039	2026-06-26 05:00:00+00
39	115	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000036	2026-06-26 05:00:00+00
40	116	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000037	2026-06-26 05:00:00+00
46	117	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000042	2026-06-26 05:00:00+00
43	118	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000040	2026-06-26 05:00:00+00
42	119	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000038	2026-06-26 05:00:00+00
38	120	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000035	2026-06-26 05:00:00+00
45	121	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000041	2026-06-26 05:00:00+00
44	122	submitted	2026-07-01	Modulr accepted it as schedule Q62D100000043	2026-06-26 05:00:00+00
29	123	collected	2026-06-25	Modulr reported success	2026-06-29 11:00:00+00
30	124	collected	2026-06-25	Modulr reported success	2026-06-29 11:00:00+00
31	125	collected	2026-06-25	Modulr reported success	2026-06-29 11:00:00+00
28	126	collected	2026-06-25	Modulr reported success	2026-06-29 11:00:00+00
47	127	scheduled	2026-07-03	Selected by the run for Tue 30 Jun 2026	2026-06-30 05:00:00+00
48	128	scheduled	2026-07-03	Selected by the run for Tue 30 Jun 2026	2026-06-30 05:00:00+00
47	129	submitted	2026-07-03	Modulr accepted it as schedule Q62D100000044	2026-06-30 05:00:00+00
48	130	submitted	2026-07-03	Modulr accepted it as schedule Q62D100000045	2026-06-30 05:00:00+00
49	131	scheduled	2026-07-06	Selected by the run for Wed 1 Jul 2026	2026-07-01 05:00:00+00
50	132	scheduled	2026-07-06	Selected by the run for Wed 1 Jul 2026	2026-07-01 05:00:00+00
51	133	scheduled	2026-07-06	Selected by the run for Wed 1 Jul 2026	2026-07-01 05:00:00+00
50	134	submitted	2026-07-06	Modulr accepted it as schedule Q62D100000047	2026-07-01 05:00:00+00
51	135	submitted	2026-07-06	Modulr accepted it as schedule Q62D100000048	2026-07-01 05:00:00+00
49	136	submitted	2026-07-06	Modulr accepted it as schedule Q62D100000046	2026-07-01 05:00:00+00
34	137	collected	2026-06-29	Modulr reported success	2026-07-01 11:00:00+00
33	138	collected	2026-06-29	Modulr reported success	2026-07-01 11:00:00+00
36	139	collected	2026-06-30	Modulr reported success	2026-07-02 11:00:00+00
35	140	collected	2026-06-30	Modulr reported success	2026-07-02 11:00:00+00
41	141	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
37	142	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
38	143	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
40	144	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
45	145	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
42	146	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
46	147	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
44	148	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
43	149	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
39	150	collected	2026-07-01	Modulr reported success	2026-07-03 11:00:00+00
52	151	scheduled	2026-07-09	Selected by the run for Mon 6 Jul 2026	2026-07-06 05:00:00+00
53	152	scheduled	2026-07-09	Selected by the run for Mon 6 Jul 2026	2026-07-06 05:00:00+00
52	153	submitted	2026-07-09	Modulr accepted it as schedule Q62D100000049	2026-07-06 05:00:00+00
53	154	submitted	2026-07-09	Modulr accepted it as schedule Q62D100000050	2026-07-06 05:00:00+00
54	155	scheduled	2026-07-10	Selected by the run for Tue 7 Jul 2026	2026-07-07 05:00:00+00
54	156	submitted	2026-07-10	Modulr accepted it as schedule Q62D100000051	2026-07-07 05:00:00+00
48	157	collected	2026-07-03	Modulr reported success	2026-07-07 11:00:00+00
47	158	collected	2026-07-03	Modulr reported success	2026-07-07 11:00:00+00
55	159	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 05:00:00+00
56	160	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 05:00:00+00
57	161	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 05:00:00+00
58	162	scheduled	2026-07-06	Selected by the run for Wed 8 Jul 2026	2026-07-08 05:00:00+00
58	163	missed	2026-07-06	Too late to collect within 3 working days of the date that the payer was told	2026-07-08 05:00:00+00
57	164	submitted	2026-07-13	Modulr accepted it as schedule Q62D100000053	2026-07-08 05:00:00+00
56	165	submitted	2026-07-13	Modulr accepted it as schedule Q62D100000054	2026-07-08 05:00:00+00
55	166	submitted	2026-07-13	Modulr accepted it as schedule Q62D100000052	2026-07-08 05:00:00+00
50	167	collected	2026-07-06	Modulr reported success	2026-07-08 11:00:00+00
51	168	collected	2026-07-06	Modulr reported success	2026-07-08 11:00:00+00
49	169	collected	2026-07-06	Modulr reported success	2026-07-08 11:00:00+00
59	170	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
60	171	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
61	172	scheduled	2026-07-13	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
\.
COPY public.collections (collection_id, organisation, mandate_id, instalment, period_start, period_end, due_date, amount_pence, collection_date, receipt_date, terms_version, selected_on, recovered, submission, submission_reason, queued, in_doubt_until, released_for, attempt, adoptions, outcome, outcome_reason, presented_on, paid, confirmed, swept_pence, forwarded_pence, held_at, funds_stage, cause, changed_at) FROM stdin;
8	quay-lets	RESUMED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	cancelled	MANDATE_STOPPED	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Cancelled at Modulr, because its mandate has stopped	2026-05-27 05:00:00+00
12	quay-lets	FAILED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	failed	REFER_TO_PAYER	2026-06-01	f	f	0	0	\N	\N	Unpaid: Refer to payer: usually too little in the account	2026-06-02 11:00:00+00
15	quay-lets	CLOSED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	failed	ACCOUNT_CLOSED	2026-06-01	f	f	0	0	\N	\N	Unpaid: The account is closed	2026-06-02 11:00:00+00
1	hill-homes	DAY31WORKING	2026-05-01-1M	2026-05-01	2026-06-01	2026-05-31	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	0	0	\N	\N	Modulr reported success	2026-06-03 11:00:00+00
2	quay-lets	DAY31LAST	2026-05-01-1M	2026-05-01	2026-06-01	2026-05-31	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
3	quay-lets	TOMONTHLY	2026-06-01-1W	2026-06-01	2026-06-08	2026-06-01	22000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	22000	22000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
4	quay-lets	WEEKLY	2026-06-01-1W	2026-06-01	2026-06-08	2026-06-01	21000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	21000	21000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
5	quay-lets	DAY31	2026-05-01-1M	2026-05-01	2026-06-01	2026-05-31	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
6	quay-lets	ENDED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
7	quay-lets	DAYLATER	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
9	quay-lets	SUSPENDED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
11	quay-lets	REJECTED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	rejected	REFUSED_BY_MODULR	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr refused POST /mandates/REJECTED/collectionschedules with 400: BUSINESSRULE The mandate is SUSPENDED, not ACTIVE	2026-05-27 05:00:00+00
14	quay-lets	SETTLED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	clawback	NO_ADVANCE_NOTICE	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Indemnity: The payer had no advance notice	2026-06-11 11:00:00+00
23	hill-homes	LONGSTANDING	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-09	95000	2026-06-09	2026-06-12	1	2026-06-04	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-09	t	t	0	0	\N	\N	Modulr reported success	2026-06-11 11:00:00+00
10	quay-lets	DAYMOVED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
13	quay-lets	MONTHLY	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
16	quay-lets	NEWAMOUNT	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
20	quay-lets	FORTNIGHTLY	2026-06-05-2W	2026-06-05	2026-06-19	2026-06-05	43000	2026-06-05	2026-06-10	1	2026-06-02	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-05	t	t	43000	43000	2026-06-10 12:00:00+00	forwarded	Modulr reported success	2026-06-09 11:00:00+00
21	quay-lets	WEEKLY	2026-06-08-1W	2026-06-08	2026-06-15	2026-06-08	21000	2026-06-08	2026-06-11	1	2026-06-03	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-08	t	t	21000	21000	2026-06-11 12:00:00+00	forwarded	Modulr reported success	2026-06-10 11:00:00+00
22	quay-lets	TOMONTHLY	2026-06-08-1W	2026-06-08	2026-06-15	2026-06-08	22000	2026-06-08	2026-06-11	1	2026-06-03	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-08	t	t	22000	22000	2026-06-11 12:00:00+00	forwarded	Modulr reported success	2026-06-10 11:00:00+00
27	quay-lets	MISSED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-17	95000	2026-06-17	2026-06-22	1	2026-06-23	f	missed	TOO_LATE	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Too late to collect within 3 working days of the date that the payer was told	2026-06-23 05:00:00+00
32	quay-lets	FORTNIGHTLY	2026-06-19-2W	2026-06-19	2026-07-03	2026-06-19	43000	2026-06-19	2026-06-24	1	2026-06-23	f	missed	TOO_LATE	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Too late to collect within 3 working days of the date that the payer was told	2026-06-23 05:00:00+00
17	quay-lets	ENDING	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
18	quay-lets	TOWEEKLY	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-01	t	t	95000	95000	2026-06-04 12:00:00+00	forwarded	Modulr reported success	2026-06-03 11:00:00+00
19	quay-lets	CLAIMED	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-01	95000	2026-06-01	2026-06-04	1	2026-05-27	f	submitted	\N	f	\N	\N	0	0	clawback	NO_ADVANCE_NOTICE	2026-06-01	t	t	95000	74550	2026-06-04 12:00:00+00	held	Indemnity: The payer had no advance notice	2026-06-11 11:00:00+00
35	hill-homes	DAY31WORKING	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-30	95000	2026-06-30	2026-07-03	1	2026-06-25	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-30	t	t	0	0	\N	\N	Modulr reported success	2026-07-02 11:00:00+00
24	quay-lets	FOURWEEKLY	2026-06-11-4W	2026-06-11	2026-07-09	2026-06-11	88000	2026-06-11	2026-06-16	1	2026-06-08	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-11	t	t	88000	88000	2026-06-23 12:00:00+00	forwarded	Modulr reported success	2026-06-23 11:00:00+00
25	quay-lets	TOMONTHLY	2026-06-15-1W	2026-06-15	2026-06-22	2026-06-15	22000	2026-06-15	2026-06-18	1	2026-06-10	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-15	t	t	22000	22000	2026-06-23 12:00:00+00	forwarded	Modulr reported success	2026-06-23 11:00:00+00
26	quay-lets	WEEKLY	2026-06-15-1W	2026-06-15	2026-06-22	2026-06-15	21000	2026-06-15	2026-06-18	1	2026-06-10	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-15	t	t	21000	21000	2026-06-23 12:00:00+00	forwarded	Modulr reported success	2026-06-23 11:00:00+00
28	quay-lets	WEEKLY	2026-06-22-1W	2026-06-22	2026-06-29	2026-06-22	21000	2026-06-25	2026-06-30	1	2026-06-23	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-25	t	t	21000	21000	2026-06-30 12:00:00+00	forwarded	Modulr reported success	2026-06-29 11:00:00+00
29	quay-lets	TOMONTHLY	2026-06-22-1W	2026-06-22	2026-06-29	2026-06-22	22000	2026-06-25	2026-06-30	1	2026-06-23	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-25	t	t	22000	22000	2026-06-30 12:00:00+00	forwarded	Modulr reported success	2026-06-29 11:00:00+00
31	quay-lets	DAYEARLIER	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-25	95000	2026-06-25	2026-06-30	1	2026-06-23	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-25	t	t	95000	95000	2026-06-30 12:00:00+00	forwarded	Modulr reported success	2026-06-29 11:00:00+00
33	quay-lets	TOMONTHLY	2026-06-29-1W	2026-06-29	2026-07-06	2026-06-29	22000	2026-06-29	2026-07-02	1	2026-06-24	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-29	t	t	22000	22000	2026-07-02 12:00:00+00	forwarded	Modulr reported success	2026-07-01 11:00:00+00
34	quay-lets	WEEKLY	2026-06-29-1W	2026-06-29	2026-07-06	2026-06-29	21000	2026-06-29	2026-07-02	1	2026-06-24	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-29	t	t	21000	21000	2026-07-02 12:00:00+00	forwarded	Modulr reported success	2026-07-01 11:00:00+00
36	quay-lets	DAY31LAST	2026-06-01-1M	2026-06-01	2026-07-01	2026-06-30	95000	2026-06-30	2026-07-03	1	2026-06-25	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-30	t	t	95000	95000	2026-07-03 12:00:00+00	forwarded	Modulr reported success	2026-07-02 11:00:00+00
44	quay-lets	FAILED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
45	quay-lets	DAYLATER	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	20450	2026-07-06 12:00:00+00	held	Modulr reported success	2026-07-03 11:00:00+00
42	quay-lets	SETTLED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
43	quay-lets	MONTHLY	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
52	hill-homes	LONGSTANDING	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-09	95000	2026-07-09	2026-07-14	1	2026-07-06	f	submitted	\N	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000049	2026-07-06 05:00:00+00
53	quay-lets	FOURWEEKLY	2026-07-09-4W	2026-07-09	2026-08-06	2026-07-09	88000	2026-07-09	2026-07-14	1	2026-07-06	f	submitted	\N	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000050	2026-07-06 05:00:00+00
49	quay-lets	WEEKLY	2026-07-06-1W	2026-07-06	2026-07-13	2026-07-06	21000	2026-07-06	2026-07-09	1	2026-07-01	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-06	t	t	0	0	\N	\N	Modulr reported success	2026-07-08 11:00:00+00
50	quay-lets	TOMONTHLY	2026-07-06-1W	2026-07-06	2026-07-13	2026-07-06	22000	2026-07-06	2026-07-09	1	2026-07-01	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-06	t	t	0	0	\N	\N	Modulr reported success	2026-07-08 11:00:00+00
30	quay-lets	QUARTERLY	2026-06-01-3M	2026-06-01	2026-09-01	2026-06-24	285000	2026-06-25	2026-06-30	1	2026-06-23	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-06-25	t	t	285000	285000	2026-06-30 12:00:00+00	forwarded	Modulr reported success	2026-06-29 11:00:00+00
51	quay-lets	UNSWEPT	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-06	95000	2026-07-06	2026-07-09	1	2026-07-01	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-06	t	t	0	0	\N	\N	Modulr reported success	2026-07-08 11:00:00+00
47	quay-lets	FORTNIGHTLY	2026-07-03-2W	2026-07-03	2026-07-17	2026-07-03	43000	2026-07-03	2026-07-08	1	2026-06-30	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-03	t	t	43000	0	2026-07-08 12:00:00+00	held	Modulr reported success	2026-07-07 11:00:00+00
48	quay-lets	HELD	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-03	95000	2026-07-03	2026-07-08	1	2026-06-30	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-03	t	t	95000	0	2026-07-08 12:00:00+00	held	Modulr reported success	2026-07-07 11:00:00+00
46	quay-lets	DAY31	2026-06-01-1M	2026-06-01	2026-07-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	0	2026-07-06 12:00:00+00	held	Modulr reported success	2026-07-03 11:00:00+00
54	quay-lets	SUBMITTED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-10	95000	2026-07-10	2026-07-15	1	2026-07-07	f	submitted	\N	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000051	2026-07-07 05:00:00+00
37	quay-lets	CLAIMED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
38	quay-lets	TOWEEKLY	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
39	quay-lets	RESUMED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
40	quay-lets	ENDING	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
41	quay-lets	NEWAMOUNT	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-01	95000	2026-07-01	2026-07-06	1	2026-06-26	f	submitted	\N	f	\N	\N	0	0	collected	\N	2026-07-01	t	t	95000	95000	2026-07-06 12:00:00+00	forwarded	Modulr reported success	2026-07-03 11:00:00+00
58	quay-lets	DAYEARLIER	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-05	95000	2026-07-06	2026-07-09	2	2026-07-08	f	missed	TOO_LATE	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Too late to collect within 3 working days of the date that the payer was told	2026-07-08 05:00:00+00
56	quay-lets	WEEKLY	2026-07-13-1W	2026-07-13	2026-07-20	2026-07-13	21000	2026-07-13	2026-07-16	1	2026-07-08	f	submitted	\N	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000054	2026-07-08 05:00:00+00
57	quay-lets	PASSEDOVER	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-11	95000	2026-07-13	2026-07-16	1	2026-07-08	f	submitted	\N	f	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000053	2026-07-08 05:00:00+00
61	quay-lets	SCHEDULED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-13	95000	2026-07-13	2026-07-16	1	2026-07-08	f	scheduled	\N	t	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
55	quay-lets	TOCANCEL	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-13	95000	2026-07-13	2026-07-16	1	2026-07-08	f	submitted	\N	t	\N	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Modulr accepted it as schedule Q62D100000052	2026-07-08 05:00:00+00
59	quay-lets	DOUBTLOST	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-13	95000	2026-07-13	2026-07-16	1	2026-07-08	f	scheduled	\N	t	2020-01-01 00:00:00+00	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
60	quay-lets	DOUBTBOOKED	2026-07-01-1M	2026-07-01	2026-08-01	2026-07-13	95000	2026-07-13	2026-07-16	1	2026-07-08	f	scheduled	\N	t	2020-01-01 00:00:00+00	\N	0	0	\N	\N	\N	f	f	0	0	\N	\N	Selected by the run for Wed 8 Jul 2026	2026-07-08 12:00:00+00
\.
COPY public.credit_notices (notice_id, account_id, amount_pence, payer_name, reference, expected_on, payment_id, overdue) FROM stdin;
\.
COPY public.exceptions (exception_id, cause_key, kind, detail, organisation, mandate_id, collection_id, event_id, looked_up, raised_at, resolved_at, acknowledged_at, acknowledged_by, note) FROM stdin;
1	invalid:682	invalid	Landed row 682 makes no sense: it has no EventName.	\N	\N	\N	682	f	2026-07-08 12:00:00+00	\N	\N	\N	\N
\.
COPY public.forecast (organisation, collection_date, receipt_date, collections, amount_pence, calculated_at) FROM stdin;
hill-homes	2026-07-09	2026-07-14	1	95000	2026-07-08 12:00:00+00
hill-homes	2026-07-31	2026-08-05	1	95000	2026-07-08 12:00:00+00
hill-homes	2026-08-10	2026-08-13	1	95000	2026-07-08 12:00:00+00
hill-homes	2026-09-01	2026-09-04	1	95000	2026-07-08 12:00:00+00
hill-homes	2026-09-09	2026-09-14	1	95000	2026-07-08 12:00:00+00
hill-homes	2026-09-30	2026-10-05	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-07-09	2026-07-14	1	88000	2026-07-08 12:00:00+00
quay-lets	2026-07-10	2026-07-15	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-07-13	2026-07-16	5	401000	2026-07-08 12:00:00+00
quay-lets	2026-07-17	2026-07-22	2	138000	2026-07-08 12:00:00+00
quay-lets	2026-07-20	2026-07-23	2	116000	2026-07-08 12:00:00+00
quay-lets	2026-07-27	2026-07-30	1	21000	2026-07-08 12:00:00+00
quay-lets	2026-07-31	2026-08-05	3	233000	2026-07-08 12:00:00+00
quay-lets	2026-08-03	2026-08-06	11	902500	2026-07-08 12:00:00+00
quay-lets	2026-08-05	2026-08-10	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-08-06	2026-08-11	2	183000	2026-07-08 12:00:00+00
quay-lets	2026-08-10	2026-08-13	4	1278000	2026-07-08 12:00:00+00
quay-lets	2026-08-11	2026-08-14	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-08-13	2026-08-18	3	285000	2026-07-08 12:00:00+00
quay-lets	2026-08-14	2026-08-19	1	43000	2026-07-08 12:00:00+00
quay-lets	2026-08-17	2026-08-20	3	138000	2026-07-08 12:00:00+00
quay-lets	2026-08-20	2026-08-25	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-08-24	2026-08-27	2	43000	2026-07-08 12:00:00+00
quay-lets	2026-08-28	2026-09-03	2	138000	2026-07-08 12:00:00+00
quay-lets	2026-09-01	2026-09-04	11	902500	2026-07-08 12:00:00+00
quay-lets	2026-09-03	2026-09-08	3	278000	2026-07-08 12:00:00+00
quay-lets	2026-09-07	2026-09-10	4	233000	2026-07-08 12:00:00+00
quay-lets	2026-09-10	2026-09-15	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-09-11	2026-09-16	2	138000	2026-07-08 12:00:00+00
quay-lets	2026-09-14	2026-09-17	5	328000	2026-07-08 12:00:00+00
quay-lets	2026-09-17	2026-09-22	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-09-21	2026-09-24	3	138000	2026-07-08 12:00:00+00
quay-lets	2026-09-24	2026-09-29	1	285000	2026-07-08 12:00:00+00
quay-lets	2026-09-25	2026-09-30	1	43000	2026-07-08 12:00:00+00
quay-lets	2026-09-28	2026-10-01	3	138000	2026-07-08 12:00:00+00
quay-lets	2026-09-30	2026-10-05	1	95000	2026-07-08 12:00:00+00
quay-lets	2026-10-01	2026-10-06	9	852500	2026-07-08 12:00:00+00
quay-lets	2026-10-05	2026-10-08	5	328000	2026-07-08 12:00:00+00
quay-lets	2026-10-06	2026-10-09	1	95000	2026-07-08 12:00:00+00
\.
COPY public.installation (only_row, sandbox, incarnation, incarnation_noticed_on, holidays_refreshed_at) FROM stdin;
t	t	1797846615.313616/16384/16390	\N	2026-05-26 04:00:00+00
\.
COPY public.ledger_balances (organisation, account, balance_pence) FROM stdin;
quay-lets	collateral	-190000
quay-lets	claims	0
hill-homes	modulr	285000
hill-homes	agent	-285000
quay-lets	in_transit	0
quay-lets	modulr	138000
quay-lets	agent	-276000
quay-lets	holding	328000
\.
COPY public.ledger_entries (entry_id, organisation, subject, event, revision, debit, credit, amount_pence, occurred_on, recorded_at, note) FROM stdin;
1	quay-lets	collection 12	credited	0	modulr	agent	95000	2026-06-01	2026-06-02 11:00:00+00	\N
2	quay-lets	collection 12	unpaid	0	agent	modulr	95000	2026-06-01	2026-06-02 11:00:00+00	\N
3	quay-lets	collection 15	credited	0	modulr	agent	95000	2026-06-01	2026-06-02 11:00:00+00	\N
4	quay-lets	collection 15	unpaid	0	agent	modulr	95000	2026-06-01	2026-06-02 11:00:00+00	\N
5	hill-homes	collection 1	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
6	quay-lets	collection 2	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
7	quay-lets	collection 3	credited	0	modulr	agent	22000	2026-06-01	2026-06-03 11:00:00+00	\N
8	quay-lets	collection 4	credited	0	modulr	agent	21000	2026-06-01	2026-06-03 11:00:00+00	\N
9	quay-lets	collection 5	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
10	quay-lets	collection 6	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
11	quay-lets	collection 7	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
12	quay-lets	collection 9	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
13	quay-lets	collection 10	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
14	quay-lets	collection 13	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
15	quay-lets	collection 14	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
16	quay-lets	collection 16	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
17	quay-lets	collection 17	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
18	quay-lets	collection 18	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
19	quay-lets	collection 19	credited	0	modulr	agent	95000	2026-06-01	2026-06-03 11:00:00+00	\N
20	quay-lets	transfer SWP-96D194-000001	swept	0	in_transit	modulr	1183000	2026-06-04	2026-06-04 12:00:00+00	\N
21	quay-lets	transfer SWP-96D194-000001	held	0	holding	in_transit	1183000	2026-06-04	2026-06-04 12:00:00+00	\N
22	quay-lets	transfer FWD-96D194-000001	forwarded	0	agent	holding	1123850	2026-06-05	2026-06-05 12:00:00+00	\N
23	quay-lets	collection 20	credited	0	modulr	agent	43000	2026-06-05	2026-06-09 11:00:00+00	\N
24	quay-lets	collection 21	credited	0	modulr	agent	21000	2026-06-08	2026-06-10 11:00:00+00	\N
25	quay-lets	collection 22	credited	0	modulr	agent	22000	2026-06-08	2026-06-10 11:00:00+00	\N
26	quay-lets	transfer SWP-96D194-000002	swept	0	in_transit	modulr	43000	2026-06-10	2026-06-10 12:00:00+00	\N
27	quay-lets	transfer SWP-96D194-000002	held	0	holding	in_transit	43000	2026-06-10	2026-06-10 12:00:00+00	\N
28	quay-lets	transfer FWD-96D194-000002	forwarded	0	agent	holding	38700	2026-06-10	2026-06-10 12:00:00+00	\N
29	hill-homes	collection 23	credited	0	modulr	agent	95000	2026-06-09	2026-06-11 11:00:00+00	\N
30	quay-lets	claim ICC62D100000001	claimed	0	agent	claims	95000	2026-06-10	2026-06-11 11:00:00+00	\N
31	quay-lets	claim ICC62D100000002	claimed	0	agent	claims	95000	2026-06-10	2026-06-11 11:00:00+00	\N
32	quay-lets	transfer SWP-96D194-000003	swept	0	in_transit	modulr	43000	2026-06-11	2026-06-11 12:00:00+00	\N
33	quay-lets	transfer SWP-96D194-000003	held	0	holding	in_transit	43000	2026-06-11	2026-06-11 12:00:00+00	\N
34	quay-lets	collection 24	credited	0	modulr	agent	88000	2026-06-11	2026-06-23 11:00:00+00	\N
35	quay-lets	collection 25	credited	0	modulr	agent	22000	2026-06-15	2026-06-23 11:00:00+00	\N
36	quay-lets	collection 26	credited	0	modulr	agent	21000	2026-06-15	2026-06-23 11:00:00+00	\N
37	quay-lets	claim ICC62D100000002	settled	0	claims	collateral	95000	2026-06-22	2026-06-23 11:00:00+00	\N
38	quay-lets	transfer SWP-96D194-000004	swept	0	in_transit	modulr	131000	2026-06-23	2026-06-23 12:00:00+00	\N
39	quay-lets	transfer SWP-96D194-000004	held	0	holding	in_transit	131000	2026-06-23	2026-06-23 12:00:00+00	\N
40	quay-lets	claim ICC62D100000001	settled	0	claims	collateral	95000	2026-06-26	2026-06-26 11:00:00+00	\N
41	quay-lets	collection 28	credited	0	modulr	agent	21000	2026-06-25	2026-06-29 11:00:00+00	\N
42	quay-lets	collection 29	credited	0	modulr	agent	22000	2026-06-25	2026-06-29 11:00:00+00	\N
43	quay-lets	collection 30	credited	0	modulr	agent	285000	2026-06-25	2026-06-29 11:00:00+00	\N
44	quay-lets	collection 31	credited	0	modulr	agent	95000	2026-06-25	2026-06-29 11:00:00+00	\N
45	quay-lets	transfer SWP-96D194-000005	swept	0	in_transit	modulr	423000	2026-06-30	2026-06-30 12:00:00+00	\N
46	quay-lets	transfer SWP-96D194-000005	held	0	holding	in_transit	423000	2026-06-30	2026-06-30 12:00:00+00	\N
47	quay-lets	transfer FWD-96D194-000003	forwarded	0	agent	holding	47450	2026-06-30	2026-06-30 12:00:00+00	\N
48	quay-lets	collection 33	credited	0	modulr	agent	22000	2026-06-29	2026-07-01 11:00:00+00	\N
49	quay-lets	collection 34	credited	0	modulr	agent	21000	2026-06-29	2026-07-01 11:00:00+00	\N
50	quay-lets	transfer FWD-96D194-000004	forwarded	0	agent	holding	373000	2026-07-01	2026-07-01 12:00:00+00	\N
51	hill-homes	collection 35	credited	0	modulr	agent	95000	2026-06-30	2026-07-02 11:00:00+00	\N
52	quay-lets	collection 36	credited	0	modulr	agent	95000	2026-06-30	2026-07-02 11:00:00+00	\N
53	quay-lets	transfer SWP-96D194-000006	swept	0	in_transit	modulr	43000	2026-07-02	2026-07-02 12:00:00+00	\N
54	quay-lets	transfer SWP-96D194-000006	held	0	holding	in_transit	43000	2026-07-02	2026-07-02 12:00:00+00	\N
55	quay-lets	transfer FWD-96D194-000005	forwarded	0	agent	holding	43000	2026-07-02	2026-07-02 12:00:00+00	\N
56	quay-lets	collection 37	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
57	quay-lets	collection 38	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
58	quay-lets	collection 39	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
59	quay-lets	collection 40	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
60	quay-lets	collection 41	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
61	quay-lets	collection 42	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
62	quay-lets	collection 43	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
63	quay-lets	collection 44	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
64	quay-lets	collection 45	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
65	quay-lets	collection 46	credited	0	modulr	agent	95000	2026-07-01	2026-07-03 11:00:00+00	\N
66	quay-lets	transfer SWP-96D194-000007	swept	0	in_transit	modulr	95000	2026-07-03	2026-07-03 12:00:00+00	\N
67	quay-lets	transfer SWP-96D194-000007	held	0	holding	in_transit	95000	2026-07-03	2026-07-03 12:00:00+00	\N
68	quay-lets	transfer FWD-96D194-000006	forwarded	0	agent	holding	50000	2026-07-03	2026-07-03 12:00:00+00	\N
69	quay-lets	transfer FWD-96D194-000007	forwarded	0	agent	holding	10750	2026-07-06	2026-07-06 11:00:00+00	\N
70	quay-lets	transfer SWP-96D194-000008	swept	0	in_transit	modulr	950000	2026-07-06	2026-07-06 12:00:00+00	\N
71	quay-lets	transfer SWP-96D194-000008	held	0	holding	in_transit	950000	2026-07-06	2026-07-06 12:00:00+00	\N
72	quay-lets	transfer FWD-96D194-000008	forwarded	0	agent	holding	84250	2026-07-06	2026-07-06 12:00:00+00	\N
73	quay-lets	collection 47	credited	0	modulr	agent	43000	2026-07-03	2026-07-07 11:00:00+00	\N
74	quay-lets	collection 48	credited	0	modulr	agent	95000	2026-07-03	2026-07-07 11:00:00+00	\N
75	quay-lets	transfer FWD-96D194-000009	forwarded	0	agent	holding	858850	2026-07-07	2026-07-07 12:00:00+00	\N
76	quay-lets	collection 49	credited	0	modulr	agent	21000	2026-07-06	2026-07-08 11:00:00+00	\N
77	quay-lets	collection 50	credited	0	modulr	agent	22000	2026-07-06	2026-07-08 11:00:00+00	\N
78	quay-lets	collection 51	credited	0	modulr	agent	95000	2026-07-06	2026-07-08 11:00:00+00	\N
79	quay-lets	transfer SWP-96D194-000009	swept	0	in_transit	modulr	138000	2026-07-08	2026-07-08 12:00:00+00	\N
80	quay-lets	transfer SWP-96D194-000009	held	0	holding	in_transit	138000	2026-07-08	2026-07-08 12:00:00+00	\N
81	quay-lets	transfer FWD-96D194-000010	forwarded	0	agent	holding	91150	2026-07-08	2026-07-08 12:00:00+00	\N
\.
COPY public.mandate_history (history_id, mandate_id, status, cause, passed_over, changed_at) FROM stdin;
1	RESUMED	suspended	Suspended by asha	{}	2026-05-27 05:00:00+00
2	REJECTED	suspended	Reported by Modulr	{}	2026-05-28 11:00:00+00
3	CLOSED	cancelled	Reported by Modulr	{}	2026-06-02 11:00:00+00
4	DAYMOVED	active	Imported from mandates.csv	{}	2026-06-10 12:00:00+00
5	RESUMED	active	Resumed by asha	{}	2026-06-10 12:00:00+00
6	SUSPENDED	suspended	Suspended by asha	{}	2026-06-22 17:00:00+00
7	DAYLATER	active	Imported from mandates.csv	{}	2026-07-07 12:00:00+00
8	DAYEARLIER	active	Imported from mandates.csv	{}	2026-07-07 12:00:00+00
9	TOWEEKLY	active	Imported from mandates.csv	{}	2026-07-07 12:00:00+00
10	TOMONTHLY	active	Imported from mandates.csv	{}	2026-07-07 12:00:00+00
11	NEWAMOUNT	active	Imported from mandates.csv	{}	2026-07-07 12:00:00+00
12	TOCANCEL	cancelled	Cancelled by asha	{}	2026-07-08 12:00:00+00
\.
COPY public.mandates (mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day, start_date, end_date, month_end_policy, own_status, provider_status, provider_status_at, next_anchor, ours_since, passed_over_due, passed_over_until, terms_version, checked_version, followed_version, followed_status) FROM stdin;
ANNUAL	quay-lets	REFANNUAL	Payer ANNUAL	1140000	annually	10	2025-08-10	\N	\N	active	\N	\N	2026-08-10	2026-05-26 04:00:00+00	2025-08-10	2026-08-01	1	0	1	active
NOTSTARTED	quay-lets	REFNOTSTARTED	Payer NOTSTARTED	95000	monthly	3	2026-09-03	\N	\N	active	\N	\N	2026-09-03	2026-05-26 04:00:00+00	\N	\N	1	0	1	active
HELD	quay-lets	REFHELD	Payer HELD	95000	monthly	3	2026-07-03	\N	\N	active	\N	\N	2026-08-03	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
SUSPENDED	quay-lets	REFSUSPENDED	Payer SUSPENDED	95000	monthly	1	2026-06-01	\N	\N	suspended	\N	\N	2026-07-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	suspended
MISSED	quay-lets	REFMISSED	Payer MISSED	95000	monthly	17	2026-06-17	\N	\N	active	\N	\N	2026-07-17	2026-05-26 04:00:00+00	\N	\N	1	0	1	active
UNSWEPT	quay-lets	REFUNSWEPT	Payer UNSWEPT	95000	monthly	6	2026-07-06	\N	\N	active	\N	\N	2026-08-06	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
DAY31LAST	quay-lets	REFDAY31LAST	Payer DAY31LAST	95000	monthly	31	2026-05-31	\N	last_day	active	\N	\N	2026-07-31	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
LONGSTANDING	hill-homes	REFLONGSTANDING	Payer LONGSTANDING	95000	monthly	9	2024-02-09	\N	\N	active	\N	\N	2026-08-09	2026-05-26 04:00:00+00	2026-05-09	2026-06-01	1	1	1	active
FOURWEEKLY	quay-lets	REFFOURWEEKLY	Payer FOURWEEKLY	88000	four-weekly	\N	2026-06-11	\N	\N	active	\N	\N	2026-08-06	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
SUBMITTED	quay-lets	REFSUBMITTED	Payer SUBMITTED	95000	monthly	10	2026-07-10	\N	\N	active	\N	\N	2026-08-10	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
PENDING	quay-lets	REFPENDING	Payer PENDING	95000	monthly	1	2026-07-01	\N	\N	pending	pending	2026-05-28 11:00:00+00	2026-07-01	2026-05-26 04:00:00+00	\N	\N	1	0	1	pending
REJECTED	quay-lets	REFREJECTED	Payer REJECTED	95000	monthly	1	2026-06-01	\N	\N	active	suspended	2026-05-28 11:00:00+00	2026-07-01	2026-05-26 04:00:00+00	\N	\N	1	0	1	suspended
RESUMED	quay-lets	REFRESUMED	Payer RESUMED	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-06-10 12:00:00+00	\N	\N	1	1	1	active
CLOSED	quay-lets	REFCLOSED	Payer CLOSED	95000	monthly	1	2026-06-01	\N	\N	active	cancelled	2026-06-02 09:15:00+00	2026-07-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	cancelled
DAYMOVED	quay-lets	REFDAYMOVED	Payer DAYMOVED	95000	monthly	20	2026-06-01	\N	\N	active	\N	\N	2026-07-20	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
QUARTERLY	quay-lets	REFQUARTERLY	Payer QUARTERLY	285000	quarterly	24	2026-06-24	\N	\N	active	\N	\N	2026-09-24	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
TOCANCEL	quay-lets	REFTOCANCEL	Payer TOCANCEL	95000	monthly	13	2026-07-13	\N	\N	cancelled	\N	\N	2026-08-13	2026-05-26 04:00:00+00	\N	\N	1	1	1	cancelled
DAY31WORKING	hill-homes	REFDAY31WORKING	Payer DAY31WORKING	95000	monthly	31	2026-05-31	\N	\N	active	\N	\N	2026-07-31	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
ENDING	quay-lets	REFENDING	Payer ENDING	95000	monthly	1	2026-06-01	2026-08-15	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
SETTLED	quay-lets	REFSETTLED	Payer SETTLED	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
MONTHLY	quay-lets	REFMONTHLY	Payer MONTHLY	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
FAILED	quay-lets	REFFAILED	Payer FAILED	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
ENDED	quay-lets	REFENDED	Payer ENDED	95000	monthly	1	2026-06-01	2026-06-30	\N	active	\N	\N	\N	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
DAY31	quay-lets	REFDAY31	Payer DAY31	95000	monthly	31	2026-05-31	\N	\N	active	\N	\N	2026-07-31	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
FORTNIGHTLY	quay-lets	REFFORTNIGHTLY	Payer FORTNIGHTLY	43000	fortnightly	\N	2026-06-05	\N	\N	active	\N	\N	2026-07-17	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
DAYLATER	quay-lets	REFDAYLATER	Payer DAYLATER	95000	monthly	28	2026-06-01	\N	\N	active	\N	\N	2026-08-28	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
TOMONTHLY	quay-lets	REFTOMONTHLY	Payer TOMONTHLY	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
NEWAMOUNT	quay-lets	REFNEWAMOUNT	Payer NEWAMOUNT	99500	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
WEEKLY	quay-lets	REFWEEKLY	Payer WEEKLY	21000	weekly	\N	2026-06-01	\N	\N	active	\N	\N	2026-07-20	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
DAYEARLIER	quay-lets	REFDAYEARLIER	Payer DAYEARLIER	95000	monthly	5	2026-06-25	\N	\N	active	\N	\N	2026-08-05	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
CLAIMED	quay-lets	REFCLAIMED	Payer CLAIMED	95000	monthly	1	2026-06-01	\N	\N	active	\N	\N	2026-08-01	2026-05-26 04:00:00+00	\N	\N	1	1	1	active
TOWEEKLY	quay-lets	REFTOWEEKLY	Payer TOWEEKLY	22000	weekly	\N	2026-06-01	\N	\N	active	\N	\N	2026-08-03	2026-05-26 04:00:00+00	\N	\N	2	1	2	active
PASSEDOVER	quay-lets	REFPASSEDOVER	Payer PASSEDOVER	95000	monthly	11	2026-06-11	\N	\N	active	\N	\N	2026-08-11	2026-06-10 12:00:00+00	2026-06-11	2026-07-01	1	1	1	active
DOUBTLOST	quay-lets	REFDOUBTLOST	Payer DOUBTLOST	95000	monthly	13	2026-07-13	\N	\N	active	\N	\N	2026-08-13	2026-07-08 12:00:00+00	\N	\N	1	0	1	active
DOUBTBOOKED	quay-lets	REFDOUBTBOOKED	Payer DOUBTBOOKED	95000	monthly	13	2026-07-13	\N	\N	active	\N	\N	2026-08-13	2026-07-08 12:00:00+00	\N	\N	1	0	1	active
SCHEDULED	quay-lets	REFSCHEDULED	Payer SCHEDULED	95000	monthly	13	2026-07-13	\N	\N	active	\N	\N	2026-08-13	2026-07-08 12:00:00+00	\N	\N	1	0	1	active
\.
COPY public.organisations (organisation, modulr_account, modulr_connection, month_end_policy, window_days, receipt_days, holding_account, client_account, hold_hours, reserve_minimum_pence, risk_factor, payment_limit_pence, daily_threshold_pence, weekly_threshold_pence, polled_on, reconciled_at) FROM stdin;
hill-homes	A200	modulr	last_working_day	3	3	\N	\N	24	50000	0.05	100000000	\N	\N	2026-07-08	2026-07-08 11:00:00+00
quay-lets	A100	modulr	first_of_next_month	3	3	ba.holding	ba.client	24	50000	0.05	100000000	\N	\N	2026-07-08	2026-07-08 11:00:00+00
\.
COPY public.payins (payment_id, account_id, payin_type, amount_pence, credited_at, credited_on, payer_name, reference, scheme_id, notified, polled) FROM stdin;
A200_62D100000001	A200	PI_DD	95000	2026-06-01 03:10:00+00	2026-06-01	\N	collections	\N	t	t
A100_62D100000001	A100	PI_DD	1373000	2026-06-01 03:10:00+00	2026-06-01	\N	collections	\N	t	t
A100_62D100000002	A100	PI_DD	43000	2026-06-05 03:10:00+00	2026-06-05	\N	collections	\N	t	t
A100_62D100000003	A100	PI_DD	43000	2026-06-08 03:10:00+00	2026-06-08	\N	collections	\N	t	t
A200_62D100000002	A200	PI_DD	95000	2026-06-09 03:10:00+00	2026-06-09	\N	collections	\N	t	t
A100_62D100000004	A100	PI_DD	88000	2026-06-11 03:10:00+00	2026-06-11	\N	collections	\N	t	t
A100_62D100000005	A100	PI_DD	43000	2026-06-15 03:10:00+00	2026-06-15	\N	collections	\N	t	t
A100_62D100000006	A100	PI_DD	423000	2026-06-25 03:10:00+00	2026-06-25	\N	collections	\N	t	t
A100_62D100000007	A100	PI_DD	43000	2026-06-29 03:10:00+00	2026-06-29	\N	collections	\N	t	t
A200_62D100000003	A200	PI_DD	95000	2026-06-30 03:10:00+00	2026-06-30	\N	collections	\N	t	t
A100_62D100000008	A100	PI_DD	95000	2026-06-30 03:10:00+00	2026-06-30	\N	collections	\N	t	t
A100_62D100000009	A100	PI_DD	950000	2026-07-01 03:10:00+00	2026-07-01	\N	collections	\N	t	t
A100_62D100000010	A100	PI_DD	138000	2026-07-03 03:10:00+00	2026-07-03	\N	collections	\N	t	t
A100_62D100000011	A100	PI_DD	138000	2026-07-06 03:10:00+00	2026-07-06	\N	collections	\N	t	t
\.
COPY public.representations (collection_id, presented_on) FROM stdin;
\.
COPY public.reserve_calculations (calculation_id, organisation, calculated_at, collected_pence, risk_factor, minimum_pence, required_pence, holding_pence, free_pence, forwardable_pence) FROM stdin;
1	quay-lets	2026-05-28 11:00:00+00	0	0.05	50000	50000	0	0	0
2	quay-lets	2026-05-28 12:00:00+00	0	0.05	50000	50000	0	0	0
3	quay-lets	2026-05-29 11:00:00+00	0	0.05	50000	50000	0	0	0
4	quay-lets	2026-05-29 12:00:00+00	0	0.05	50000	50000	0	0	0
5	quay-lets	2026-06-01 11:00:00+00	0	0.05	50000	50000	0	0	0
6	quay-lets	2026-06-01 12:00:00+00	0	0.05	50000	50000	0	0	0
7	quay-lets	2026-06-02 11:00:00+00	0	0.05	50000	50000	0	0	0
8	quay-lets	2026-06-02 12:00:00+00	0	0.05	50000	50000	0	0	0
9	quay-lets	2026-06-03 11:00:00+00	1183000	0.05	50000	59150	0	0	0
10	quay-lets	2026-06-03 12:00:00+00	1183000	0.05	50000	59150	0	0	0
11	quay-lets	2026-06-04 11:00:00+00	1183000	0.05	50000	59150	0	0	0
12	quay-lets	2026-06-04 12:00:00+00	1183000	0.05	50000	59150	1183000	1183000	0
13	quay-lets	2026-06-05 11:00:00+00	1183000	0.05	50000	59150	1183000	1183000	0
14	quay-lets	2026-06-05 12:00:00+00	1183000	0.05	50000	59150	1183000	1183000	1123850
15	quay-lets	2026-06-05 12:00:00+00	1183000	0.05	50000	59150	59150	59150	0
16	quay-lets	2026-06-08 11:00:00+00	1183000	0.05	50000	59150	59150	59150	0
17	quay-lets	2026-06-08 12:00:00+00	1183000	0.05	50000	59150	59150	59150	0
18	quay-lets	2026-06-09 11:00:00+00	1226000	0.05	50000	61300	59150	59150	0
19	quay-lets	2026-06-09 12:00:00+00	1226000	0.05	50000	61300	59150	59150	0
20	quay-lets	2026-06-10 11:00:00+00	1269000	0.05	50000	63450	59150	59150	0
21	quay-lets	2026-06-10 12:00:00+00	1269000	0.05	50000	63450	102150	102150	38700
22	quay-lets	2026-06-10 12:00:00+00	1269000	0.05	50000	63450	63450	63450	0
23	quay-lets	2026-06-11 11:00:00+00	1269000	0.05	50000	63450	63450	-126550	0
24	quay-lets	2026-06-11 12:00:00+00	1269000	0.05	50000	63450	106450	-83550	0
25	quay-lets	2026-06-23 11:00:00+00	1400000	0.05	50000	70000	106450	-83550	0
26	quay-lets	2026-06-23 12:00:00+00	1400000	0.05	50000	70000	237450	47450	0
27	quay-lets	2026-06-24 11:00:00+00	1400000	0.05	50000	70000	237450	47450	0
28	quay-lets	2026-06-24 12:00:00+00	1400000	0.05	50000	70000	237450	47450	0
29	quay-lets	2026-06-25 11:00:00+00	1400000	0.05	50000	70000	237450	47450	0
30	quay-lets	2026-06-25 12:00:00+00	1400000	0.05	50000	70000	237450	47450	0
31	quay-lets	2026-06-26 11:00:00+00	1400000	0.05	50000	70000	237450	47450	0
32	quay-lets	2026-06-26 12:00:00+00	1400000	0.05	50000	70000	237450	47450	0
33	quay-lets	2026-06-29 11:00:00+00	1823000	0.05	50000	91150	237450	47450	0
34	quay-lets	2026-06-29 12:00:00+00	1823000	0.05	50000	91150	237450	47450	0
35	quay-lets	2026-06-30 11:00:00+00	1823000	0.05	50000	91150	237450	47450	0
36	quay-lets	2026-06-30 12:00:00+00	1823000	0.05	50000	91150	660450	470450	47450
37	quay-lets	2026-06-30 12:00:00+00	1823000	0.05	50000	91150	613000	423000	0
38	quay-lets	2026-07-01 11:00:00+00	683000	0.05	50000	50000	613000	423000	0
39	quay-lets	2026-07-01 12:00:00+00	683000	0.05	50000	50000	613000	423000	373000
40	quay-lets	2026-07-01 12:00:00+00	683000	0.05	50000	50000	240000	50000	0
41	quay-lets	2026-07-02 11:00:00+00	778000	0.05	50000	50000	240000	50000	0
42	quay-lets	2026-07-02 12:00:00+00	778000	0.05	50000	50000	283000	93000	43000
43	quay-lets	2026-07-02 12:00:00+00	778000	0.05	50000	50000	240000	50000	0
44	quay-lets	2026-07-03 11:00:00+00	1728000	0.05	50000	86400	240000	50000	0
45	quay-lets	2026-07-03 12:00:00+00	1728000	0.05	50000	86400	335000	145000	50000
46	quay-lets	2026-07-03 12:00:00+00	1728000	0.05	50000	86400	285000	95000	0
47	quay-lets	2026-07-06 11:00:00+00	1685000	0.05	50000	84250	285000	95000	10750
48	quay-lets	2026-07-06 11:00:00+00	1685000	0.05	50000	84250	274250	84250	0
49	quay-lets	2026-07-06 12:00:00+00	1685000	0.05	50000	84250	1224250	1034250	84250
50	quay-lets	2026-07-06 12:00:00+00	1685000	0.05	50000	84250	1140000	950000	0
51	quay-lets	2026-07-07 11:00:00+00	1823000	0.05	50000	91150	1140000	950000	0
52	quay-lets	2026-07-07 12:00:00+00	1823000	0.05	50000	91150	1140000	950000	858850
53	quay-lets	2026-07-07 12:00:00+00	1823000	0.05	50000	91150	281150	91150	0
54	quay-lets	2026-07-08 11:00:00+00	1918000	0.05	50000	95900	281150	91150	0
55	quay-lets	2026-07-08 12:00:00+00	1918000	0.05	50000	95900	419150	229150	91150
56	quay-lets	2026-07-08 12:00:00+00	1918000	0.05	50000	95900	328000	138000	0
\.
COPY public.schedules (schedule_id, collection_id, state, cancel_requested) FROM stdin;
Q62D100000001	1	live	f
Q62D100000002	2	live	f
Q62D100000003	3	live	f
Q62D100000005	4	live	f
Q62D100000004	5	live	f
Q62D100000006	6	live	f
Q62D100000007	7	live	f
Q62D100000008	9	live	f
Q62D100000009	10	live	f
Q62D100000011	12	live	f
Q62D100000012	13	live	f
Q62D100000013	14	live	f
Q62D100000014	15	live	f
Q62D100000015	16	live	f
Q62D100000010	17	live	f
Q62D100000017	18	live	f
Q62D100000018	19	live	f
Q62D100000016	8	withdrawn	t
Q62D100000019	20	live	f
Q62D100000020	21	live	f
Q62D100000021	22	live	f
Q62D100000022	23	live	f
Q62D100000023	24	live	f
Q62D100000024	25	live	f
Q62D100000025	26	live	f
Q62D100000026	28	live	f
Q62D100000027	29	live	f
Q62D100000028	30	live	f
Q62D100000029	31	live	f
Q62D100000030	33	live	f
Q62D100000031	34	live	f
Q62D100000033	36	live	f
Q62D100000032	35	live	f
Q62D100000036	39	live	f
Q62D100000037	40	live	f
Q62D100000039	41	live	f
Q62D100000038	42	live	f
Q62D100000040	43	live	f
Q62D100000043	44	live	f
Q62D100000041	45	live	f
Q62D100000042	46	live	f
Q62D100000034	37	live	f
Q62D100000035	38	live	f
Q62D100000044	47	live	f
Q62D100000045	48	live	f
Q62D100000046	49	live	f
Q62D100000047	50	live	f
Q62D100000048	51	live	f
Q62D100000049	52	live	f
Q62D100000050	53	live	f
Q62D100000051	54	live	f
Q62D100000052	55	live	f
Q62D100000054	56	live	f
Q62D100000053	57	live	f
\.
COPY public.selection_runs (business_day, selected, first_run_at) FROM stdin;
2026-05-27	19	2026-05-27 05:00:00+00
2026-05-28	0	2026-05-28 05:00:00+00
2026-05-29	0	2026-05-29 05:00:00+00
2026-06-01	0	2026-06-01 05:00:00+00
2026-06-02	1	2026-06-02 05:00:00+00
2026-06-03	2	2026-06-03 05:00:00+00
2026-06-04	1	2026-06-04 05:00:00+00
2026-06-05	0	2026-06-05 05:00:00+00
2026-06-08	1	2026-06-08 05:00:00+00
2026-06-09	0	2026-06-09 05:00:00+00
2026-06-10	2	2026-06-10 05:00:00+00
2026-06-11	0	2026-06-11 05:00:00+00
2026-06-23	6	2026-06-23 05:00:00+00
2026-06-24	2	2026-06-24 05:00:00+00
2026-06-25	2	2026-06-25 05:00:00+00
2026-06-26	10	2026-06-26 05:00:00+00
2026-06-29	0	2026-06-29 05:00:00+00
2026-06-30	2	2026-06-30 05:00:00+00
2026-07-01	3	2026-07-01 05:00:00+00
2026-07-02	0	2026-07-02 05:00:00+00
2026-07-03	0	2026-07-03 05:00:00+00
2026-07-06	2	2026-07-06 05:00:00+00
2026-07-07	1	2026-07-07 05:00:00+00
2026-07-08	7	2026-07-08 05:00:00+00
\.
COPY public.transfer_items (reference, collection_id, amount_pence) FROM stdin;
SWP-96D194-000001	2	95000
SWP-96D194-000001	3	22000
SWP-96D194-000001	4	21000
SWP-96D194-000001	5	95000
SWP-96D194-000001	6	95000
SWP-96D194-000001	7	95000
SWP-96D194-000001	9	95000
SWP-96D194-000001	10	95000
SWP-96D194-000001	13	95000
SWP-96D194-000001	14	95000
SWP-96D194-000001	16	95000
SWP-96D194-000001	17	95000
SWP-96D194-000001	18	95000
SWP-96D194-000001	19	95000
FWD-96D194-000001	2	95000
FWD-96D194-000001	3	22000
FWD-96D194-000001	4	21000
FWD-96D194-000001	5	95000
FWD-96D194-000001	6	95000
FWD-96D194-000001	7	95000
FWD-96D194-000001	9	95000
FWD-96D194-000001	10	95000
FWD-96D194-000001	13	95000
FWD-96D194-000001	14	95000
FWD-96D194-000001	16	95000
FWD-96D194-000001	17	95000
FWD-96D194-000001	18	95000
FWD-96D194-000001	19	35850
SWP-96D194-000002	20	43000
FWD-96D194-000002	19	38700
SWP-96D194-000003	21	21000
SWP-96D194-000003	22	22000
SWP-96D194-000004	24	88000
SWP-96D194-000004	25	22000
SWP-96D194-000004	26	21000
SWP-96D194-000005	28	21000
SWP-96D194-000005	29	22000
SWP-96D194-000005	30	285000
SWP-96D194-000005	31	95000
FWD-96D194-000003	20	43000
FWD-96D194-000003	21	4450
FWD-96D194-000004	21	16550
FWD-96D194-000004	22	22000
FWD-96D194-000004	24	88000
FWD-96D194-000004	25	22000
FWD-96D194-000004	26	21000
FWD-96D194-000004	28	21000
FWD-96D194-000004	29	22000
FWD-96D194-000004	30	160450
SWP-96D194-000006	33	22000
SWP-96D194-000006	34	21000
FWD-96D194-000005	30	43000
SWP-96D194-000007	36	95000
FWD-96D194-000006	30	50000
SWP-96D194-000008	37	95000
SWP-96D194-000008	38	95000
SWP-96D194-000008	39	95000
SWP-96D194-000008	40	95000
SWP-96D194-000008	41	95000
SWP-96D194-000008	42	95000
SWP-96D194-000008	43	95000
SWP-96D194-000008	44	95000
SWP-96D194-000008	45	95000
SWP-96D194-000008	46	95000
FWD-96D194-000007	30	10750
FWD-96D194-000008	30	20800
FWD-96D194-000008	31	63450
FWD-96D194-000009	31	31550
FWD-96D194-000009	33	22000
FWD-96D194-000009	34	21000
FWD-96D194-000009	36	95000
FWD-96D194-000009	37	95000
FWD-96D194-000009	38	95000
FWD-96D194-000009	39	95000
FWD-96D194-000009	40	95000
FWD-96D194-000009	41	95000
FWD-96D194-000009	42	95000
FWD-96D194-000009	43	95000
FWD-96D194-000009	44	24300
SWP-96D194-000009	47	43000
SWP-96D194-000009	48	95000
FWD-96D194-000010	44	70700
FWD-96D194-000010	45	20450
\.
COPY public.transfers (reference, organisation, kind, number, amount_pence, netted_pence, state, provider_id, detail, returned_by, in_doubt_until, created_at, changed_at, arrived_at) FROM stdin;
SWP-96D194-000001	quay-lets	sweep	1	1183000	0	arrived	P62D100000001	\N	\N	\N	2026-06-04 11:00:00+00	2026-06-04 12:00:00+00	2026-06-04 12:00:00+00
FWD-96D194-000006	quay-lets	forward	6	50000	0	arrived	/v0/payments/pm.62D100000018	\N	\N	\N	2026-07-03 12:00:00+00	2026-07-03 12:00:00+00	2026-07-03 12:00:00+00
FWD-96D194-000001	quay-lets	forward	1	1123850	0	arrived	/v0/payments/pm.62D100000002	\N	\N	\N	2026-06-05 12:00:00+00	2026-06-05 12:00:00+00	2026-06-05 12:00:00+00
SWP-96D194-000002	quay-lets	sweep	2	43000	0	arrived	P62D100000002	\N	\N	\N	2026-06-10 11:00:00+00	2026-06-10 12:00:00+00	2026-06-10 12:00:00+00
FWD-96D194-000002	quay-lets	forward	2	38700	0	arrived	/v0/payments/pm.62D100000005	\N	\N	\N	2026-06-10 12:00:00+00	2026-06-10 12:00:00+00	2026-06-10 12:00:00+00
FWD-96D194-000007	quay-lets	forward	7	10750	0	arrived	/v0/payments/pm.62D100000020	\N	\N	\N	2026-07-06 11:00:00+00	2026-07-06 11:00:00+00	2026-07-06 11:00:00+00
SWP-96D194-000008	quay-lets	sweep	8	950000	0	arrived	P62D100000008	\N	\N	\N	2026-07-06 11:00:00+00	2026-07-06 12:00:00+00	2026-07-06 12:00:00+00
SWP-96D194-000003	quay-lets	sweep	3	43000	0	arrived	P62D100000003	\N	\N	\N	2026-06-11 11:00:00+00	2026-06-11 12:00:00+00	2026-06-11 12:00:00+00
SWP-96D194-000004	quay-lets	sweep	4	131000	0	arrived	P62D100000004	\N	\N	\N	2026-06-23 11:00:00+00	2026-06-23 12:00:00+00	2026-06-23 12:00:00+00
FWD-96D194-000008	quay-lets	forward	8	84250	0	arrived	/v0/payments/pm.62D100000023	\N	\N	\N	2026-07-06 12:00:00+00	2026-07-06 12:00:00+00	2026-07-06 12:00:00+00
SWP-96D194-000005	quay-lets	sweep	5	423000	0	arrived	P62D100000005	\N	\N	\N	2026-06-30 11:00:00+00	2026-06-30 12:00:00+00	2026-06-30 12:00:00+00
FWD-96D194-000009	quay-lets	forward	9	858850	0	arrived	/v0/payments/pm.62D100000025	\N	\N	\N	2026-07-07 12:00:00+00	2026-07-07 12:00:00+00	2026-07-07 12:00:00+00
FWD-96D194-000003	quay-lets	forward	3	47450	0	arrived	/v0/payments/pm.62D100000010	\N	\N	\N	2026-06-30 12:00:00+00	2026-06-30 12:00:00+00	2026-06-30 12:00:00+00
FWD-96D194-000004	quay-lets	forward	4	373000	0	arrived	/v0/payments/pm.62D100000012	\N	\N	\N	2026-07-01 12:00:00+00	2026-07-01 12:00:00+00	2026-07-01 12:00:00+00
SWP-96D194-000009	quay-lets	sweep	9	138000	0	arrived	P62D100000009	\N	\N	\N	2026-07-08 11:00:00+00	2026-07-08 12:00:00+00	2026-07-08 12:00:00+00
SWP-96D194-000006	quay-lets	sweep	6	43000	0	arrived	P62D100000006	\N	\N	\N	2026-07-02 11:00:00+00	2026-07-02 12:00:00+00	2026-07-02 12:00:00+00
FWD-96D194-000005	quay-lets	forward	5	43000	0	arrived	/v0/payments/pm.62D100000015	\N	\N	\N	2026-07-02 12:00:00+00	2026-07-02 12:00:00+00	2026-07-02 12:00:00+00
FWD-96D194-000010	quay-lets	forward	10	91150	0	arrived	/v0/payments/pm.62D100000028	\N	\N	\N	2026-07-08 12:00:00+00	2026-07-08 12:00:00+00	2026-07-08 12:00:00+00
SWP-96D194-000007	quay-lets	sweep	7	95000	0	arrived	P62D100000007	\N	\N	\N	2026-07-03 11:00:00+00	2026-07-03 12:00:00+00	2026-07-03 12:00:00+00
\.
SELECT pg_catalog.setval('landing.modulr_events_event_id_seq', 682, true);
SELECT pg_catalog.setval('public.alerts_alert_id_seq', 9, true);
SELECT pg_catalog.setval('public.clawbacks_clawback_id_seq', 8, true);
SELECT pg_catalog.setval('public.collection_history_history_id_seq', 172, true);
SELECT pg_catalog.setval('public.collections_collection_id_seq', 61, true);
SELECT pg_catalog.setval('public.exceptions_exception_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_entries_entry_id_seq', 81, true);
SELECT pg_catalog.setval('public.mandate_history_history_id_seq', 12, true);
SELECT pg_catalog.setval('public.reserve_calculations_calculation_id_seq', 56, true);
ALTER TABLE ONLY landing.modulr_events
    ADD CONSTRAINT modulr_events_pkey PRIMARY KEY (event_id);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (alert_id);
ALTER TABLE ONLY public.announcements
    ADD CONSTRAINT announcements_pkey PRIMARY KEY (notice_id);
ALTER TABLE ONLY public.bacs_version
    ADD CONSTRAINT bacs_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.bank_holidays
    ADD CONSTRAINT bank_holidays_pkey PRIMARY KEY (division, day);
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
ALTER TABLE ONLY public.credit_notices
    ADD CONSTRAINT credit_notices_payment_id_key UNIQUE (payment_id) DEFERRABLE;
ALTER TABLE ONLY public.credit_notices
    ADD CONSTRAINT credit_notices_pkey PRIMARY KEY (notice_id);
ALTER TABLE ONLY public.exceptions
    ADD CONSTRAINT exceptions_pkey PRIMARY KEY (exception_id);
ALTER TABLE ONLY public.forecast
    ADD CONSTRAINT forecast_pkey PRIMARY KEY (organisation, collection_date, receipt_date);
ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY public.ledger_balances
    ADD CONSTRAINT ledger_balances_pkey PRIMARY KEY (organisation, account);
ALTER TABLE ONLY public.mandate_history
    ADD CONSTRAINT mandate_history_pkey PRIMARY KEY (history_id);
ALTER TABLE ONLY public.mandates
    ADD CONSTRAINT mandates_pkey PRIMARY KEY (mandate_id);
ALTER TABLE ONLY public.collections
    ADD CONSTRAINT one_collection_per_instalment UNIQUE (mandate_id, instalment);
ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_holding_account_key UNIQUE (holding_account);
ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_modulr_account_key UNIQUE (modulr_account);
ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_pkey PRIMARY KEY (organisation);
ALTER TABLE ONLY public.payins
    ADD CONSTRAINT payins_pkey PRIMARY KEY (payment_id);
ALTER TABLE ONLY public.ledger_entries
    ADD CONSTRAINT posted_once PRIMARY KEY (subject, event, revision);
ALTER TABLE ONLY public.representations
    ADD CONSTRAINT representations_pkey PRIMARY KEY (collection_id, presented_on);
ALTER TABLE ONLY public.reserve_calculations
    ADD CONSTRAINT reserve_calculations_pkey PRIMARY KEY (calculation_id);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (schedule_id);
ALTER TABLE ONLY public.selection_runs
    ADD CONSTRAINT selection_runs_pkey PRIMARY KEY (business_day);
ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_pkey PRIMARY KEY (reference, collection_id);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_organisation_kind_number_key UNIQUE (organisation, kind, number);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_pkey PRIMARY KEY (reference);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_returned_by_key UNIQUE (returned_by);
CREATE INDEX modulr_events_pending ON landing.modulr_events USING btree (event_id) WHERE pending;
CREATE UNIQUE INDEX modulr_events_polled_once ON landing.modulr_events USING btree (fingerprint) WHERE (fingerprint IS NOT NULL);
CREATE UNIQUE INDEX alerts_open ON public.alerts USING btree (cause_key) WHERE (resolved_at IS NULL);
CREATE INDEX claimed_collections_of ON public.claimed_collections USING btree (claim_id);
CREATE INDEX clawbacks_after_sweep ON public.clawbacks USING btree (collection_id) WHERE after_sweep;
CREATE INDEX clawbacks_by_date ON public.clawbacks USING btree (occurred_on);
CREATE INDEX collection_facts_by_modulr_id ON public.collection_facts USING btree (modulr_collection_id);
CREATE INDEX collections_awaited ON public.collections USING btree (organisation, collection_date) WHERE (status = 'submitted'::text);
CREATE INDEX collections_by_date ON public.collections USING btree (collection_date, organisation);
CREATE INDEX collections_in_doubt ON public.collections USING btree (in_doubt_until) WHERE (in_doubt_until IS NOT NULL);
CREATE INDEX collections_not_sent ON public.collections USING btree (organisation, collection_date) WHERE (status = ANY (ARRAY['missed'::text, 'rejected'::text]));
CREATE INDEX collections_queued ON public.collections USING btree (collection_date, collection_id) WHERE queued;
CREATE INDEX collections_recovered ON public.collections USING btree (mandate_id) WHERE recovered;
CREATE INDEX collections_to_forward ON public.collections USING btree (organisation, presented_on, collection_id) WHERE ((outcome = 'collected'::text) AND (forwarded_pence < swept_pence));
CREATE INDEX collections_to_sweep ON public.collections USING btree (organisation, presented_on, collection_id) WHERE ((outcome = 'collected'::text) AND (swept_pence < amount_pence));
CREATE INDEX credit_notices_by_account ON public.credit_notices USING btree (account_id, amount_pence);
CREATE INDEX exceptions_of ON public.exceptions USING btree (collection_id) WHERE (collection_id IS NOT NULL);
CREATE UNIQUE INDEX exceptions_open ON public.exceptions USING btree (cause_key) WHERE (resolved_at IS NULL);
CREATE INDEX mandate_history_of ON public.mandate_history USING btree (mandate_id);
CREATE INDEX mandates_changed ON public.mandates USING btree (mandate_id) WHERE ((status <> followed_status) OR (terms_version <> followed_version));
CREATE INDEX mandates_due ON public.mandates USING btree (organisation, next_anchor) WHERE (status = 'active'::text);
CREATE INDEX mandates_pending ON public.mandates USING btree (organisation, mandate_id) WHERE (status = 'pending'::text);
CREATE UNIQUE INDEX one_live_collection_per_date ON public.collections USING btree (mandate_id, collection_date) WHERE (submission = ANY (ARRAY['scheduled'::text, 'submitted'::text]));
CREATE INDEX payins_by_account ON public.payins USING btree (account_id, payin_type, amount_pence);
CREATE INDEX reserve_calculations_of ON public.reserve_calculations USING btree (organisation, calculation_id);
CREATE INDEX schedules_of ON public.schedules USING btree (collection_id);
CREATE INDEX transfer_items_of ON public.transfer_items USING btree (collection_id);
CREATE TRIGGER raw BEFORE UPDATE OF payload, source ON landing.modulr_events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('A landed payload is never changed.');
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.ledger_entries FOR EACH STATEMENT EXECUTE FUNCTION public.refuse('The ledger is append-only: post a reversal.');
CREATE TRIGGER frozen BEFORE UPDATE OF due_date, amount_pence ON public.collections FOR EACH ROW WHEN ((((old.due_date <> new.due_date) OR (old.amount_pence <> new.amount_pence)) AND (NOT ((new.submission = 'submitted'::text) AND (new.adoptions > old.adoptions))))) EXECUTE FUNCTION public.refuse('A recorded due date and amount are frozen.');
CREATE TRIGGER keep_balances AFTER INSERT ON public.ledger_entries REFERENCING NEW TABLE AS posted FOR EACH STATEMENT EXECUTE FUNCTION public.keep_balances();
CREATE TRIGGER keep_changes AFTER UPDATE ON public.collections REFERENCING OLD TABLE AS earlier NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.keep_changed_collections();
CREATE TRIGGER keep_new AFTER INSERT ON public.collections REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.keep_new_collections();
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
ALTER TABLE ONLY public.forecast
    ADD CONSTRAINT forecast_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);
ALTER TABLE ONLY public.ledger_balances
    ADD CONSTRAINT ledger_balances_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);
ALTER TABLE ONLY public.mandate_history
    ADD CONSTRAINT mandate_history_mandate_id_fkey FOREIGN KEY (mandate_id) REFERENCES public.mandates(mandate_id);
ALTER TABLE ONLY public.mandates
    ADD CONSTRAINT mandates_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);
ALTER TABLE ONLY public.representations
    ADD CONSTRAINT representations_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);
ALTER TABLE ONLY public.reserve_calculations
    ADD CONSTRAINT reserve_calculations_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);
ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_collection_id_fkey FOREIGN KEY (collection_id) REFERENCES public.collections(collection_id);
ALTER TABLE ONLY public.transfer_items
    ADD CONSTRAINT transfer_items_reference_fkey FOREIGN KEY (reference) REFERENCES public.transfers(reference);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.organisations(organisation);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_returned_by_fkey FOREIGN KEY (returned_by) REFERENCES public.payins(payment_id);
GRANT USAGE ON SCHEMA landing TO bacs_receiver;
GRANT USAGE ON SCHEMA reporting TO bacs_reader;
GRANT INSERT(payload) ON TABLE landing.modulr_events TO bacs_receiver;
GRANT SELECT ON TABLE public.bacs_version TO bacs_receiver;
GRANT SELECT ON TABLE reporting.alerts TO bacs_reader;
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
GRANT SELECT ON TABLE reporting.reserves TO bacs_reader;
GRANT SELECT ON TABLE reporting.transfers TO bacs_reader;
