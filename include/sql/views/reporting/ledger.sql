CREATE OR REPLACE VIEW reporting.ledger AS
SELECT
    e.entry_id,
    e.organisation,
    line.account::text AS account,
    line.amount_pence,
    e.subject,
    e.event,
    e.revision % 2 = 1 AS is_reversal,
    e.occurred_on,
    e.recorded_at,
    e.note
FROM ledger_entries AS e
CROSS JOIN LATERAL (
    VALUES (e.debit, e.amount_pence), (e.credit, -e.amount_pence)
) AS line (account, amount_pence);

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
'What it is about: `collection ID`, `claim ID`, `transfer REFERENCE`, `payin ID`, or, for '
'what an operator recorded, its event and then ORGANISATION/REFERENCE.';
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
'reverse for money out). `refund`: a payer was refunded by hand, and `paid by hand`: the agent '
'was paid by hand (agent, the account paid from). `from agent`: the agent made good a shortfall '
'(the account paid into, agent; the reverse when it is paid back).';
COMMENT ON COLUMN reporting.ledger.is_reversal IS
'True if it undoes the earlier entry with the same `subject` and `event`, because later facts '
'corrected it. Keep these rows when summing.';
COMMENT ON COLUMN reporting.ledger.occurred_on IS
'The day it counts for. For `credited` and `unpaid`, the collection date of that presentation. '
'For claims and Direct Credits, Modulr''s date. For the rest, and for reversals, the day we '
'recorded it.';
COMMENT ON COLUMN reporting.ledger.recorded_at IS 'When it was posted.';
COMMENT ON COLUMN reporting.ledger.note IS
'Who recorded it, if an operator did. Otherwise null.';
