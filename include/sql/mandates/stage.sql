CREATE TEMPORARY TABLE staged (
    file_row integer,
    mandate_id text,
    organisation text,
    reference text,
    payer_name text,
    amount_pence bigint,
    frequency text,
    collection_day integer,
    start_date date,
    end_date date,
    status text,
    month_end_policy text,
    next_anchor date,
    passed_over_due date,
    passed_over_until date
) ON COMMIT DROP;
