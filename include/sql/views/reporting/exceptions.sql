CREATE OR REPLACE VIEW reporting.exceptions AS
SELECT
    exception_id,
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
FROM exceptions
WHERE resolved_at IS NULL;

COMMENT ON VIEW reporting.exceptions IS
'One row for each thing in the books that does not add up. A row leaves when its cause is cured '
'or a person closes it; acknowledging it does not remove it.';
COMMENT ON COLUMN reporting.exceptions.exception_id IS 'Unique, and rises in the order raised.';
COMMENT ON COLUMN reporting.exceptions.kind IS
'What is wrong. `invalid`: a landed payload cannot be read. `unprocessable`: it was read but '
'could not be applied, and is tried again. `unmatched`: it names a collection or mandate that we '
'do not know, and is tried again. `wrong_amount`: Modulr''s amount differs from ours, or from '
'its own earlier one. `wrong_currency`: it is not in pounds. `wrong_account`: it names another '
'Modulr account. `wrong_mandate`: it names another mandate. `second_debit`: Modulr holds, or has '
'taken, a second debit for one instalment or date. `contradiction`: a claim is both cancelled '
'and settled, and counts as settled. `no_outcome`: a collection has no outcome after Bacs day 6. '
'`wrong_date`: it is dated months after the collection, or a webhook gave an outcome before its '
'date. `unconfirmed`: two working days after a webhook, Modulr''s API does not agree with it. '
'`mandate_advice`: the payer''s bank says that the notice is disputed or the mandate amended. '
'`cancelled_at_modulr`: a collection was cancelled there, although its mandate is active. '
'`too_late_to_cancel`: a collection was withdrawn or amended too late, so the payer will still be '
'debited. `rent_gap`: no debit pays for some days of a tenancy. `rent_overlap`: two debits pay for '
'the same days. '
'`schedule_differs`: Modulr holds another date or amount than we had recorded. '
'`paid_twice`: rent was collected although it was settled as paid elsewhere, or skipped. '
'`daily_difference`: what Modulr paid in or announced for a day is not what was presented. '
'`modulr_balance`: the collection account disagrees with the ledger. `griffin_balance`: the '
'holding account disagrees with the ledger.';
COMMENT ON COLUMN reporting.exceptions.detail IS 'What was found, in words.';
COMMENT ON COLUMN reporting.exceptions.organisation IS
'The letting agent concerned. Null if that cannot be told.';
COMMENT ON COLUMN reporting.exceptions.mandate_id IS
'The mandate concerned, if known. It may be one that is not in `mandates`.';
COMMENT ON COLUMN reporting.exceptions.collection_id IS
'The collection concerned, if there is one. Joins to `collections`.';
COMMENT ON COLUMN reporting.exceptions.event_id IS
'The row of `landing.modulr_events` that first showed it, which only an administrator can read. '
'Null if one of our own checks found it.';
COMMENT ON COLUMN reporting.exceptions.raised_at IS 'When it was first found.';
COMMENT ON COLUMN reporting.exceptions.acknowledged_at IS
'When a person acknowledged the exception. Null if nobody has.';
COMMENT ON COLUMN reporting.exceptions.acknowledged_by IS 'Who acknowledged it.';
COMMENT ON COLUMN reporting.exceptions.note IS 'What that person wrote. Free text.';
