"""Write down what Modulr answered."""

from collections.abc import Sequence
from datetime import datetime

from bacs.core.calendar import Calendar
from bacs.core.submission import Queued, Why
from bacs.db import Transaction, records
from bacs.steps.attention import raise_exceptions
from bacs.steps.outcomes import update_outcomes
from bacs.steps.plans.replanning import replan
from bacs.steps.schedules import record_found
from bacs.steps.submission.calls import Accepted, Cancellations, Found, NotSent, Refused, Unknown
from bacs.steps.submission.intents import Closure, close, too_late_to_cancel

Answer = Accepted | Found | Refused | Cancellations | Unknown | NotSent


def commit_answers(
    tx: Transaction, answers: Sequence[tuple[Queued, Answer]], calendar: Calendar, now: datetime
) -> bool:
    """Returns whether any of these collections should be seen to again in this run."""
    accepted: list[dict[str, object]] = []
    doubts: list[dict[str, object]] = []
    closures: list[Closure] = []
    cancelled: list[int] = []
    # Those that Modulr would not let go of, so that they will be debited as they were sent.
    standing: list[Queued] = []
    for collection, answer in answers:
        identity = collection.collection_id
        match answer:
            case Accepted(schedule_id):
                # A resend is looked up once more, in case the first try landed after all.
                recheck = collection.in_doubt
                accepted.append({"id": identity, "schedule_id": schedule_id, "recheck": recheck})
            case Found(held):
                record_found(tx, {collection.mandate_id: held}, calendar, now)
                doubts.append({"id": identity, "seconds": 0})
            case Refused(words, withdrawn):
                closures.append(Closure(identity, "rejected", Why.REFUSED, words))
                if withdrawn:
                    tx.run("schedules/add", schedule_id=withdrawn, id=identity, state="withdrawn")
            case Cancellations(done, refused, held):
                close(tx, [Closure(identity)], now)
                tx.run("schedules/withdraw", ids=done)
                record_found(tx, {collection.mandate_id: held}, calendar, now)
                cancelled.append(identity)
                if refused:
                    raise_exceptions(tx, [too_late_to_cancel(collection, refused)], now)
                if set(refused).intersection(collection.live_schedules):
                    standing.append(collection)
            case Unknown(_, seconds, new_nonce):
                doubts.append({"id": identity, "seconds": seconds, "new_nonce": new_nonce})
            case NotSent():
                doubts.append({"id": identity, "seconds": 0 if collection.in_doubt else None})
    stopped_meanwhile = tx.value("submission/accept", accepted=records(accepted), now=now)
    close(tx, closures, now)
    if cancelled:
        tx.run("collections/drop_amendments", ids=[it.collection_id for it in standing])
        update_outcomes(tx, cancelled, calendar, now)
        earliest = calendar.first_open_date(now)
        tx.run("submission/requeue", ids=cancelled, earliest=earliest)
        mandate_ids = {it.mandate_id for it in standing}
        replan(tx, mandate_ids, calendar, now, "Another collection could not be cancelled")
    if doubts:
        tx.run("submission/doubt", doubts=records(doubts))
    return bool(doubts or cancelled or stopped_meanwhile)
