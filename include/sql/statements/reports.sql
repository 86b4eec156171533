-- name: describe
-- Every reporting view and column, with its comment.
SELECT
    v.relname AS view_name, obj_description(v.oid, 'pg_class') AS view_comment,
    a.attname AS column_name, format_type(a.atttypid, NULL) AS column_type,
    col_description(v.oid, a.attnum) AS column_comment
FROM pg_class AS v
INNER JOIN pg_namespace AS s ON v.relnamespace = s.oid
INNER JOIN pg_attribute AS a ON v.oid = a.attrelid
WHERE s.nspname = 'reporting' AND v.relkind = 'v'
ORDER BY v.relname, a.attnum;

-- name: organisation_names
-- Every organisation's id, as the data team may read it.
SELECT organisation FROM reporting.organisations
ORDER BY organisation;

-- name: alerts
-- For `bacs report alerts`.
SELECT * FROM reporting.alerts  -- noqa: AM04
WHERE
    raised_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY alert_id;

-- name: arrears
-- For `bacs report arrears`.
SELECT * FROM reporting.arrears  -- noqa: AM04
WHERE
    due_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY organisation, mandate_id, due_date;

-- name: balances
-- For `bacs report balances`.
SELECT * FROM reporting.balances  -- noqa: AM04
WHERE cast(:organisation AS text) IS NULL OR organisation = :organisation
ORDER BY organisation, account;

-- name: calendar
-- For `bacs report calendar`.
SELECT * FROM reporting.calendar  -- noqa: AM04
WHERE day BETWEEN :first_day AND :last_day
ORDER BY day;

-- name: clawbacks
-- For `bacs report clawbacks`.
SELECT * FROM reporting.clawbacks  -- noqa: AM04
WHERE
    occurred_on BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY clawback_id;

-- name: collection_history
-- For `bacs report collection-history`.
SELECT * FROM reporting.collection_history  -- noqa: AM04
WHERE
    changed_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY history_id;

-- name: collections
-- For `bacs report collections`.
SELECT * FROM reporting.collections  -- noqa: AM04
WHERE
    collection_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY collection_date, collection_id;

-- name: daily_reconciliation
-- For `bacs report daily-reconciliation`.
SELECT * FROM reporting.daily_reconciliation  -- noqa: AM04
WHERE
    collection_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY collection_date, organisation;

-- name: exceptions
-- For `bacs report exceptions`.
SELECT * FROM reporting.exceptions  -- noqa: AM04
WHERE
    raised_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY exception_id;

-- name: expected_credits
-- For `bacs report expected-credits`.
SELECT * FROM reporting.expected_credits  -- noqa: AM04
WHERE
    value_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY value_date, account_id, payment_id;

-- name: forecast
-- For `bacs report forecast`.
SELECT * FROM reporting.forecast  -- noqa: AM04
WHERE
    collection_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY collection_date, organisation;

-- name: ledger
-- For `bacs report ledger`.
SELECT * FROM reporting.ledger  -- noqa: AM04
WHERE
    occurred_on BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY entry_id ASC, amount_pence DESC;

-- name: mandate_history
-- For `bacs report mandate-history`.
SELECT * FROM reporting.mandate_history  -- noqa: AM04
WHERE
    changed_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY history_id;

-- name: mandates
-- For `bacs report mandates`.
SELECT * FROM reporting.mandates  -- noqa: AM04
WHERE
    start_date BETWEEN :first_day AND :last_day
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY mandate_id;

-- name: reserves
-- For `bacs report reserves`.
SELECT * FROM reporting.reserves  -- noqa: AM04
WHERE
    calculated_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY calculation_id;

-- name: transfers
-- For `bacs report transfers`.
SELECT * FROM reporting.transfers  -- noqa: AM04
WHERE
    created_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY created_at, reference;

-- name: actions
-- For `bacs report actions`.
SELECT * FROM reporting.actions  -- noqa: AM04
WHERE
    done_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY action_id;

-- name: notices
-- For `bacs report notices`.
SELECT * FROM reporting.notices  -- noqa: AM04
WHERE
    recorded_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY notice_id;

-- name: terms
-- For `bacs report terms`.
SELECT * FROM reporting.terms  -- noqa: AM04
WHERE
    given_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY terms_id;

-- name: organisations
-- For `bacs report organisations`.
SELECT * FROM reporting.organisations  -- noqa: AM04
WHERE cast(:organisation AS text) IS NULL OR organisation = :organisation
ORDER BY organisation;

-- name: remittances
-- For `bacs report remittances`.
SELECT * FROM reporting.remittances  -- noqa: AM04
WHERE
    created_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY created_at, transfer_reference, collection_id;

-- name: statement_lines
-- For `bacs report statement-lines`.
SELECT * FROM reporting.statement_lines  -- noqa: AM04
WHERE
    recorded_at BETWEEN :first_instant AND :last_instant
    AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
ORDER BY entry_id;
