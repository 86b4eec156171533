import csv
import io
import json
import os
from datetime import date, timedelta
from unittest import mock

import openpyxl
import pytest

from bacs.core.money import to_pence
from bacs.steps.statements import layouts
from bacs.steps.statements.reading import read_statement
from tests.statements.bank import credits_to_the_agent
from tests.support.cli import RefusedError, run_bacs
from tests.support.unpaid import bounce
from tests.support.webhooks import outcome
from tests.support.world import ACCOUNT, HOLDING

JUNE = ("--from", "2026-06-01", "--to", "2026-06-30")
PAYER = '=Zoë "Z", O\'Neil <b>'


def bacs_statement(world, *arguments, organisation="quay-lets"):
    """As a member of the data team."""
    with mock.patch.dict(os.environ, PGOPTIONS="-c role=bacs_reader"):
        return run_bacs(world, "statement", "--organisation", organisation, *arguments)


def read(world, first="2026-06-01", last="2026-06-30"):
    with world.db.reading() as tx:
        it = read_statement(tx, "quay-lets", *(date.fromisoformat(str(d)) for d in (first, last)))
        return it, list(it.lines())


def test_every_figure_is_what_happened_at_the_banks(june):
    it, _ = read(june)
    paid = credits_to_the_agent(june)
    returned = sum(credits_to_the_agent(june, "returned").values())
    by_hand = paid.pop("URGENT/1")

    assert dict(it.movements) == {
        "Opening balance": 0,
        "Rent collected": 7050_55,
        "Returned unpaid": -1100_00,
        "Indemnity claims": -1000_00,
        "Claims cancelled": 800_00,
        "Refunded to payers": -50_00,
        "Forwarded to the agent": -sum(paid.values()) - returned,
        "Forwards returned": returned,
        "Paid to the agent by hand": -by_hand,
        "Closing balance": 500_00,
    }
    at_the_banks = june.sim.modulr.balance(ACCOUNT) + june.sim.griffin.balance(HOLDING)
    assert it.closing_pence == at_the_banks - 200_00, "all that is there, less the open claim"
    assert [pence for _, pence in it.standing] == [500_00, 0, 500_00]


def test_each_line_names_its_payer_or_its_payment(june):
    _, lines = read(june)
    said = [(it.title, it.mandate_id or it.bank_reference, it.amount_pence) for it in lines]

    assert set(said) >= {
        ("Rent collected", "G3", 700_00),
        ("Returned unpaid", "G3", -700_00),
        ("Indemnity claim", "G2", -200_00),
        ("Claim cancelled", "G4", 800_00),
        ("Refunded to the payer", "G5", -50_00),
        ("Paid to the agent by hand (reversed)", "URGENT/1", 210_00),
        *(
            ("Forwarded to the agent", reference, -pence)
            for reference, pence in credits_to_the_agent(june).items()
            if reference != "URGENT/1"
        ),
    }
    assert all(it.reason for it in lines if it.kind in ("return", "claim"))


def test_each_day_opens_where_the_last_closed_and_no_line_is_lost_between_them(june):
    balance, every_line = 0, []
    for day in (date(2026, 6, 1) + timedelta(days) for days in range(19)):
        it, lines = read(june, day, day)
        assert it.opening_pence == balance
        for line in lines:
            balance += line.amount_pence
            assert line.balance_pence == balance
        assert it.closing_pence == balance
        every_line += lines

    assert every_line == read(june)[1]


def test_rent_on_its_way_is_told_apart_from_the_reserve(june):
    it, _ = read(june, last="2026-06-03")
    assert [pence for _, pence in it.standing] == [0, it.closing_pence, 500_00]

    it, _ = read(june, last="2026-06-04")
    assert [pence for _, pence in it.standing] == [500_00, 2450_55, 500_00]


def test_late_news_goes_on_the_next_statement_and_a_shortfall_is_called_one(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-06-05")
    first_week = ("--from", "2026-06-01", "--to", "2026-06-07")
    sent = bacs_statement(world, *first_week)

    # Still the 7th in UTC.
    world.at("2026-06-08 00:30").land(outcome(world, "FAILED"))
    world.apply_landed()

    assert bacs_statement(world, *first_week) == sent
    it, (line,) = read(world, first="2026-06-08")
    assert (it.opening_pence, line.title, it.closing_pence) == (500_00, "Returned unpaid", -450_00)
    assert it.standing[:2] == [("Kept as the reserve", 0), ("Owed by the agent", 450_00)]

    for pounds in ("450", "-50"):
        run_bacs(
            world,
            "funds",
            "from-agent",
            "quay-lets",
            f"--amount={pounds}",
            f"--reference=R{pounds}",
        )
    assert [(it.title, it.balance_pence) for it in read(world, first="2026-06-08")[1][1:]] == [
        ("Paid in by the agent", 0),
        ("Paid back to the agent", -50_00),
    ]


def test_retried_rent_is_shown_each_time_it_is_presented_and_is_paid_out_once(world):
    world.bank_at_griffin()
    bounce(world, retries=1)
    world.run_until("2026-06-18")

    _, lines = read(world)
    due = "due Mon 1 Jun 2026"
    assert [(it.title, it.detail, it.balance_pence) for it in lines] == [
        ("Rent collected", due, 950_00),
        ("Returned unpaid", f"{due} (Refer to payer: usually too little in the account)", 0),
        ("Rent collected", f"{due}, debited Thu 11 Jun 2026", 950_00),
        ("Forwarded to the agent", "", 500_00),
    ]
    paid = world.sql("SELECT transfer_reference, amount_pence FROM reporting.remittances")
    assert paid == list(credits_to_the_agent(world).items())


def test_a_posting_made_while_it_is_being_read_is_left_for_the_next_reading(world):
    world.mandate()
    world.run_until("2026-06-04")

    with world.db.reading() as tx:
        it = read_statement(tx, "quay-lets", date(2026, 6, 1), date(2026, 6, 30))
        refund = (world.collection().collection_id, "--from", "modulr", "--reference", "R")
        run_bacs(world, "funds", "refund", *refund, "--amount", "5")
        assert [line.balance_pence for line in it.lines()] == [it.closing_pence] == [950_00]


def test_the_workbook_adds_up_and_keeps_names_as_text(june, tmp_path):
    bacs_statement(june, *JUNE, "--output", tmp_path / "june.xlsx")
    book = openpyxl.load_workbook(tmp_path / "june.xlsx")

    assert dict(book["Summary"].values)["Closing balance"] == 500
    _, opening, *lines, closing = book["Lines"].values
    assert (opening[-1], sum(to_pence(str(it[-2])) for it in lines), closing[-1]) == (
        0,
        500_00,
        500,
    )
    paid = dict.fromkeys(credits_to_the_agent(june), 0)
    for reference, state, *_, pounds in list(book["Payouts"].values)[1:]:
        if state != "returned":
            paid[reference] += to_pence(str(pounds))
    assert paid == credits_to_the_agent(june)
    names = [cell for sheet in book for row in sheet for cell in row if cell.value == PAYER]
    assert {cell.data_type for cell in names} == {"s"}


@pytest.mark.parametrize(
    ("form", "header"),
    [("xero", "Date,Amount,Payee,Description,Reference"), ("sage", "Date,Description,Amount")],
)
def test_a_file_for_accounts_has_only_money_that_moved(june, tmp_path, form, header):
    bacs_statement(june, *JUNE, "--format", form, "--output", tmp_path / "june.csv")
    text = (tmp_path / "june.csv").read_bytes().decode()
    rows = list(csv.DictReader(io.StringIO(text)))

    assert text.startswith(f"{header}\r\n")
    assert [(row["Date"], to_pence(row["Amount"])) for row in rows] == [
        (f"{it.day.day:02}/06/2026", it.amount_pence) for it in read(june)[1]
    ]
    assert any(cell.startswith(f"'{PAYER}") for row in rows for cell in row.values())
    assert all(reference in text for reference in credits_to_the_agent(june))


def test_a_long_statement_is_split_into_files_that_xero_will_take(june, tmp_path, monkeypatch):
    _, *whole = bacs_statement(june, *JUNE, "--format", "xero").splitlines()
    monkeypatch.setattr(layouts, "XERO_LINES", len(whole) - 1)

    with pytest.raises(RefusedError, match="2 numbered files"):
        bacs_statement(june, *JUNE, "--format", "xero")
    bacs_statement(june, *JUNE, "--format", "xero", "--output", tmp_path / "june.csv")

    written = {it.name: it.read_text("utf-8").splitlines()[1:] for it in tmp_path.iterdir()}
    assert written == {"june-1-of-2.csv": whole[:-1], "june-2-of-2.csv": whole[-1:]}


def test_one_agent_never_sees_anothers_tenants(june):
    abbeys = json.loads(bacs_statement(june, *JUNE, "--format", "json", organisation="abbey"))

    assert {line["Payer"] for line in abbeys} == {None, "Abbey's tenant"}
    assert "Abbey" not in bacs_statement(june, *JUNE)


def test_a_tenant_who_was_with_the_wrong_agent_is_no_longer_named_to_them(world):
    world.add_organisation("abbey", "A200")
    world.mandate(payer_name="Abbey's tenant")
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 09:00").land(outcome(world, "SUCCESS"))
    world.apply_landed()

    run_bacs(world, "mandates", "move", "G1", "--organisation", "abbey")

    _, lines = read(world)
    assert [(it.amount_pence, it.payer_name, it.payer_reference) for it in lines] == [
        (950_00, None, None),
        (-950_00, None, None),
    ]
    assert "Abbey's tenant" in bacs_statement(world, *JUNE, "--format=csv", organisation="abbey")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--organisation quay-let", "no organisation 'quay-let'. Did you mean 'quay-lets'"),
        ("--from 2026-07-01", "is after its last"),
        ("--format xlsx", "needs a file"),
        ("--format xero --output june.xlsx", "does not suit"),
        ("--output nowhere/june.xlsx", "Cannot write"),
    ],
)
def test_a_bad_request_is_explained(june, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)

    with pytest.raises(RefusedError, match=message):
        bacs_statement(june, *JUNE, *arguments.split())

    assert list(tmp_path.iterdir()) == []
