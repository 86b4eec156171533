"""What a run of the submitter does for one mandate, and what Modulr does by itself."""

from tests.simulation.model.days import day_of


class Unhindered:
    """Tells which steps of a run got through. With no fault, all do."""

    def cancelled(self, instalment, day):
        return True

    def booked(self, instalment, day):
        return True

    def closed(self, instalment, why):
        return True


def submit(mandate, now, run):
    """A fault can leave a step undone, and `run` says which. It can never add or alter one.

    Returns the dates of debits that a person must now be told could not be stopped.
    """
    unwanted, unsent = mandate.unwanted(), mandate.unsent()
    for name in unwanted:
        day, sent = mandate.booked[name]
        if run.cancelled(sent, day):
            del mandate.booked[name]
    for it in unsent:
        if it.name not in mandate.booked and mandate.heard == "active":
            _send(mandate, it, now, run)
    if not isinstance(run, Unhindered):
        mandate.in_doubt |= bool(unwanted or unsent)
        # With no look-up to say otherwise, it must warn that these may be debited.
        mandate.unstoppable |= {day for day in mandate.gone_unseen if mandate.days.gone(day, now)}
        return []
    mandate.in_doubt = False
    if mandate.heard == mandate.at_modulr:
        mandate.gone_unseen.clear()
    to_report, mandate.unreported = regretted(mandate, now), {}
    return to_report


def regretted(mandate, now):
    """The dates of the unreported debits that are not wanted again, as after a resumption."""
    unreported = mandate.unreported.items()
    return [day for name, day in unreported if mandate.is_regretted(mandate.recorded[name], now)]


def _send(mandate, it, now, run):
    days = mandate.days
    day = max(days.roll(it.told), days.earliest(now))
    if not days.in_window(day, now):
        return
    if mandate.other_system_until and mandate.other_system_until >= min(day_of(now), it.told):
        why = "rejected"
    elif mandate.is_too_late(it, day):
        why = "missed"
    elif mandate.at_modulr != "active":
        why = "rejected"
    elif run.booked(it, day):
        mandate.booked[it.name] = (day, it)
        return
    else:
        why = None
    # With no look-up to show the cause of a refusal, it is simply too late.
    may_be_missed = mandate.is_too_late(it, day) or _is_asked_for_already(mandate, it, day, now)
    if why and run.closed(it, why):
        mandate.lapsed[it.name] = why
    elif may_be_missed and run.closed(it, "missed"):
        mandate.lapsed[it.name] = "missed"


def _is_asked_for_already(mandate, it, day, now):
    """Of two late instalments the first takes the date, even if its request goes unanswered."""
    days, unsent = mandate.days, mandate.unsent()
    if not (it.nominal and days.roll(it.told) < day == days.earliest(now)):
        return False
    return any(
        other.nominal and days.roll(other.told) < day and not mandate.is_too_late(other, day)
        for other in unsent[: unsent.index(it)]
    )


def change_at_modulr(mandate, status, now):
    """A cancelled mandate takes with it whatever has yet to go to Bacs."""
    mandate.at_modulr = status
    if status == "cancelled":
        for name, (day, _) in list(mandate.booked.items()):
            if not mandate.days.gone(day, now):
                _lose_at_modulr(mandate, name)
                mandate.gone_unseen.add(day)


def hear_of_cancellations(mandate):
    """The pipeline takes a schedule that someone else cancelled as booked, until it reconciles."""
    while mandate.cancelled_unheard:
        _lose_at_modulr(mandate, mandate.cancelled_unheard.pop())


def _lose_at_modulr(mandate, name):
    del mandate.booked[name]
    if name in mandate.recorded:
        mandate.lapsed.setdefault(name, "cancelled at Modulr")


def follow_holidays(mandate, now):
    """Bacs takes a debit for a new holiday on the next working day."""
    for name, (day, sent) in mandate.booked.items():
        mandate.booked[name] = (mandate.days.roll(day), sent)
    if mandate.other_system_until:
        mandate.other_system_until = mandate.days.roll(mandate.other_system_until)
    mandate.replan(now, only_dates=True)
