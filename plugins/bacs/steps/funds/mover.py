"""One run of moving funds. Transfers get the care that debits do: intent first, never twice."""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace

from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.db import Database
from bacs.providers.griffin import Account, BankAddress, Griffin
from bacs.providers.http import Api, RefusedError, TryAgainError, UnknownOutcomeError
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.each_organisation import OpenModulr, Rounds
from bacs.steps.funds import planning, statements, transfers
from bacs.steps.funds.balances import compare_balance, funds_lock
from bacs.steps.funds.statements import Statement
from bacs.steps.funds.transfers import LOOK_BACK, Transfer
from bacs.steps.holidays import load_calendar

OpenGriffin = Callable[[], AbstractContextManager[Griffin]]


@dataclass
class Moved:
    pence: Counter[str] = field(default_factory=Counter)

    def __str__(self) -> str:
        swept, forwarded = self.pence["sweep"], self.pence["forward"]
        return f"{say_pounds(swept)} swept, {say_pounds(forwarded)} forwarded"


def move_funds(db: Database, open_modulr: OpenModulr, open_griffin: OpenGriffin) -> Moved:
    """If one organisation's money cannot move, the others' still does, and then this raises."""
    moved = Moved()
    with db.reading() as tx:
        banked = [o for o in organisations.load_all(tx) if o.holding_account]
    if not banked:
        return moved
    rounds = Rounds(banked, open_modulr)
    with open_griffin() as griffin:
        rounds.visit(lambda modulr, o: _move_one(db, modulr, griffin, o.organisation, moved))
    with db.writing() as tx:
        now = db.now()
        fine = [o.organisation for o in banked if o.organisation not in rounds.failures]
        resolve_alerts(tx, [f"funds_stopped:{name}" for name in fine], now)
        raise_alerts(tx, (_stopped(name, error) for name, error in rounds.failures.items()), now)
    rounds.raise_if_any_failed(moved)
    return moved


def _stopped(organisation: str, error: BacsError) -> Alert:
    message = f"Funds are not moving for {organisation}. {error}"
    return Alert("funds_stopped", f"funds_stopped:{organisation}", message, organisation)


def _move_one(db: Database, modulr: Modulr, griffin: Griffin, name: str, moved: Moved) -> None:
    with db.exclusively(funds_lock(name)):
        _Mover(db, modulr, griffin, name, moved).run()


class _Mover:
    def __init__(
        self, db: Database, modulr: Modulr, griffin: Griffin, name: str, moved: Moved
    ) -> None:
        self.db, self.modulr, self.griffin, self.name, self.moved = db, modulr, griffin, name, moved
        with db.reading() as tx:
            self.organisation = organisations.load(tx, name)
            self.calendar = load_calendar(tx)
            self.in_flight: float = tx.value("funds/seconds_in_flight", organisation=name)
        self.holding = self.organisation.holding_account or ""

    def run(self) -> None:
        time.sleep(min(self.in_flight, max(self.modulr.timeout, self.griffin.timeout)))
        self._catch_up()
        account = self._holding_account()
        if self._sweep_all(account.addresses[0]):
            self._catch_up()
        self._forward_all()

    def _catch_up(self) -> None:
        """Learn from both banks what became of every transfer, and stop if they know of more."""
        statement = statements.fetch(
            self.modulr, self.griffin, self.organisation.modulr_account, self.holding, self.db.now()
        )
        with self.db.writing() as tx:
            now = self.db.now()
            statements.note_unrecorded(tx, self.name, statement, now)
            statements.follow_sweeps(tx, self.name, statement, now)
            forwards = transfers.recent(tx, self.name, "forward", now)
        for forward in forwards:
            self._follow_forward(forward, statement)
        with self.db.reading() as tx:
            unrecorded = tx.column("funds/unrecorded", organisation=self.name)
        if unrecorded:
            raise BacsError(
                f"The banks hold transfers of ours that this database has no record of "
                f"({', '.join(unrecorded[:5])}). If it was restored from a backup, run "
                f"bacs_reconcile and then `bacs funds adopt {self.name}`."
            )

    def _follow_forward(self, forward: Transfer, statement: Statement) -> None:
        payments = statement.forwards.get(forward.reference, [])
        submitted = [payment.url for payment in payments if payment.submission_url]
        url = submitted[0] if submitted else forward.provider_id
        # The list says only that there is a submission, so ask after each one that is not over.
        unsettled = forward.state in ("planned", "sent") or (
            forward.state == "arrived" and url in statement.returned_forwards
        )
        revived = forward.state == "failed" and bool(submitted)
        if url and (unsettled or revived) and (submissions := self.griffin.submissions(url)):
            state, detail = statements.forward_state(submissions)
            self._move_to(forward, state, provider_id=url, detail=detail)

    def _holding_account(self) -> Account:
        account = self.griffin.account(self.holding)
        with self.db.writing() as tx:
            books = tx.one("funds/position", organisation=self.name)
            lowest = books.holding_pence - books.forwarding_pence
            highest = books.holding_pence + books.sweeping_pence + books.in_transit_pence
            compare_balance(
                tx, self.name, "Griffin", account.balance, lowest, highest, self.db.now()
            )
        if account.status != "open" or account.restricted or not account.addresses:
            raise BacsError(
                "Its holding account at Griffin is closed, restricted or has no number."
            )
        return account

    def _sweep_all(self, to: BankAddress) -> bool:
        """Returns whether anything was sent."""
        before = self.moved.pence["sweep"]
        for sweep in self._unsent("sweep"):
            with self.db.reading() as tx:
                still_good = tx.value("funds/still_good", reference=sweep.reference)
            if still_good:
                self._sweep(sweep, to)
            else:
                self._move_to(
                    sweep, "failed", detail="part of it was clawed back before it was sent"
                )
        while True:
            with self.db.writing() as tx:
                planned = planning.plan_sweep(tx, self.organisation, self.calendar, self.db.now())
            if planned is None or not self._sweep(planned, to):
                return self.moved.pence["sweep"] > before

    def _sweep(self, sweep: Transfer, to: BankAddress) -> bool:
        account = self.organisation.modulr_account
        try:
            with self._in_doubt(sweep, self.modulr):
                payment = self.modulr.pay(account, to, sweep.amount_pence, sweep.reference)
        except (RefusedError, TryAgainError) as refusal:
            # A bad signature is a 400 too, and then this raises and the sweep stays planned.
            listed = self.modulr.payments(account, self.db.now() - LOOK_BACK)
            found = [payment for payment in listed if payment.reference == sweep.reference]
            if not found:
                self._move_to(sweep, "failed", detail=str(refusal))
                return False
            payment = found[0]
        state, detail = statements.sweep_state(payment), f"Modulr reports {payment.status}"
        return self._sent(sweep, state, payment.payment_id, detail)

    def _forward_all(self) -> None:
        for forward in self._unsent("forward"):
            available = self.griffin.account(self.holding).available
            with self.db.writing() as tx:
                allowed = planning.calculate_reserve(
                    tx,
                    self.organisation,
                    available,
                    self.db.now(),
                    unsent_pence=forward.amount_pence,
                )
                still_good = tx.value("funds/still_good", reference=forward.reference)
            if still_good and allowed >= forward.amount_pence:
                self._forward(forward)
            else:
                self._move_to(forward, "failed", detail="the reserve no longer allowed it")
        while True:
            available = self.griffin.account(self.holding).available
            with self.db.writing() as tx:
                planned = planning.plan_forward(tx, self.organisation, available, self.db.now())
            if planned is None or not self._forward(planned):
                return

    def _forward(self, forward: Transfer) -> bool:
        """Only the one payment whose URL we have committed is ever submitted."""
        try:
            if (url := forward.provider_id) is None:
                client = self.organisation.client_account or ""
                url = self.griffin.create_payment(
                    self.holding, client, forward.amount_pence, forward.reference
                ).url
                self._move_to(forward, "planned", provider_id=url)
                forward = replace(forward, provider_id=url)
            with self._in_doubt(forward, self.griffin):
                submissions = [self.griffin.submit(url)]
        except RefusedError as refusal:
            submissions = self.griffin.submissions(url) if url else []
            if not submissions:
                self._move_to(forward, "failed", detail=str(refusal))
                return False
        state, detail = statements.forward_state(submissions)
        return self._sent(forward, state, url, detail)

    def _unsent(self, kind: str) -> list[Transfer]:
        """Planned by an earlier run, and shown by this run's look-up not to have gone."""
        with self.db.reading() as tx:
            recent = transfers.recent(tx, self.name, kind, self.db.now())
        return [transfer for transfer in recent if transfer.state == "planned"]

    @contextmanager
    def _in_doubt(self, transfer: Transfer, bank: Api) -> Iterator[None]:
        """Make the next run wait until a look-up can be trusted to show what this call did."""

        def doubt_for(seconds: float) -> None:
            with self.db.writing() as tx:
                tx.run("funds/doubt", reference=transfer.reference, seconds=seconds)

        doubt_for(bank.timeout)
        try:
            yield
        except UnknownOutcomeError as error:
            doubt_for(bank.settling_time(error))
            raise

    def _sent(
        self, transfer: Transfer, state: str, provider_id: str | None, detail: str | None
    ) -> bool:
        self._move_to(transfer, state, provider_id=provider_id, detail=detail)
        if state in transfers.GIVEN_UP:
            return False
        self.moved.pence[transfer.kind] += transfer.amount_pence
        return True

    def _move_to(
        self,
        transfer: Transfer,
        state: str,
        *,
        provider_id: str | None = None,
        detail: str | None = None,
    ) -> None:
        with self.db.writing() as tx:
            transfers.move_to(
                tx, transfer, state, self.db.now(), provider_id=provider_id, detail=detail
            )
