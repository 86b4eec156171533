import csv
import io
import json

import openpyxl
import pytest

from bacs.core.errors import BacsError
from bacs.steps import reports


def as_json(bacs, *arguments):
    return json.loads(bacs("report", *arguments, "--format", "json"))


@pytest.mark.parametrize("view", reports.DATED_BY)
def test_every_view_exports_in_every_format(bacs, tmp_path, view):
    rows = as_json(bacs, view)
    for extension in ("csv", "json", "xlsx", "txt"):
        bacs("report", view.replace("_", "-"), "--output", tmp_path / f"out.{extension}")

    assert json.loads((tmp_path / "out.json").read_text("utf-8")) == rows
    header, *lines = csv.reader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig")))
    assert (header, len(lines)) == (list(rows[0]), len(rows))
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active.max_row == len(rows) + 1


@pytest.mark.parametrize("view", [view for view, column in reports.DATED_BY.items() if column])
def test_days_are_chosen_by_the_documented_column(bacs, view):
    column, everything = reports.DATED_BY[view], as_json(bacs, view)
    day = everything[-1][column][:10]

    def those(keep):
        return [row for row in everything if keep(row[column][:10])]

    assert as_json(bacs, view, "--from", day, "--to", day) == those(lambda d: d == day)
    assert as_json(bacs, view, "--to", day) == those(lambda d: d <= day)
    assert as_json(bacs, view, "--from", "9999-12-31") == []


@pytest.mark.parametrize("view", sorted(reports.DATED_BY.keys() - {"calendar"}))
def test_an_organisation_gets_all_its_own_rows_and_no_others(bacs, view):
    everything = as_json(bacs, view)

    for name in ("quay-lets", "new-agent"):
        own = [row for row in everything if row["organisation"] == name]
        assert as_json(bacs, view, "--organisation", name.upper()) == own


def test_days_and_times_are_londons_and_a_list_is_readable(bacs):
    text = bacs("report", "mandate-history", "--from", "2026-06-09", "--format", "csv")

    (resumed,) = csv.DictReader(io.StringIO(text))
    assert resumed["changed_at"] == "2026-06-09T00:30:00+01:00"
    assert resumed["passed_over"] == "2026-06-01"


def test_users_text_stays_text(bacs, books, tmp_path):
    assert books.formula in bacs("report", "mandates")
    assert as_json(bacs, "mandates")[0]["payer_name"] == books.formula

    (credit,) = csv.DictReader(io.StringIO(bacs("report", "expected-credits", "--format", "csv")))
    assert (credit["payer_name"], credit["reference"]) == ("'@BOROUGH", "'+HOUSING")

    bacs("report", "mandates", "--output", tmp_path / "book.XLSX")
    reference, payer = openpyxl.load_workbook(tmp_path / "book.XLSX").active["C2:D2"][0]
    assert (reference.value, payer.value, payer.data_type) == ("007", books.formula, "s")


@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.xlsx"])
def test_a_failure_part_way_leaves_the_old_file_and_nothing_else(bacs, tmp_path, monkeypatch, name):
    def cut_short(*arguments, rows=reports.rows):
        yield from rows(*arguments)
        raise BacsError("The connection was lost.")

    monkeypatch.setattr(reports, "rows", cut_short)
    (tmp_path / name).write_text("yesterday's")

    with pytest.raises(BacsError, match="connection was lost"):
        bacs("report", "ledger", "--output", tmp_path / name)

    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "yesterday's"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("rent", "Choose from: actions, alerts, .*daily-reconciliation"),
        ("balances --from 2026-06-01", "takes no --from"),
        ("ledger --from 2026-06-02 --to 2026-06-01", "is after"),
        ("ledger --organisation quay-let --output out.csv", "Did you mean 'quay-lets'"),
        ("calendar --organisation abbey", "There is no organisation 'abbey'"),
        ("ledger --organisation=", "There is no organisation ''"),
        ("ledger --format xlsx", "needs a file"),
        ("ledger --output out.pdf", "Give --format"),
        ("ledger --output out.xlsx --format csv", "does not suit"),
        ("ledger --output nowhere/out.csv", "Cannot write"),
        ("ledger --output . --format csv", "not an ordinary file"),
    ],
)
def test_a_bad_request_is_explained(bacs, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)

    with pytest.raises(BacsError, match=message):
        bacs("report", *arguments.split())

    assert list(tmp_path.iterdir()) == []
