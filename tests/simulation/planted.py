"""The faults that `make mutants` plants: each replaces one piece of text in one file."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    path: str
    old: str
    new: str


def _python(name, module, old, new):
    return Fault(name, f"plugins/bacs/{module}.py", old, new)


def _sql(name, group, old, new):
    return Fault(name, f"include/sql/statements/{group}.sql", old, new)


FAULTS = [
    # The plan
    _python(
        "suspension ignored",
        "steps/mandates/changes",
        'MandateStatus.SUSPENDED, "suspend"',
        'MandateStatus.ACTIVE, "suspend"',
    ),
    _python(
        "old amount used",
        "core/revising",
        "amounts=min(reach.amounts, day)",
        "amounts=reach.amounts",
    ),
    _python(
        "dated change a day late",
        "core/terms",
        "self._steps.append((day, terms))",
        "self._steps.append((day + DAY, terms))",
    ),
    _python(
        "end date ignored",
        "core/plan",
        "_replace(last_due=terms.end_date)",
        "_replace(last_due=None)",
    ),
    _python("covered days taken again", "core/cover", "2 * uncovered <= days.length", "False"),
    _python("skip ignored", "core/plan", "skipped = self.", "skipped = False and self."),
    _python(
        "replacement starts afresh",
        "steps/plans/replanning",
        "inherited=made.covers",
        "inherited=[]",
    ),
    _python(
        "stale row undoes a change",
        "core/revising",
        "    if said is None:\n        return dict(given)",
        "    if True:\n        return dict(given)",
    ),
    _python("gap not reported", "core/audit", "[*self._gaps(), ", "["),
    _python("overlap not reported", "core/audit", "*self._paid_twice(), ", ""),
    _python("gap wrongly priced", "core/terms", "days + 365) // 730", "days + 366) // 732"),
    # Submitting
    _python(
        "look-up skipped",
        "steps/submission/calls",
        "held = self._modulr.schedules(collection.mandate_id)",
        "held = []",
    ),
    _python(
        "cancellation not sent",
        "steps/submission/calls",
        "self._modulr.cancel_schedule(schedule_id)\n",
        "pass\n",
    ),
    _python(
        "a penny too much sent",
        "steps/submission/calls",
        "                collection.amount_pence,\n",
        "                collection.amount_pence + 1,\n",
    ),
    _python(
        "debited however late",
        "core/debits",
        "earliest if earliest <= calendar.latest_collection_date(notified) else None",
        "earliest",
    ),
    _sql(
        "approval not checked",
        "submission",
        ") AS awaits_approval",
        ") AND FALSE AS awaits_approval",
    ),
    _python(
        "notice not checked",
        "steps/notices/told",
        "return told.covers(collection, calendar)",
        "return True",
    ),
    # Unpaid rent
    _python(
        "retry repeated",
        "core/retries",
        "it.presentation > it.retries_allowed",
        "not it.retries_allowed",
    ),
    _sql(
        "settled rent retried", "unpaid", "b.settled_as, b.waived", "NULL AS settled_as, b.waived"
    ),
    _python("bounce not taken out of the ledger", "core/ledger", "    if unpaid:", "    if False:"),
    # Money
    _python(
        "unconfirmed success swept",
        "steps/outcomes",
        "confirmed = paid and decided[-1].confirmed",
        "confirmed = paid",
    ),
    _python(
        "swept early",
        "core/funds",
        "calendar.roll_back(today), receipt_days)",
        "calendar.roll_back(today), receipt_days - 1)",
    ),
    _python("reserve broken", "core/funds", "free - max(reserve, maturing)", "free"),
    _python(
        "claim not kept back",
        "steps/outcomes",
        "result.claimed_pence = min(claimed, it.amount_pence)",
        "result.claimed_pence = 0",
    ),
    _python(
        "fee stops every sweep",
        "core/funds",
        "min(owed, in_books - uncleared - missing)",
        "0 if missing else min(owed, in_books - uncleared)",
    ),
    _python(
        "returned sweep forgotten", "steps/funds/mover", "    returns.follow(run, statement)\n", ""
    ),
    # Telling people
    _python(
        "alert not delivered",
        "steps/monitor/delivery",
        "channel([Alert(it.kind, it.cause_key, it.message, it.organisation) for it in rows])",
        "pass",
    ),
    _python(
        "missed rent not told",
        "steps/monitor/watcher",
        '    collecting.not_collected: ("missed", "rejected"),\n',
        "",
    ),
]
