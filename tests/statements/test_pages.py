import io
import re

import openpyxl
import pytest

from bacs.core.money import say_pounds, to_pence
from bacs.web.page import statements, transfers
from tests.page.visitor import text_of, visiting
from tests.statements.bank import credits_to_the_agent
from tests.support.books import item_of
from tests.support.cli import run_bacs

JUNE = "organisation=quay-lets&from=2026-06-01&to=2026-06-30"
TRANSFERS = r'href="/transfers/([^"?]+)"'


@pytest.fixture(scope="module")
def shared_visitor(shared_june):
    with visiting(lambda: shared_june.engine) as visitor:
        yield visitor


@pytest.fixture
def visitor(shared_visitor, june):
    return shared_visitor


@pytest.fixture
def forwards(june):
    return {key: it for key, it in credits_to_the_agent(june).items() if key.startswith("FWD")}


def last_column(visitor, path):
    cells = re.findall(r'"number">(-?)£([\d,.]+)</td>\s*</tr>', visitor.get(path).text)
    return [to_pence(sign + pounds.replace(",", "")) for sign, pounds in cells]


def test_search_finds_a_payout_by_whatever_the_agent_reads_out(visitor, forwards):
    reference, pence = max(forwards.items())

    for query in (reference.lower(), f"BGC {reference} QUAY", say_pounds(pence), reference[:10]):
        assert reference in re.findall(TRANSFERS, visitor.get("/search", params={"q": query}).text)
    assert visitor.links(f"/search?q={reference}", TRANSFERS) == [reference]
    assert "Nothing matches" in visitor.read("/search", q="FWD-%")


def test_search_finds_a_days_payouts_however_the_day_is_said(visitor, forwards):
    tuesdays = sorted(forwards, reverse=True)[:1]

    # Today is Thursday 18 June.
    for query in ("2026-06-16", "16/06/2026", "16/6", "16 June", "Tue 16 Jun 2026", "Tuesday"):
        assert visitor.links(f"/search?q={query}", TRANSFERS)[:1] == tuesdays, query
    for query in ("16.06", "16", "yesterday", "16 June 2025", "31/06/2026"):
        assert visitor.links(f"/search?q={query}", TRANSFERS) == [], query


def test_the_lines_on_every_transfers_page_sum_to_the_banks_figure(june, visitor, forwards):
    sweeps = {it.reference: it.pence for it in june.sim.modulr.payments if "SWP" in it.reference}

    for reference, pence in (forwards | sweeps | credits_to_the_agent(june, "returned")).items():
        *lines, total = last_column(visitor, f"/transfers/{reference}")
        assert sum(lines) == total == pence


def test_a_transfer_of_many_pages_still_adds_up_on_each(june, visitor, monkeypatch):
    ((reference, pence),) = credits_to_the_agent(june, "returned").items()
    *whole, _ = last_column(visitor, f"/transfers/{reference}")
    monkeypatch.setattr(transfers, "PAGE_SIZE", 1)

    assert len(whole) > 1
    for page, line in enumerate(whole, 1):
        shown = last_column(visitor, f"/transfers/{reference}?page={page}")
        assert shown == [line, pence - line, pence]


def test_part_of_a_rent_says_where_the_rest_went(visitor, forwards):
    *_, before, last = sorted(forwards)

    text = visitor.read(f"/transfers/{last}")
    assert f"Part of £3,000.00. £700.00 is still held. More is in {before}" in text


def test_money_kept_for_an_open_claim_is_no_part_of_the_reserve(world):
    world.bank_at_griffin()
    world.mandate()
    world.mandate("G2", start_date="2026-06-08")
    world.run_until("2026-06-10")
    world.sim.modulr.raise_claim([item_of(world, "G1")], pence=200_00)
    world.sim.modulr.raise_claim([item_of(world, "G2")])
    world.reconcile()

    with visiting(lambda: world.engine) as visitor:
        text = visitor.read("/reserves")

    # G2's £950 is at Modulr, and no sweep will bring it.
    assert "quay-lets £950.00 £0.00 £500.00 £1,150.00 £0.00 £300.00 £500.00" in text
    assert "£200.00 short" in text


def test_the_statement_shows_the_balances_and_leads_to_each_forward(visitor, forwards):
    response = visitor.get(f"/statement?{JUNE}")
    text = text_of(response)

    assert "Opening balance £0.00 Rent collected £7,050.55" in text
    assert "Closing balance £500.00" in text
    assert "Kept as the reserve £500.00" in text
    assert set(re.findall(TRANSFERS, response.text)) >= forwards.keys()
    assert "O&#39;Neil &lt;b&gt;" in response.text
    assert "Abbey" not in text
    assert "Opening balance" not in visitor.read("/statement")


def test_the_downloads_are_the_commands_files(june, visitor):
    xlsx, *others = visitor.links(f"/statement?{JUNE}", r'href="(/statement/[^"]+)"')
    command = ("statement", *(f"--{it}" for it in JUNE.split("&")), "--format")

    book = openpyxl.load_workbook(io.BytesIO(visitor.get(xlsx).content))
    assert dict(book["Summary"].values)["Closing balance"] == 500
    for form, link in zip(("xero", "sage"), others, strict=True):
        response = visitor.get(link)
        assert response.text == run_bacs(june, *command, form)
        assert (
            f"quay-lets-2026-06-01-2026-06-30-{form}.csv" in response.headers["Content-Disposition"]
        )


def test_too_long_a_statement_gives_the_command_instead(visitor, monkeypatch):
    monkeypatch.setattr(statements, "MOST_LINES", 5)

    assert "bacs statement --organisation quay-lets" in visitor.read(f"/statement?{JUNE}")
    assert visitor.get(f"/statement/xlsx?{JUNE}").status_code == 422


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/statement?organisation=quay", 422, "There is no organisation 'quay'"),
        ("/statement?organisation=abbey&from=2026-07-02&to=2026-07-01", 422, "is after its last"),
        ("/statement?organisation=abbey&from=June", 422, "from:"),
        ("/statement?organisation=abbey&to=0001-01-01", 200, "Nothing was collected"),
        ("/statement?organisation=abbey&from=0001-01-01&to=9999-12-31", 200, "£999.00"),
        (f"/statement?{JUNE}&page=0", 422, "page:"),
        (f"/statement?{JUNE}&page=9", 200, "Page 9 of 1"),
        (f"/statement/pdf?{JUNE}", 422, "form:"),
        (f"/statement/xero?{JUNE}&part=2", 404, "no part 2"),
        ("/transfers/FWD-000000-000001", 404, "There is no transfer"),
    ],
)
def test_odd_input_is_explained(visitor, path, status, words):
    response = visitor.get(path)

    assert response.status_code == status
    assert words in text_of(response)
