CREATE OR REPLACE VIEW reporting.mandates AS
SELECT
    mandate_id,
    organisation,
    reference,
    payer_name,
    round(amount_pence / 100.0, 2) AS amount,
    frequency,
    collection_day,
    start_date,
    end_date,
    status,
    month_end_policy::text AS month_end_policy,
    amount_pence,
    (
        SELECT max(p.due_date) FROM passed_over AS p
        WHERE p.mandate_id = mandates.mandate_id
    ) AS last_passed_over,
    replaces,
    updated_at
FROM mandates;

COMMENT ON VIEW reporting.mandates IS
'One row for each payer''s Direct Debit mandate, with the terms in force today. `terms` has '
'their history and the changes to come. Modulr holds the bank details; they are not here.';
COMMENT ON COLUMN reporting.mandates.mandate_id IS 'Modulr''s id for the mandate. Unique.';
COMMENT ON COLUMN reporting.mandates.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.mandates.reference IS
'The agent''s payment reference, from the mandate file. Text, with its leading zeros.';
COMMENT ON COLUMN reporting.mandates.payer_name IS
'The payer, from the mandate file. Free text, and personal data.';
COMMENT ON COLUMN reporting.mandates.amount IS
'Each instalment, in pounds, as in the mandate file. The only amount in this schema that is not '
'in pence.';
COMMENT ON COLUMN reporting.mandates.frequency IS
'How often an instalment falls due: `weekly`, `fortnightly`, `four-weekly`, `monthly`, '
'`quarterly`, `half-yearly` or `annually`.';
COMMENT ON COLUMN reporting.mandates.collection_day IS
'The day of the month on which rent is due, 1 to 31. Null for the weekly kinds, which keep the '
'weekday of `start_date`.';
COMMENT ON COLUMN reporting.mandates.start_date IS
'Nothing falls due before this date. Weeks, quarters and years are counted from it, unless a '
'dated change has set a new frequency.';
COMMENT ON COLUMN reporting.mandates.end_date IS
'The last date on which an instalment may fall due. Null if there is no end. Passing it does not '
'change `status`.';
COMMENT ON COLUMN reporting.mandates.status IS
'Whether it is being collected. If either an operator or Modulr has stopped it, it is stopped. '
'`pending`: lodged and not yet active, so its instalments wait. `active`: being collected. '
'`suspended`: paused, and what falls due meanwhile is collected only if a person releases it. '
'`cancelled`: ended for good. `failed`: the payer''s bank or Modulr refused to set it up.';
COMMENT ON COLUMN reporting.mandates.month_end_policy IS
'What is due when a month lacks `collection_day`. Null follows the organisation''s policy. '
'`first_of_next_month`: the next month''s first day. `last_day`: the month''s last day. '
'`last_working_day`: the month''s last working day.';
COMMENT ON COLUMN reporting.mandates.amount_pence IS
'Each instalment, in pence. A collection has an amount of its own, which may differ.';
COMMENT ON COLUMN reporting.mandates.last_passed_over IS
'The due date of the latest instalment left uncollected because its cut-off had gone when the '
'mandate was imported, resumed or given new terms. It has no row in `collections` unless a person '
'releases it. Null if there is none.';
COMMENT ON COLUMN reporting.mandates.replaces IS
'The same tenancy''s earlier mandate, which this one took over from. Null if there is none.';
COMMENT ON COLUMN reporting.mandates.updated_at IS
'Moves whenever any other column of this row does. By the database server''s clock.';
