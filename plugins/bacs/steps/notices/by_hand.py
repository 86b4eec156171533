"""A person records that payers have been told in some other way, or were not told after all."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.monitor.findings import count
from bacs.steps.notices.alerts import update_alerts
from bacs.steps.notices.drafting import load_payers
from bacs.steps.notices.keeping import Given, keep, make_moves, notice_numbered
from bacs.steps.notices.wording import payments_in
from bacs.steps.plans.loading import load_agreement

_BATCH = 500


class Recorded(NamedTuple):
    mandates: int
    moved: int

    def __str__(self) -> str:
        if not self.mandates:
            return "Nothing was waiting for a notice, so nothing was recorded."
        moved = f" {count(self.moved, 'debit')} moved to allow for it." if self.moved else ""
        return f"Recorded notice of the coming debits of {count(self.mandates, 'mandate')}.{moved}"


def record_notice(
    db: Database,
    organisation: str,
    by: str,
    mandate_ids: Sequence[str] = (),
    *,
    today: bool = False,
    reason: str | None = None,
) -> Recorded:
    """Of the plans as they stand: given in good time, or `today`. It is safe to run again."""
    with db.writing() as tx:
        days = organisations.load(tx, organisation).notice_days
        for mandate_id in mandate_ids:
            if load_agreement(tx, mandate_id, db.now()).mandate.organisation != organisation:
                raise BacsError(f"{mandate_id} is not a mandate of {organisation}.")
        whom = ", ".join(mandate_ids) or "every payer"
        record_action(
            tx,
            "notices record",
            f"{whom}: told {'today' if today else 'in good time'}",
            by=by,
            now=db.now(),
            reason=reason,
            organisation=organisation,
            mandate_id=mandate_ids[0] if len(mandate_ids) == 1 else None,
        )
    mandates = moved = 0
    for ids in [list(dict.fromkeys(mandate_ids))] if mandate_ids else _batches(db, organisation):
        with db.writing() as tx:
            now = db.now()
            given = [
                Given(
                    organisation,
                    payer.agreement.mandate.mandate_id,
                    "advance",
                    "; ".join(map(str, payments_in(draft))),
                    draft.news.amount_pence,
                    draft.news.collection_date,
                    now,
                    london.day_of(now) if today else None,
                    recorded_by=by,
                    draft=draft,
                )
                for payer in load_payers(tx, ids, days, now)
                if (draft := payer.draft(in_good_time=not today))
            ]
            keep(tx, given)
            mandates, moved = mandates + len(given), moved + make_moves(tx, given, now)
            tx.run("notices/done", ids=ids)
    with db.writing() as tx:
        update_alerts(tx, db.now())
    return Recorded(mandates, moved)


def record_return(db: Database, notice_id: int, by: str, reason: str | None = None) -> list[str]:
    """The mail came back, so the debits that relied on it wait for another notice."""
    with db.writing() as tx:
        it, now = notice_numbered(tx, notice_id), db.now()
        if it.kind != "advance" or not it.recipient:
            raise BacsError(f"Notice {notice_id} is not an advance notice that was mailed.")
        if it.returned_at:
            return [f"Nothing changed: notice {notice_id} is already recorded as returned."]
        tx.run("notices/note_returned", notice_id=notice_id, now=now)
        detail = f"Notice {notice_id} came back undelivered"
        record_action(
            tx, "notices returned", detail, by=by, now=now, reason=reason, mandate_id=it.mandate_id
        )
        agreement = load_agreement(tx, it.mandate_id, now)
    told, calendar = agreement.told, agreement.today.calendar
    return [
        f"Notice {notice_id} to {agreement.mandate} no longer counts. Import a payer_email that "
        "works, and bacs_send_notices sends another.",
        *(
            f"Warning: Modulr already holds {say_pounds(debit.amount_pence)} for "
            f"{london.say_day(debit.collection_date)}. Tell the payer, or until its cut-off run "
            f"`bacs collections amend {debit.collection_id} --date DATE`."
            for debit in agreement.debits()
            if told and debit.status == "submitted" and not told.covers(debit, calendar)
        ),
    ]


def _batches(db: Database, organisation: str) -> Iterator[list[str]]:
    ids = [""]
    while True:
        with db.reading() as tx:
            ids = tx.column(
                "notices/mandates_after", organisation=organisation, after=ids[-1], limit=_BATCH
            )
        if not ids:
            return
        yield ids
