import io
import unicodedata
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from bacs.core.calendar import MonthEndPolicy
from bacs.core.errors import BacsError
from bacs.core.mandates import MANDATE_ID, WEEKS, Frequency, MandateRow, MandateStatus
from bacs.core.money import ITEM_LIMIT_PENCE, to_pounds
from bacs.files.exports import write_csv, write_xlsx

SUMMER_NIGHT = datetime(2026, 6, 30, 23, 30, tzinfo=UTC)


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (None, ""),
        (True, "true"),
        (-5, "-5"),
        (Decimal("-12.50"), "-12.50"),
        (Decimal("1E+3"), "1000"),
        (date(2026, 1, 9), "2026-01-09"),
        (SUMMER_NIGHT, "2026-07-01T00:30:00+01:00"),
        ("O'Neil, Ann", '"O\'Neil, Ann"'),
        *((text, f"'{text}") for text in ("=1+1", "+44", "-5", "@A1", "\tx", " =1", "'=1")),
    ],
)
def test_csv_values(value, written):
    out = io.StringIO()
    assert write_csv(out, ["n", "value"], iter([(1, value)])) == 1
    assert out.getvalue() == f"n,value\r\n1,{written}\r\n"


def test_xlsx_values(tmp_path):
    values = ["=1+1", "#N/A", "007", "a\0b\uffff", None, True, Decimal("-12.50"), 10**17 + 1]
    path = tmp_path / "out.xlsx"

    assert write_xlsx(path, "in/out", ["value"], ([v] for v in [*values, SUMMER_NIGHT])) == 9

    *cells, (instant,) = load_workbook(path)["in out"].iter_rows(min_row=2)
    assert [(cell.value, cell.data_type, cell.number_format) for (cell,) in cells] == [
        ("=1+1", "s", "@"),
        ("#N/A", "s", "@"),
        ("007", "s", "@"),
        ("a\ufffdb\ufffd", "s", "@"),
        (None, "n", "General"),
        (True, "b", "General"),
        (-12.5, "n", "0.00"),
        ("100000000000000001", "s", "@"),
    ]
    assert instant.value.isoformat() == "2026-07-01T00:30:00"


def test_too_many_rows_leave_the_earlier_file_as_it_was(tmp_path, monkeypatch):
    monkeypatch.setattr("bacs.files.exports.MAX_SHEET_ROWS", 2)
    path = tmp_path / "out.xlsx"
    assert write_xlsx(path, "report", ["n"], [[1], [2]]) == 2
    earlier = path.read_bytes()

    with pytest.raises(BacsError, match="A sheet holds 2 rows"):
        write_xlsx(path, "report", ["n"], [[1], [2], [3]])

    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == earlier


def test_a_missing_folder_is_explained(tmp_path):
    with pytest.raises(BacsError, match=r"Cannot write .*No such file"):
        write_xlsx(tmp_path / "absent" / "out.xlsx", "report", ["n"], [])


TEXTS = (
    st.text(st.sampled_from("'\"=+-@,; 0") | st.characters(categories=["L"]), max_size=12)
    .map(lambda text: unicodedata.normalize("NFC", text).strip())
    .filter(bool)
)


@st.composite
def mandates(draw):
    frequency = draw(st.sampled_from(Frequency))
    start = draw(st.dates(date(2000, 1, 1), date(2100, 12, 31)))
    return MandateRow(
        0,
        draw(st.from_regex(MANDATE_ID, fullmatch=True)),
        draw(TEXTS),
        draw(TEXTS),
        draw(TEXTS),
        draw(st.integers(1, ITEM_LIMIT_PENCE)),
        frequency,
        None if frequency in WEEKS else draw(st.integers(1, 31)),
        start,
        draw(st.none() | st.dates(start, date(2100, 12, 31))),
        draw(st.none() | st.sampled_from(MandateStatus)),
        draw(st.none() | st.sampled_from(MonthEndPolicy)),
    )


@seed(1)
@settings(deadline=None, max_examples=50, suppress_health_check=list(HealthCheck))
@given(st.lists(mandates(), min_size=1, max_size=5))
def test_an_exported_list_imports_unchanged(read, tmp_path, book):
    columns = [name.removesuffix("_pence") for name in MandateRow._fields[1:-2]]
    rows = [row._replace(amount_pence=to_pounds(row.amount_pence))[1:-2] for row in book]
    out, path = io.StringIO(), tmp_path / "out.xlsx"
    write_csv(out, columns, rows)
    write_xlsx(path, "mandates", columns, rows)

    expected = [row._replace(row=number) for number, row in enumerate(book, 2)]
    assert read(out.getvalue()) == expected
    assert read(path.read_bytes()) == expected
