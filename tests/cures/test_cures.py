"""Nothing sticks: every exception, alert and transfer state is provoked, and then put right."""

import re
import shlex

import pytest

from bacs.core.kinds import ALERT_KINDS, EXCEPTION_KINDS
from bacs.steps.monitor.watcher import watch
from bacs.web.page.actions.catalogue import offer_for

# Each registers its scenarios.
from tests.cures import alerts, money, notices, rent, unpaid  # noqa: F401
from tests.cures.cure import SCENARIOS, Command
from tests.page.visitor import fields_of, text_of, visiting
from tests.support.cli import run_bacs

# The states in which a transfer may rest for good.
FINISHED = ("arrived", "failed", "returned")
PLACEHOLDER = re.compile(r"[A-Z_]+")


def transfer_states(world):
    """As Postgres constrains them."""
    rule = world.value(
        "SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conname = %s",
        "transfers_state_check",
    )
    return re.findall(r"'(\w+)'", rule)


def test_every_kind_has_a_scenario(world):
    kinds = {
        *(("alert", kind) for kind in ALERT_KINDS),
        *(("exception", kind) for kind in EXCEPTION_KINDS),
        *(("transfer state", state) for state in transfer_states(world)),
    }

    covered = {(it.family, it.kind) for it in SCENARIOS}
    assert covered == kinds


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda it: f"{it.kind}-{it.provoke.__name__}")
def test_it_is_put_right_as_its_message_says(world, scenario):
    world.refresh_holidays()
    cure = scenario.provoke(world)
    watch(world.db, {})
    if scenario.family == "transfer state":
        assert scenario.kind in states_now(world)
        told_by = cure.told_by
    else:
        told_by = scenario.kind
    told = messages(world, told_by)
    assert told or not (told_by or cure.says or isinstance(cure, Command)), "nobody was told"
    for words in cure.says:
        assert any(words in message for message in told), f"{words!r} is not in {told}"

    if isinstance(cure, Command):
        cure.first()
        for message in told:
            assert_the_page_can_run_it(world, message, cure, scenario)
            run_bacs(world, *arguments_in(message, cure))
    else:
        cure.remove_cause()
    cure.then()
    watch(world.db, {})

    assert messages(world, told_by) == []
    if scenario.family == "transfer state":
        assert_nothing_is_left_on_the_way(world)
    assert_books_equal_the_banks(world)
    assert messages(world, told_by) == [], "it came back"


def messages(world, kind):
    return [it.message for it in world.alerts() if it.kind == kind] + [
        it.detail for it in world.exceptions() if it.kind == kind
    ]


def arguments_in(message, cure):
    commands = [it for it in re.findall(r"`(bacs [^`]+)`", message) if it.startswith(cure.starts)]
    assert commands, f"there is no `{cure.starts}` in: {message}"
    words = shlex.split(commands[0])[1:]
    blanks = {word for word in words if PLACEHOLDER.fullmatch(word)}
    assert blanks == set(cure.fill), f"`{commands[0]}` does not run as it is printed"
    return [cure.fill.get(word, word) for word in words]


def assert_the_page_can_run_it(world, message, cure, scenario):
    """Its form is filled in from the message, and its preview leaves the command still to run."""
    commands = re.findall(r"`(bacs [^`]+)`", message)
    offer = offer_for(next(it for it in commands if it.startswith(cure.starts)))
    is_an_alert = (cure.told_by or scenario.kind) in ALERT_KINDS
    assert offer or is_an_alert, "every exception's cure is on the page"
    if offer:
        blanks = {name.lower(): value for name, value in cure.fill.items()}
        with visiting(lambda: world.engine) as visitor:
            form = visitor.get(offer.path)
            if "Which one?" in form.text:
                subject = arguments_in(message, cure)[2]
                form = visitor.get(form.url.path, params=fields_of(form) | {"id": subject})
            preview = visitor.submit(form.url, **(fields_of(form) | blanks))
        assert "confirm" in fields_of(preview), text_of(preview)


def states_now(world):
    return {it.state for it in world.sql("SELECT state FROM reporting.transfers")}


def assert_nothing_is_left_on_the_way(world):
    assert states_now(world) <= set(FINISHED)
    assert not [
        it.collection_id
        for it in world.collections()
        if it.status == "collected" and it.funds_status in ("collected", "swept")
    ]


def assert_books_equal_the_banks(world):
    world.reconcile()
    watch(world.db, {})
    for it in world.sql("SELECT * FROM organisations"):
        books = world.balances(it.organisation)
        assert books.get("modulr", 0) == world.sim.modulr.balance(it.modulr_account)
        if it.holding_account:
            assert books.get("holding", 0) == world.sim.griffin.balance(it.holding_account)
