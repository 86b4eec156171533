CREATE OR REPLACE VIEW reporting.collections AS
SELECT
    collection_id,
    organisation,
    mandate_id,
    instalment,
    due_date,
    collection_date,
    receipt_date,
    amount_pence,
    status,
    coalesce(funds_stage, CASE WHEN paid THEN 'collected' END) AS funds_status,
    CASE WHEN outcome IS NULL THEN submission_reason ELSE outcome_reason END AS reason_code,
    cause,
    released_for,
    changed_at,
    covers_from,
    covers_until,
    reference,
    updated_at,
    settled_as
FROM collections;

COMMENT ON VIEW reporting.collections IS
'One row for each instalment or one-off, as it stands now. An instalment appears a few working '
'days before its collection date; later ones are in `forecast`.';
COMMENT ON COLUMN reporting.collections.collection_id IS 'Our id for the collection. Unique.';
COMMENT ON COLUMN reporting.collections.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.collections.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.collections.instalment IS
'Its name within the mandate: the first of the month in which it falls and its length in months, '
'as in `2026-06-01-1M`, or its date and length in weeks, as in `2026-06-05-2W`. A one-off''s '
'begins with `X`.';
COMMENT ON COLUMN reporting.collections.due_date IS
'The date that the payer was told. It may be a weekend or a holiday.';
COMMENT ON COLUMN reporting.collections.collection_date IS
'The working day on which the payer is debited (Bacs day 3): the first on or after `due_date`, '
'unless it was sent late or released for another date. For one never sent, the date last '
'planned. Presenting an unpaid item again does not change it.';
COMMENT ON COLUMN reporting.collections.receipt_date IS
'When the money can be relied on and swept: `collection_date` plus the organisation''s receipt '
'days, 3 working days by default.';
COMMENT ON COLUMN reporting.collections.amount_pence IS
'The amount to debit, in pence. Always positive, whatever became of it: filter on `status` for '
'money received.';
COMMENT ON COLUMN reporting.collections.status IS
'What became of it. `scheduled`: recorded, and not yet known to be accepted by Modulr; it may be '
'waiting for approval or notice. `submitted`: Modulr accepted it, and there is no outcome yet. '
'`collected`: paid, and not taken back. `failed`: returned unpaid, with no success reported. '
'`clawback`: returned after a success or after Bacs day 4, or under an indemnity claim that is '
'not cancelled. `rejected`: Modulr refused it, or sending it might have debited the payer twice. '
'`missed`: it could not be sent for a date that the payer''s notice covers. `cancelled`: '
'withdrawn before it went to Bacs.';
COMMENT ON COLUMN reporting.collections.funds_status IS
'How far its money has got. If it has been split, this is the stage of the part that is furthest '
'behind. A clawback does not undo a stage once the money is swept. Null if nothing was paid, or '
'it was returned before a sweep. `collected`: at Modulr. `swept`: sent to Griffin. `held`: in the '
'holding account. `forwarded`: in the agent''s client account. `paid_by_hand`: a person refunded '
'it, or paid it to the agent. Any part that was claimed back or paid by hand is left out of the '
'other stages.';
COMMENT ON COLUMN reporting.collections.reason_code IS
'Why it was not paid. Null if it is on course or `collected`, or the bank gave no reason. If '
'`failed` or `clawback`, the bank''s code, as in `clawbacks.reason_code`. Otherwise one of ours. '
'`TOO_LATE`: missed, as no date within 3 working days of the payer''s notice was left. '
'`DATE_TAKEN`: missed, as it would have run into another collection of the mandate. '
'`REFUSED_BY_MODULR`: rejected, with Modulr''s words in `cause`. `OTHER_SCHEDULE_LIVE`: rejected, '
'as another schedule on the mandate, or the item of one that was cancelled, might debit the same '
'rent. `MANDATE_STOPPED`: cancelled, as the mandate was suspended, cancelled or ended. '
'`ALREADY_COVERED`: cancelled, as another debit covers its days. `TERMS_CHANGED`: cancelled, as '
'the terms no longer have it. `SKIPPED`: cancelled, as its rent is waived. `WITHDRAWN_BY_HAND`: a '
'one-off that was withdrawn. `CANCELLED_AT_MODULR`: cancelled there by someone else.';
COMMENT ON COLUMN reporting.collections.cause IS
'Why its status or date last changed, in words. For reading, not for grouping.';
COMMENT ON COLUMN reporting.collections.released_for IS
'The date that it was last released for or moved to, by an operator or to allow for a notice. '
'Null if neither was done.';
COMMENT ON COLUMN reporting.collections.changed_at IS
'When we recorded the last change of status or date. Moving its money does not count.';
COMMENT ON COLUMN reporting.collections.covers_from IS
'The first day that it pays for. Null for a one-off, unless it was added to fill a gap.';
COMMENT ON COLUMN reporting.collections.covers_until IS 'The last day that it pays for.';
COMMENT ON COLUMN reporting.collections.reference IS
'The reference given to `bacs collections add`. Null for an instalment.';
COMMENT ON COLUMN reporting.collections.updated_at IS
'Moves whenever any other column of this row does. By the database server''s clock.';
COMMENT ON COLUMN reporting.collections.settled_as IS
'For unpaid rent that `bacs collections settle` has taken out of `arrears`: `paid-elsewhere` or '
'`written-off`. Otherwise null. It does not change `status`.';
