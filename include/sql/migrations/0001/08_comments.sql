-- docs/data-dictionary.md is generated from these. A sentence that opens with a `value`: starts a
-- new line there.

COMMENT ON VIEW reporting.calendar IS
'One row for each day of every year whose England and Wales bank holidays are stored.';
COMMENT ON COLUMN reporting.calendar.day IS 'The date.';
COMMENT ON COLUMN reporting.calendar.is_working_day IS
'True if Bacs runs: Monday to Friday, and not a bank holiday in England and Wales.';
COMMENT ON COLUMN reporting.calendar.holiday IS
'The name of the bank holiday. Null on every other day, ordinary weekends included.';

COMMENT ON VIEW reporting.mandates IS
'One row for each payer''s Direct Debit mandate, as it stands now. Modulr holds the bank '
'details; they are not here.';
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
'`quarterly` or `annually`.';
COMMENT ON COLUMN reporting.mandates.collection_day IS
'The day of the month on which rent is due, 1 to 31. Null for the weekly kinds, which keep the '
'weekday of `start_date`.';
COMMENT ON COLUMN reporting.mandates.start_date IS
'Nothing falls due before this date. Weeks, quarters and years are counted from it.';
COMMENT ON COLUMN reporting.mandates.end_date IS
'The last date on which an instalment may fall due. Null if there is no end. Passing it does not '
'change `status`.';
COMMENT ON COLUMN reporting.mandates.status IS
'A stop by either an operator or Modulr wins. `pending`: lodged and not yet active, so its '
'instalments wait. `active`: being collected. `suspended`: paused, and what falls due meanwhile '
'is not collected later. `cancelled`: ended for good. `failed`: the payer''s bank or Modulr '
'refused to set it up.';
COMMENT ON COLUMN reporting.mandates.month_end_policy IS
'What is due when a month lacks `collection_day`. Null follows the organisation''s policy. '
'`first_of_next_month`: the next month''s first day. `last_day`: the month''s last day. '
'`last_working_day`: the month''s last working day.';
COMMENT ON COLUMN reporting.mandates.amount_pence IS
'Each instalment, in pence. A collection keeps the amount that it was recorded with.';
COMMENT ON COLUMN reporting.mandates.last_passed_over IS
'The due date of the latest instalment left uncollected because its cut-off had gone when the '
'mandate was imported, resumed or given new terms. It has no row in `collections`. Null if there '
'is none.';

COMMENT ON VIEW reporting.mandate_history IS
'One row for each change to a mandate''s status or terms after its first import.';
COMMENT ON COLUMN reporting.mandate_history.history_id IS
'Unique, and rises in the order that changes were made.';
COMMENT ON COLUMN reporting.mandate_history.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.mandate_history.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.mandate_history.status IS
'The mandate''s status after the change, as in `mandates.status`. A change of terms alone '
'repeats it.';
COMMENT ON COLUMN reporting.mandate_history.cause IS
'Who or what made the change, in words: an operator, an import, Modulr or an unpaid item.';
COMMENT ON COLUMN reporting.mandate_history.passed_over IS
'The due dates that this change left uncollected because their cut-off had gone. Usually empty.';
COMMENT ON COLUMN reporting.mandate_history.changed_at IS 'When we recorded the change.';

COMMENT ON VIEW reporting.collections IS
'One row for each instalment of a mandate, as it stands now. A row appears a few working days '
'before its collection date; later ones are in `forecast`.';
COMMENT ON COLUMN reporting.collections.collection_id IS 'Our id for the collection. Unique.';
COMMENT ON COLUMN reporting.collections.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.collections.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.collections.instalment IS
'The period paid for: its first day, then its length in months or weeks, as in `2026-06-01-1M` '
'or `2026-06-05-2W`. Unique within a mandate.';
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
'What became of it. `scheduled`: recorded, and not yet known to be accepted by Modulr. '
'`submitted`: Modulr accepted it, and there is no outcome yet. `collected`: paid, and not taken '
'back. `failed`: returned unpaid, with no success reported. `clawback`: reported paid and also '
'returned, or under an indemnity claim that is not cancelled. `rejected`: Modulr refused it, or '
'holds another system''s schedule. `missed`: it could not be sent for a date that the payer''s '
'notice covers. `cancelled`: withdrawn before it went to Bacs.';
COMMENT ON COLUMN reporting.collections.funds_status IS
'The furthest stage that all of its money has reached; part may be further on. A clawback does '
'not undo a stage once the money is swept. Null if nothing was paid, or it was returned before a '
'sweep. `collected`: at Modulr. `swept`: sent to Griffin. `held`: in the holding account. '
'`forwarded`: in the agent''s client account.';
COMMENT ON COLUMN reporting.collections.reason_code IS
'Why it was not paid. Null if it is on course or `collected`, or the bank gave no reason. If '
'`failed` or `clawback`, the bank''s code, as in `clawbacks.reason_code`. Otherwise one of ours. '
'`TOO_LATE`: missed, as no date within 3 working days of the payer''s notice was left. '
'`DATE_TAKEN`: missed, as it would have run into another collection of the mandate. '
'`REFUSED_BY_MODULR`: rejected, with Modulr''s words in `cause`. `OTHER_SCHEDULE_LIVE`: '
'rejected, as another schedule on the mandate might debit the same rent. `MANDATE_STOPPED`: '
'cancelled, as the mandate was suspended, cancelled or ended. `ALREADY_COVERED`: cancelled, as '
'Modulr holds a collection for the period under earlier terms. `CANCELLED_AT_MODULR`: cancelled '
'there by someone else.';
COMMENT ON COLUMN reporting.collections.cause IS
'Why its status or date last changed, in words. For reading, not for grouping.';
COMMENT ON COLUMN reporting.collections.released_for IS
'The date that an operator last released it for, after fresh notice to the payer. Null if it was '
'never released.';
COMMENT ON COLUMN reporting.collections.changed_at IS
'When we recorded the last change of status or date. Moving its money does not count.';

COMMENT ON VIEW reporting.collection_history IS
'One row when a collection is recorded, and one for each later change to its status or date.';
COMMENT ON COLUMN reporting.collection_history.history_id IS
'Unique, and rises in the order that a collection''s changes were made.';
COMMENT ON COLUMN reporting.collection_history.collection_id IS
'Our id for the collection. Joins to `collections`.';
COMMENT ON COLUMN reporting.collection_history.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.collection_history.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.collection_history.status IS
'Its status after the change, as in `collections.status`.';
COMMENT ON COLUMN reporting.collection_history.collection_date IS
'Its collection date after the change.';
COMMENT ON COLUMN reporting.collection_history.cause IS 'Why it changed, in words.';
COMMENT ON COLUMN reporting.collection_history.changed_at IS
'When we recorded the change, which may be after it happened at the bank.';

COMMENT ON VIEW reporting.clawbacks IS
'One row each time a bank took a collection''s money back: each unpaid presentation, and each '
'collection under an indemnity claim. Leave out `reversed` rows when summing. A claim that '
'matches no collection is in `exceptions` instead.';
COMMENT ON COLUMN reporting.clawbacks.clawback_id IS 'Unique, and rises in the order recorded.';
COMMENT ON COLUMN reporting.clawbacks.collection_id IS
'The collection that lost its money. Joins to `collections`. One that was presented again may '
'have several rows, and may since have been paid.';
COMMENT ON COLUMN reporting.clawbacks.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.clawbacks.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.clawbacks.kind IS
'How it was taken back. `unpaid`: the payer''s bank returned it, and no success was reported. '
'`late_return`: returned, although a success was also reported. `indemnity`: the payer claimed '
'under the Direct Debit Guarantee.';
COMMENT ON COLUMN reporting.clawbacks.amount_pence IS
'The collection''s whole amount, in pence. Always positive.';
COMMENT ON COLUMN reporting.clawbacks.reason_code IS
'The bank''s code as Modulr gave it, or null if it gave none. A code not listed is kept as it '
'came, and on a return it suspends the mandate. `REFER_TO_PAYER`: usually too little in the '
'account; the mandate stays active. `INSTRUCTION_CANCELLED`, `PAYER_DECEASED`, `NO_ACCOUNT`, '
'`NO_INSTRUCTION`, `SERVICE_USER_DIFFERS`, `ACCOUNT_CLOSED`: returns that cancel the mandate. '
'`ACCOUNT_TRANSFERRED`, `ADVANCE_NOTICE_DISPUTED`, `AMOUNT_DIFFERS`, `AMOUNT_NOT_YET_DUE`, '
'`PRESENTATION_OVERDUE`: returns that suspend it. `AMOUNT_OR_DATE_DIFFER`, `NO_ADVANCE_NOTICE`, '
'`ADVANCE_NOTICE_DISPUTED`, `DDI_CANCELLED_BY_BANK`, `DDI_CANCELLED_WITH_SERVICE_USER`, '
'`INSTRUCTION_CANCELLED_BY_PAYER`, `NO_INSTRUCTION`, `INVALID_SIGNATURE`, '
'`SERVICE_USER_REQUEST`, `SERVICE_USER_NAME_DISPUTED`: grounds for an indemnity claim.';
COMMENT ON COLUMN reporting.clawbacks.reason IS 'What `reason_code` means, in plain words.';
COMMENT ON COLUMN reporting.clawbacks.claim_id IS
'Modulr''s id for the indemnity claim, which may cover several collections. Null for the other '
'kinds.';
COMMENT ON COLUMN reporting.clawbacks.reversed IS
'True if the indemnity claim was cancelled, so that nothing was lost.';
COMMENT ON COLUMN reporting.clawbacks.borne_by IS
'What bears the loss as of now. Null if `reversed`. `unswept`: the money had not left Modulr, so '
'it is simply not passed on. `reserve`: it had been swept, and the agent''s money at Griffin '
'covers it. `shortfall`: it had been swept, and not all of it is covered yet.';
COMMENT ON COLUMN reporting.clawbacks.shortfall_pence IS
'The part not covered as of now, in pence. An organisation''s shortfall is laid on its newest '
'clawbacks, and falls to 0 as later rent makes it good.';
COMMENT ON COLUMN reporting.clawbacks.after_forward IS
'True if any of the money had been forwarded to the agent, or was being, when we learnt of the '
'clawback.';
COMMENT ON COLUMN reporting.clawbacks.occurred_on IS
'For a return, the collection date of that presentation, not the day it came back. For a claim, '
'the day it was raised.';
COMMENT ON COLUMN reporting.clawbacks.recorded_at IS 'When we learnt of it.';

COMMENT ON VIEW reporting.exceptions IS
'One row for each thing in the books that does not add up. A row leaves when its cause is cured; '
'acknowledging it does not remove it.';
COMMENT ON COLUMN reporting.exceptions.exception_id IS 'Unique, and rises in the order raised.';
COMMENT ON COLUMN reporting.exceptions.kind IS
'What is wrong. `invalid`: a landed payload cannot be read. `unprocessable`: it was read but '
'could not be applied, and is tried again. `unmatched`: it names a collection or mandate that we '
'do not know, and is tried again. `wrong_amount`: Modulr''s amount differs from ours, or from '
'its own earlier one. `wrong_currency`: it is not in pounds. `wrong_account`: it names another '
'Modulr account. `wrong_mandate`: it names another mandate. `second_debit`: Modulr holds, or has '
'taken, a second debit for one instalment or date. `contradiction`: a claim is both cancelled '
'and settled, and counts as settled. `no_outcome`: a collection has no outcome after Bacs day 6. '
'`wrong_date`: it is dated months after the collection. '
'`cancelled_at_modulr`: a collection was cancelled there, although its mandate is active. '
'`too_late_to_cancel`: a mandate stopped after the cut-off, so the payer will still be debited. '
'`schedule_differs`: Modulr holds another date or amount than we had recorded. '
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
'When a person acknowledged the exception on the Bacs page. Null if nobody has.';
COMMENT ON COLUMN reporting.exceptions.acknowledged_by IS 'The Airflow user who acknowledged it.';
COMMENT ON COLUMN reporting.exceptions.note IS 'What that person wrote. Free text.';

COMMENT ON VIEW reporting.alerts IS
'One row for each time that a person needed to be told something, open or not. A cause has at '
'most one open row.';
COMMENT ON COLUMN reporting.alerts.alert_id IS 'Unique, and rises in the order raised.';
COMMENT ON COLUMN reporting.alerts.kind IS
'What it is about. `no_selection`: a working day had no selection. `unsent`: collections are '
'unsent as their cut-off nears. `uncancelled`: a stopped mandate''s collections are still booked '
'as their cut-off nears. `missed`, `rejected`: collections have that status. `mandate_pending`: '
'a mandate is not active as its cut-off nears. `mandate_stopped`: Modulr or an unpaid item '
'stopped mandates. `exceptions`: exceptions await acknowledgement. `reconciliation_idle`, '
'`funds_idle`: that DAG has not done its work. `funds_stopped`: an error stops an '
'organisation''s money moving. `transfer_stuck`: a transfer has not moved on for a working day. '
'`transfer_failed`: a transfer failed or came back. `clawback_after_sweep`: rent already swept '
'or forwarded was taken back. `low_reserve`: a reserve is below what is required. `shortfall`: '
'clawbacks took more than a reserve held. `collateral_owed`: settled claims are yet to be '
'repaid. `daily_threshold`, `weekly_threshold`: the forecast is above an organisation''s '
'threshold. `holidays_stale`: bank holidays have not been refreshed for a week. '
'`calendar_ending`: they run out within six months. `calendar_broken`: this year''s are missing '
'or damaged. `task_failed`: an Airflow task failed. `check_failed`: one of the monitor''s own '
'checks could not run.';
COMMENT ON COLUMN reporting.alerts.message IS
'What is wrong and what to do, in words. It is kept up to date while the alert is open.';
COMMENT ON COLUMN reporting.alerts.organisation IS
'The letting agent concerned. Null if it concerns the whole pipeline.';
COMMENT ON COLUMN reporting.alerts.raised_at IS 'When it was raised.';
COMMENT ON COLUMN reporting.alerts.delivered_at IS
'When every configured channel (mail, Slack) had taken it. Null if none is configured, delivery '
'is failing, or it was resolved or acknowledged first.';
COMMENT ON COLUMN reporting.alerts.resolved_at IS
'When it closed: its cause went, a newer alert replaced it, or it told of a one-off event and '
'was acknowledged. Null while it is open.';
COMMENT ON COLUMN reporting.alerts.acknowledged_at IS
'When a person acknowledged the alert on the Bacs page. Null if nobody has.';
COMMENT ON COLUMN reporting.alerts.acknowledged_by IS 'The Airflow user who acknowledged it.';
COMMENT ON COLUMN reporting.alerts.note IS 'What that person wrote. Free text.';

COMMENT ON VIEW reporting.expected_credits IS
'One row for each Bacs Direct Credit, such as housing benefit, that Modulr has announced or paid '
'in. These are not Direct Debits, and are never swept.';
COMMENT ON COLUMN reporting.expected_credits.organisation IS
'The letting agent whose collection account it is for. Null if it is for any other account.';
COMMENT ON COLUMN reporting.expected_credits.account_id IS
'Modulr''s id for the account credited. It is not a bank account number.';
COMMENT ON COLUMN reporting.expected_credits.amount_pence IS
'The amount, in pence. It is money only once `payment_id` is set.';
COMMENT ON COLUMN reporting.expected_credits.payer_name IS
'The sender''s name, if Modulr gave it. Free text.';
COMMENT ON COLUMN reporting.expected_credits.reference IS
'The sender''s payment reference, if Modulr gave it. Free text.';
COMMENT ON COLUMN reporting.expected_credits.value_date IS
'The day on which it was announced to arrive (Bacs day 3) or, if `unannounced`, the day it did.';
COMMENT ON COLUMN reporting.expected_credits.payment_id IS
'Modulr''s id for the payment. Null until the money arrives.';
COMMENT ON COLUMN reporting.expected_credits.credited_at IS
'When the money arrived. Null until it does.';
COMMENT ON COLUMN reporting.expected_credits.status IS
'Where it stands. `expected`: announced, and not yet paid in. `credited_early`: paid in before '
'`value_date`, by early funding. `credited`: paid in on `value_date` or later. `overdue`: '
'`value_date` has gone with no payment. `unannounced`: paid in with no notice.';

COMMENT ON VIEW reporting.daily_reconciliation IS
'One row for each organisation and collection date, setting what we presented to Bacs against '
'what Modulr paid in. Modulr pays in every item on the day and takes unpaid ones back later.';
COMMENT ON COLUMN reporting.daily_reconciliation.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.daily_reconciliation.collection_date IS
'The day on which the payers were, or will be, debited.';
COMMENT ON COLUMN reporting.daily_reconciliation.submitted_count IS
'How many collections Modulr accepted for the day, whatever became of them at the bank. '
'Cancelled ones are left out.';
COMMENT ON COLUMN reporting.daily_reconciliation.submitted_pence IS
'The total of those collections, in pence.';
COMMENT ON COLUMN reporting.daily_reconciliation.represented_pence IS
'Earlier unpaid items presented again on this day, in pence.';
COMMENT ON COLUMN reporting.daily_reconciliation.announced_pence IS
'What Modulr''s advance notice said it would pay in for the day, in pence. Null if no notice '
'came.';
COMMENT ON COLUMN reporting.daily_reconciliation.paid_in_pence IS
'What Modulr paid in for Direct Debits on the day, in pence, before any returns.';
COMMENT ON COLUMN reporting.daily_reconciliation.unpaid_pence IS
'How much of the day''s presentations came back unpaid, early or late, in pence. Positive. '
'Indemnity claims are left out.';
COMMENT ON COLUMN reporting.daily_reconciliation.swept_pence IS
'How much of the day''s collections has since been put in a sweep, in pence. An item presented '
'again counts under its first date.';
COMMENT ON COLUMN reporting.daily_reconciliation.difference_pence IS
'`paid_in_pence` less `submitted_pence` and `represented_pence`. It is negative until the day''s '
'money arrives, and should then be 0.';

COMMENT ON VIEW reporting.ledger IS
'The double-entry ledger, with two rows for each entry: a debit and a credit that sum to 0. Rows '
'are never changed; a mistake is reversed by a new entry.';
COMMENT ON COLUMN reporting.ledger.entry_id IS
'Shared by the two rows of an entry, and rises in the order posted.';
COMMENT ON COLUMN reporting.ledger.organisation IS 'The letting agent whose books it is in.';
COMMENT ON COLUMN reporting.ledger.account IS
'The account posted to. `modulr`: cash in the collection account. `in_transit`: cash that has '
'left Modulr and not yet reached Griffin. `holding`: cash in the holding account at Griffin. '
'`agent`: rent owed to the letting agent. `claims`: kept back for indemnity claims still open. '
'`collateral`: owed to the collateral account for settled claims. `other`: money in those bank '
'accounts that is not rent.';
COMMENT ON COLUMN reporting.ledger.amount_pence IS
'In pence: positive for a debit, negative for a credit. So cash arriving in `modulr`, '
'`in_transit` or `holding` is positive, and more being owed on any other account is negative.';
COMMENT ON COLUMN reporting.ledger.subject IS
'What it is about: `collection ID`, `claim ID`, `transfer REFERENCE`, `payin ID`, `top-up '
'ORGANISATION/REFERENCE` or `adjustment ORGANISATION/REFERENCE`.';
COMMENT ON COLUMN reporting.ledger.event IS
'What happened, with the account debited and then the one credited. A later presentation adds '
'its number, as in `credited #2`. `credited`: a collection was paid in (modulr, agent); it is '
'posted once the outcome is known, even if that is unpaid. `unpaid`: it was returned (agent, '
'modulr). `claimed`: an indemnity claim was raised (agent, claims). `settled`: the claim was '
'paid (claims, collateral). `claim cancelled`: it was dropped (claims, agent). `swept`: a sweep '
'left Modulr (in_transit, modulr). `held`: it reached Griffin (holding, in_transit). `sweep '
'returned`: it came back (modulr, in_transit). `forwarded`: the agent was paid (agent, holding). '
'`forward returned`: that came back (holding, agent). `direct credit`: a Direct Credit arrived '
'(modulr, other). `top-up`: the collateral account was repaid (collateral, the account paid '
'from). `adjustment`: an operator recorded money that is not rent (modulr or holding, other; the '
'reverse for money out).';
COMMENT ON COLUMN reporting.ledger.is_reversal IS
'True if it undoes the earlier entry with the same `subject` and `event`, because later facts '
'corrected it. Keep these rows when summing.';
COMMENT ON COLUMN reporting.ledger.occurred_on IS
'The day it counts for. For `credited` and `unpaid`, the collection date of that presentation. '
'For claims and Direct Credits, Modulr''s date. For the rest, and for reversals, the day we '
'recorded it.';
COMMENT ON COLUMN reporting.ledger.recorded_at IS 'When it was posted.';
COMMENT ON COLUMN reporting.ledger.note IS
'Who recorded a top-up or an adjustment. Otherwise null.';

COMMENT ON VIEW reporting.balances IS
'One row for each ledger account that an organisation has used, as it stands now. An '
'organisation''s rows sum to 0.';
COMMENT ON COLUMN reporting.balances.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.balances.account IS 'The account, as in `ledger.account`.';
COMMENT ON COLUMN reporting.balances.balance_pence IS
'The sum of `ledger.amount_pence`. Cash held is positive and money owed is negative, so `agent` '
'at -50000 means that £500 is owed to the agent.';

COMMENT ON VIEW reporting.transfers IS
'One row for each payment that we planned from Modulr to Griffin, or from Griffin to an agent. '
'Sum only `arrived` rows for money that has moved.';
COMMENT ON COLUMN reporting.transfers.reference IS
'Our reference, as on both banks'' statements. Unique.';
COMMENT ON COLUMN reporting.transfers.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.transfers.kind IS
'Which leg it is. `sweep`: from the collection account at Modulr to the holding account at '
'Griffin. `forward`: from there to the agent''s client account.';
COMMENT ON COLUMN reporting.transfers.amount_pence IS
'The amount of the payment, in pence, after any netting. Always positive.';
COMMENT ON COLUMN reporting.transfers.netted_pence IS
'Rent that a sweep left at Modulr, in pence, to make good items returned after an earlier sweep. '
'Negative if it paid back what had been left. 0 for a forward.';
COMMENT ON COLUMN reporting.transfers.state IS
'How far it has got. `planned`: decided on, and the bank may or may not have it. `sent`: the '
'bank has it. `paid`: a sweep has left Modulr. `arrived`: it reached its account. `failed`: it '
'never left, and its rent goes in a later transfer. `returned`: it left and came back, and its '
'rent goes in a later transfer. `unrecorded`: found at the bank but not in our books, and '
'waiting for an operator.';
COMMENT ON COLUMN reporting.transfers.detail IS
'The bank''s last word on it, or why we gave it up. May be null.';
COMMENT ON COLUMN reporting.transfers.created_at IS
'When we planned it or, if it was unrecorded, found it.';
COMMENT ON COLUMN reporting.transfers.arrived_at IS
'When we saw that it had arrived. A sweep''s hold period runs from then. Null if it never has.';

COMMENT ON VIEW reporting.reserves IS
'One row each time that we worked out how much could be forwarded to an agent, which is several '
'times a working day. These are snapshots: take an organisation''s latest, and never sum over '
'time.';
COMMENT ON COLUMN reporting.reserves.calculation_id IS
'Unique, and rises with time. An organisation''s highest is its latest.';
COMMENT ON COLUMN reporting.reserves.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.reserves.calculated_at IS 'When it was worked out.';
COMMENT ON COLUMN reporting.reserves.collected_pence IS
'Rent collected in the 30 days to then, in pence, including any clawed back afterwards.';
COMMENT ON COLUMN reporting.reserves.risk_factor IS
'The fraction of `collected_pence` to keep in reserve: 0.05 is 5%.';
COMMENT ON COLUMN reporting.reserves.minimum_pence IS
'The organisation''s least reserve, in pence.';
COMMENT ON COLUMN reporting.reserves.required_pence IS
'The reserve to keep, in pence: `collected_pence` times `risk_factor`, rounded up, or '
'`minimum_pence` if that is more.';
COMMENT ON COLUMN reporting.reserves.holding_pence IS
'The ledger''s balance of the holding account, in pence.';
COMMENT ON COLUMN reporting.reserves.free_pence IS
'The part of the holding account that is the agent''s, in pence, after clawbacks, claims and '
'forwards under way, and no more than Griffin says is available. This is the reserve actually '
'held. Negative is a shortfall.';
COMMENT ON COLUMN reporting.reserves.forwardable_pence IS
'What could be forwarded then, in pence: rent past its hold period, as far as `free_pence` '
'exceeded `required_pence`.';

COMMENT ON VIEW reporting.forecast IS
'One row for each organisation and collection date from today to 90 days ahead: collections '
'already recorded and on course, and active mandates'' coming instalments. It assumes that '
'everyone pays, and leaves out pending mandates. It is replaced every half hour, and ends early '
'if the stored bank holidays do.';
COMMENT ON COLUMN reporting.forecast.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.forecast.collection_date IS
'The working day on which the payers will be debited.';
COMMENT ON COLUMN reporting.forecast.receipt_date IS
'When that money can be relied on: `collection_date` plus the organisation''s receipt days.';
COMMENT ON COLUMN reporting.forecast.collections IS 'How many debits are expected.';
COMMENT ON COLUMN reporting.forecast.amount_pence IS 'Their total, in pence.';
COMMENT ON COLUMN reporting.forecast.calculated_at IS
'When the forecast was last rebuilt. The same on every row.';
