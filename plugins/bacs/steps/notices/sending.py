"""Mail every notice that is needed, a batch at a time. No lock on writing is held meanwhile.

A notice counts only once it is kept, which is after the server has taken it. So a crash can repeat
the notices of one batch, and can never let a debit through without one.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.notice import Draft
from bacs.db import Database, Transaction, TransientError, records
from bacs.providers.mail import Mail, MailDownError, Mailer, UndeliverableError
from bacs.steps import forecast, organisations
from bacs.steps.each_organisation import combined, contained
from bacs.steps.monitor.findings import count
from bacs.steps.notices import bounced
from bacs.steps.notices.alerts import Obstacle, update_alerts
from bacs.steps.notices.drafting import Payer, load_payers
from bacs.steps.notices.keeping import Given, Sent, keep, make_moves
from bacs.steps.notices.wording import Wording, WordingError, Words, own_templates, payments_in
from bacs.steps.organisations import Organisation

BATCH = 200


@dataclass
class Notified:
    # By kind of notice: advance, or unpaid.
    sent: Counter[str] = field(default_factory=Counter)
    moved: int = 0
    unsent: int = 0

    def __str__(self) -> str:
        parts = (
            (True, f"{count(self.sent['advance'], 'advance notice')} sent"),
            (self.sent["unpaid"], f"{count(self.sent['unpaid'], 'bounce')} mailed"),
            (self.moved, f"{count(self.moved, 'debit')} moved"),
            (self.unsent, f"{self.unsent:,} could not be sent"),
        )
        return "; ".join(words for shown, words in parts if shown)


class _NoAddressError(BacsError):
    pass


_OBSTACLES: dict[type[Exception], Obstacle] = {
    _NoAddressError: Obstacle.NO_ADDRESS,
    UndeliverableError: Obstacle.UNDELIVERABLE,
    MailDownError: Obstacle.MAIL_DOWN,
    WordingError: Obstacle.WORDING,
}


class _Unsent(NamedTuple):
    mandate_id: str
    obstacle: Obstacle
    detail: str
    amount_pence: int
    first_due: date | None


def send_notices(db: Database, open_mailer: Callable[[], Mailer]) -> Notified:
    """The mailer is opened only if there is something to send. If mail is down, this raises."""
    with db.exclusively("sending notices"), ExitStack() as stack:
        return _Sender(db, lambda: stack.enter_context(open_mailer())).run()


class _Sender:
    def __init__(self, db: Database, open_mailer: Callable[[], Mailer]) -> None:
        self.db, self._open_mailer = db, open_mailer
        self.summary = Notified()
        self._mailer: Mailer | None = None
        self._down: MailDownError | None = None
        self._fault: BacsError | None = None

    def run(self) -> Notified:
        with self.db.writing() as tx:
            tx.run("notices/note_run", now=self.db.now())
            everyone = [it for it in organisations.load_all(tx) if it.notices == "email"]
        for organisation in everyone:
            try:
                self._for_organisation(organisation)
            except Exception as error:
                self._fault = contained(error)
        with self.db.writing() as tx:
            update_alerts(tx, self.db.now())
        if self.summary.moved:
            forecast.rebuild(self.db)
        if failures := [it for it in (self._down, self._fault) if it]:
            raise combined(f"{self.summary}. {' '.join(map(str, failures))}", failures)
        return self.summary

    def _for_organisation(self, organisation: Organisation) -> None:
        name, ids = organisation.organisation, [""]
        with self.db.reading() as tx:
            wording = Wording(organisation, own_templates(tx, name))
            tx.run("notices/find_candidates", organisation=name)
        while True:
            with self.db.reading() as tx:
                ids = tx.column("notices/next_batch", organisation=name, after=ids[-1], limit=BATCH)
                payers = load_payers(tx, ids, organisation.notice_days, self.db.now())
            if not ids:
                break
            self._advance_notices(organisation, wording, payers)
        self._bounces(organisation, wording)

    def _advance_notices(
        self, organisation: Organisation, wording: Wording, payers: Sequence[Payer]
    ) -> None:
        given: list[Given] = []
        unsent: list[_Unsent] = []
        done: list[str] = []
        try:
            for payer in payers:
                mandate, draft = payer.agreement.mandate, None
                try:
                    if mandate.organisation == organisation.organisation:
                        draft = payer.draft()
                    if draft:
                        given.append(self._advance(organisation, wording, payer, draft))
                    done.append(mandate.mandate_id)
                except Exception as error:
                    first = draft.news if draft else None
                    what = (first.amount_pence, first.due_date) if first else (0, None)
                    unsent.append(_Unsent(mandate.mandate_id, *self._explain(error), *what))
        finally:
            # Even when the task has run out of time, so that what was sent is not sent again.
            with self.db.writing() as tx:
                keep(tx, given)
                self._move(tx, given)
                tx.run("notices/done", ids=done)
                tx.run("notices/note_unsent", unsent=records(it._asdict() for it in unsent))
            self.summary.sent["advance"] += len(given)

    def _advance(
        self, organisation: Organisation, wording: Wording, payer: Payer, draft: Draft
    ) -> Given:
        if payer.has_dead_address:
            raise UndeliverableError("The last notice came back from that address.")
        mandate, payments = payer.agreement.mandate, payments_in(draft)
        words = wording.advance(
            mandate.payer_name, mandate.reference, payments, is_first=not payer.told.notices
        )
        sent = self._send(organisation, mandate.payer_email, words)
        now, summary = self.db.now(), "; ".join(map(str, payments))
        return Given(
            *(mandate.organisation, mandate.mandate_id, "advance", summary),
            *(draft.news.amount_pence, draft.news.collection_date, now, london.day_of(now)),
            draft=draft,
            sent=sent,
        )

    def _move(self, tx: Transaction, given: Sequence[Given]) -> None:
        """If one mandate's debits cannot be moved, the others' are, and every notice is kept."""
        try:
            with tx.connection.begin_nested():
                self.summary.moved += make_moves(tx, given, self.db.now())
        except Exception as error:
            if isinstance(error, TransientError) or tx.connection.invalidated:
                raise
            if len(given) <= 1:
                self._fault = contained(error)
                return
            self._move(tx, given[: len(given) // 2])
            self._move(tx, given[len(given) // 2 :])

    def _bounces(self, organisation: Organisation, wording: Wording) -> None:
        """One that cannot be mailed holds nothing back, and the `unpaid` alert tells of it."""
        with self.db.reading() as tx:
            untold = bounced.untold(tx, organisation.organisation, self.db.now())
        for it in untold:
            try:
                words = wording.unpaid(it.bounce.payer_name, it.reference, it.payment)
                sent = self._send(organisation, it.payer_email, words)
            except Exception as error:
                self._explain(error)
                continue
            with self.db.writing() as tx:
                keep(tx, [it.given(sent, self.db.now())])
            self.summary.sent["unpaid"] += 1

    def _send(self, organisation: Organisation, address: str | None, words: Words) -> Sent:
        if not address:
            raise _NoAddressError("The mandate has no payer_email.")
        if self._down and not self._mailer:
            raise MailDownError(str(self._down))
        mail = Mail(address, organisation.collector_name or "", organisation.contact or "", *words)
        try:
            self._mailer = self._mailer or self._open_mailer()
            return Sent(mail, self._mailer.sender, self._mailer.send(mail, self.db.now()))
        except UndeliverableError:
            raise
        except BacsError as error:
            self._down = MailDownError(str(error))
            raise self._down from None

    def _explain(self, error: Exception) -> tuple[Obstacle, str]:
        self.summary.unsent += 1
        if obstacle := _OBSTACLES.get(type(error)):
            return obstacle, str(error)
        self._fault = contained(error)
        return Obstacle.FAULT, str(self._fault)
