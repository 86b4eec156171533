import pytest
import typer.main

from bacs.cli import app as cli
from bacs.core.dags import SUBMITTER
from bacs.db import connect
from bacs.steps import organisations
from bacs.steps.approvals import approving
from bacs.steps.attention import Discrepancy, raise_exceptions
from bacs.steps.cures import CLOSE
from bacs.steps.funds.balances import funds_lock
from bacs.steps.mandates import amending, changes
from bacs.web.page.actions.catalogue import ACTIONS
from tests.page.visitor import contents, fields_of, text_of

SUSPEND, AMEND, ADD = (
    f"/actions/{name}?id=G1" for name in ("mandates-suspend", "mandates-amend", "collections-add")
)
ONE_OFF = {"amount": "£1,200.50", "date": "2026-06-15", "reference": "Keys"}


def actions(world):
    rows = world.sql("SELECT action, done_by, reason FROM reporting.actions ORDER BY action_id")
    return [tuple(row) for row in rows if row.done_by != "an operator"]


@pytest.mark.parametrize("action", ACTIONS.values(), ids=ACTIONS)
def test_each_form_is_a_command_and_each_field_one_of_its_flags(action):
    group, name, *variant = action.command.split()
    command = typer.main.get_command(cli).commands[group].commands[name]

    flags = {flag for parameter in command.params for flag in parameter.opts}
    assert {*variant, *(f"--{field.name}" for field in action.fields)} <= flags


def test_a_preview_changes_nothing_and_confirming_does_just_what_it_showed(world, visitor):
    world.mandate()
    before = contents(world)

    preview = visitor.submit(AMEND, amount="1000", **{"from": "2026-09-01"})

    shown = text_of(preview)
    assert "Mon 3 Aug 2026 £950.00 £950.00 Tue 1 Sep 2026 £950.00 £1,000.00" in shown
    assert "the payer is debited £450.00 more" in shown
    assert contents(world) == before

    done = visitor.confirm(preview, reason="Annual review")

    page = visitor.read(done.headers["Location"])
    assert page.startswith("Done G1: From Tue 1 Sep 2026: ")
    assert "Tue 1 Sep 2026 £1,000.00" in page
    assert page.count("£950.00 → £1,000.00") == 3, "the receipt, the history and the terms"
    assert actions(world) == [("mandates amend", "maria", "Annual review")]
    assert visitor.dags.woken_by == []


def test_a_second_submit_changes_nothing_even_after_the_first_was_undone(world, visitor):
    world.mandate()
    preview = visitor.submit(SUSPEND)
    assert "Status Active → Suspended" in text_of(preview)
    first = visitor.confirm(preview)
    changes.resume(world.db, "G1", "tom")

    second = visitor.confirm(preview)

    assert second.headers["Location"] == first.headers["Location"]
    assert world.mandate_status() == "active"
    assert [it[0] for it in actions(world)] == ["mandates suspend", "mandates resume"]


def test_a_one_off_is_previewed_without_the_id_that_it_will_never_have(world, visitor):
    world.mandate()
    one, other = visitor.submit(ADD, **ONE_OFF), visitor.submit(ADD, **ONE_OFF)
    assert "A new collection: one-off Keys, £1,200.50 on Mon 15 Jun 2026" in text_of(one)

    assert [visitor.confirm(it).status_code for it in (one, other)] == [303, 409]
    assert world.collection().amount_pence == 1200_50


def test_a_debit_more_than_a_year_off_can_be_confirmed(world, visitor):
    world.mandate()

    visitor.act(ADD, **ONE_OFF | {"date": "2027-09-15"})
    visitor.act("/actions/collections-amend?id=G1-2027-09-01-1M", amount="900")

    assert [it.amount_pence for it in world.collections()] == [900_00, 1200_50]


def test_what_a_person_types_never_passes_for_a_command(world, visitor):
    world.mandate()
    typed = "`bacs mandates resume G1`"
    preview = visitor.submit(ADD, **ONE_OFF | {"reference": typed})

    done = visitor.confirm(preview, reason=f"She said {typed}").headers["Location"]

    assert f"Reason: She said {typed}." in visitor.read(done)
    assert "Resume" not in visitor.read(done)
    assert f"One-off {typed}" in visitor.read(f"/collections/{world.collection().collection_id}")


@pytest.mark.parametrize("change", ["another's change", "a cut-off", "an edit", "another user"])
def test_a_stale_confirmation_is_refused_with_a_fresh_preview(world, visitor, change):
    world.mandate()
    world.at("2026-05-28 06:00").collect()
    preview = visitor.submit(AMEND, amount="1000", **{"from": "2026-06-01"})
    edits = {"amount": "1100"} if change == "an edit" else {}
    if change == "another's change":
        amending.amend(world.db, "G1", world.today, "tom", amount_pence=975_00)
    elif change == "a cut-off":
        world.at("2026-05-28 15:30")
    elif change == "another user":
        visitor.headers["User"] = "tom"
        edits = {"token": visitor.token()}
    before = contents(world)

    refused = visitor.confirm(preview, **edits)

    assert (refused.status_code, "fresh preview" in text_of(refused)) == (409, True)
    assert contents(world) == before
    assert visitor.confirm(refused).status_code == 303


def test_a_change_with_a_cut_off_ahead_wakes_the_submitter_or_says_why_not(world, visitor):
    world.mandate()
    world.at("2026-05-28 06:00").collect()
    world.at("2026-05-28 15:20")
    assert "The next debit is £950.00 on Mon 1 Jun 2026, booked" in visitor.read("/mandates/G1")

    assert "bacs_submit_collections has been started" in visitor.act(SUSPEND)
    assert visitor.dags.woken_by == ["maria"]
    world.submit()
    assert world.debits() == []

    visitor.dags.set(SUBMITTER, is_paused=True)
    assert "Unpause and trigger it" in visitor.act("/actions/mandates-resume?id=G1")


def test_each_lever_is_offered_where_it_applies_and_works(world, visitor):
    def use(path, title, nth=0, **fields):
        return visitor.act([to for it, to in visitor.offered(path) if it == title][nth], **fields)

    world.mandate(start_date="2026-05-27")
    page = "/mandates/G1"

    assert "is released for Wed 10 Jun 2026" in use(page, "Release", date="2026-06-10")
    assert "Mon 29 Jun 2026 £900.00" in use(page, "Amend", 1, amount="900")
    assert "Mon 27 Jul 2026 £950.00" not in use(page, "Skip", 3)
    assert "Mon 27 Jul 2026 £950.00" in use(page, "Undo a skip")
    assert "£1,200.50 Mon 15 Jun 2026" in use(page, "Add a one-off", **ONE_OFF)
    assert "£1,200.50 is withdrawn" in use(page, "Withdraw")
    rise = {"from": "2026-09-27", "amount": "9500"}
    assert "Something waits for approval" in use(page, "Change the rent", **rise)
    assert "Something waits for approval" not in use(page, "Approve")
    assert "£9,500.00 → £950.00" in use(page, "Withdraw a change")
    assert "Active → suspended" in use(page, "Suspend")
    assert "Suspended → active" in use(page, "Resume")
    assert "The payer needs a new mandate" in use(page, "Cancel the mandate")
    assert {by for _, by, _ in actions(world)} == {"maria"}


def test_the_author_of_a_change_cannot_approve_it_where_a_second_person_must(world, visitor):
    organisations.change(world.db, "quay-lets", second_person=True)
    world.mandate()
    visitor.act(AMEND, amount="9500", **{"from": "2026-09-01"})

    refused = visitor.submit("/actions/mandates-approve?id=G1")

    assert (refused.status_code, "needs a second person" in text_of(refused)) == (422, True)
    assert "confirm" not in fields_of(refused)


def test_approving_a_file_shows_all_that_waits_from_every_import_of_its_name(
    world, visitor, monkeypatch
):
    world.mandates(2)
    world.mandate("G1", amount="9500")
    world.at("2026-05-26 09:00").mandate("G2", amount="95000")

    preview = visitor.submit("/actions/mandates-approve-import?id=mandates.csv")
    assert all(it in text_of(preview) for it in ("£9,500.00", "£95,000.00"))
    with monkeypatch.context() as too_many_to_show:
        too_many_to_show.setattr(approving, "_MOST_LISTED", 1)
        assert "2 imports of" in text_of(visitor.confirm(preview))
    visitor.confirm(preview)

    assert visitor.dags.woken_by == ["maria"]
    world.at("2026-05-27 06:00").collect()
    assert world.statuses() == ["submitted", "submitted"]


def test_bad_input_is_explained_in_the_forms_own_words_and_kept(world, visitor):
    world.mandate()
    expected = [
        ({"from": ""}, "Fill in “From”."),
        ({"from": "1 March"}, "“From” takes a date such as 2026-06-01, not '1 March'."),
        ({"amount": "9,50"}, "“New amount” takes pounds"),
        ({"amount": "1e3"}, "“New amount” takes pounds"),
        ({"day": "-1"}, "takes a whole number"),
        ({"frequency": "daily"}, "takes one of"),
        ({"reason": "x" * 501}, "up to 500 characters"),
        ({"reason": "a\0b"}, "null character"),
        ({"amount": "-5"}, "£"),
        ({"from": "9999-12-31", "amount": "5"}, "9999"),
        ({}, "Say what changes, with “New amount”, “New day of the month” or “New frequency”."),
    ]
    for fields, words in expected:
        response = visitor.submit(AMEND, **({"from": "2026-09-01"} | fields))
        assert (response.status_code, words in text_of(response)) == (422, True), fields
    assert fields_of(response)["from"] == "2026-09-01"
    undo = visitor.submit("/actions/mandates-skip-undo?id=G1", **{"from": "9999-12-31"})
    assert (undo.status_code, "9999-12-31 cannot be right" in text_of(undo)) == (422, True)
    for name in (*ACTIONS, "unknown"):
        if name != "mandates-approve-import":
            assert visitor.get(f"/actions/{name}?id={'9' * 30}").status_code == 404, name
    assert actions(world) == []


def test_an_exception_about_someone_elses_mandate_can_be_closed(world, visitor):
    found = Discrepancy("unmatched", "unmatched:1", f"Not ours. Run {CLOSE}.", mandate_id="G9")
    with world.db.writing() as tx:
        raise_exceptions(tx, [found], world.db.now())
    ((_, address),) = visitor.offered("/attention")

    assert "No exception is open" in visitor.act(address, reason="The old system's")


def test_an_action_never_waits_for_a_run_while_it_holds_the_write_lock(world, visitor):
    address = "/actions/funds-undo?id=quay-lets"
    adjustment = {"amount": "-5", "account": "modulr", "reference": "FEE"}
    preview = visitor.submit("/actions/funds-adjust?id=quay-lets", **adjustment)
    assert "At Modulr £0.00 → -£5.00" in text_of(preview)
    visitor.confirm(preview)

    with connect(world.engine) as run, run.exclusively(funds_lock("quay-lets")):
        busy = visitor.submit(address, reference="FEE")

    assert (busy.status_code, "Try again in a moment" in text_of(busy)) == (503, True)
    visitor.act(address, reference="FEE")
    assert world.balances() == {}
