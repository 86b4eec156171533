import io
from datetime import date, datetime, time
from zipfile import ZipFile

import pytest
from openpyxl import Workbook


def workbook(*sheets):
    """Each sheet is a list of rows. A cell is a value, or a value and its number format."""
    book = Workbook()
    for index, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Tab {index}")
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                content, style = value if isinstance(value, tuple) else (value, None)
                cell = sheet.cell(row, column, content)
                cell.number_format = style or cell.number_format
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def edited(content, old, new):
    """Write XML that openpyxl will not."""
    out = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(out, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


@pytest.mark.parametrize(
    ("column", "cell", "field", "value"),
    [
        ("amount", 1275.5, "amount_pence", 127550),
        ("amount", 1100.0000000000002, "amount_pence", 110000),
        ("amount", (950, "[$£-809]#,##0.00;[Red]-[$£-809]#,##0.00"), "amount_pence", 95000),
        ("amount", (950, '_-"£"* #,##0.00_-;_-"£"* "-"??_-;_-@_-'), "amount_pence", 95000),
        ("amount", "£1,275.50", "amount_pence", 127550),
        ("reference", (4417720, "0000000000"), "reference", "0004417720"),
        ("reference", 123456789012, "reference", "123456789012"),
        ("payer_name", "'=1", "payer_name", "'=1"),
        ("start_date", date(2026, 2, 3), "start_date", date(2026, 2, 3)),
        ("collection_day", 28, "collection_day", 28),
    ],
)
def test_cells(read, table, column, cell, field, value):
    (row,) = read(workbook(table({column: cell})))
    assert getattr(row, field) == value


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [
        ("amount", 1.275, "not a whole number of pence"),
        ("amount", (950, "[$€-407]#,##0.00"), "not pounds"),
        ("amount", (950, '"$"#,##0.00'), "not pounds"),
        ("amount", (0.5, "0%"), "not pounds"),
        ("amount", True, "not an amount"),
        ("payer_name", "#N/A", "a spreadsheet error"),
        ("status", '="suspended"', "a formula with no saved result"),
        ("reference", 1.234567890123457e17, "may not be what was typed"),
        ("mandate_id", (12000, "0.00E+00"), "may not be what was typed"),
        ("reference", date(2026, 3, 1), "is a date"),
        ("start_date", datetime.combine(date(2026, 3, 1), time(23)), "has a time of day"),
    ],
)
def test_refused_cells(refusal, table, column, cell, cause):
    _, fault = refusal(workbook(table({column: cell}))).splitlines()
    assert fault.startswith(f"  row 2, {column}: ")
    assert cause in fault


def test_a_number_cell_says_nothing_of_how_text_amounts_are_written(refusal, table):
    content = workbook(table({"amount": 950.25}, {"amount": "1,275"}))
    assert "row 3, amount: '1,275' is ambiguous" in refusal(content)


def test_formulas_give_their_saved_results(read, table):
    content = workbook(table({}, {"amount": "=900+75", "end_date": '=""'}, {}))
    content = edited(content, b"<f>900+75</f><v />", b"<f>900+75</f><v>975</v>")
    content = edited(content, b'<c r="G3">', b'<c r="G3" t="str">')
    assert [row.amount_pence for row in read(content)] == [95000, 97500, 95000]


def test_the_sheet_and_its_header_are_found_and_rows_keep_their_numbers(read, table):
    header, line = table({})
    rows = read(workbook([["Notes"]], [header], [["Rent roll"], [], header, line, [], line]))
    assert [row.row for row in rows] == [4, 6]


def test_rows_beyond_a_sheets_declared_size_are_read(read, table):
    assert len(read(edited(workbook(table({}, {}, {})), b"A1:F4", b"A1:B2"))) == 3


def test_a_cell_with_no_heading(refusal, table):
    header, line = table({})
    assert "row 2, column G: 'ended'" in refusal(workbook([header, [*line, "ended"]]))


def test_several_sheets_of_mandates_are_ambiguous(refusal, table):
    assert "sheets hold mandates: 'Tab 1', 'Tab 2'" in refusal(workbook(table({}), table({})))


def test_damaged_workbooks(refusal, table):
    content = workbook(table({}))
    assert "damaged" in refusal(content[:-100])
    assert "damaged" in refusal(edited(content, b"</sheetData>", b""))


def test_the_unpacked_size_is_limited(refusal, table, monkeypatch):
    monkeypatch.setattr("bacs.files.workbook.MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than the limit" in refusal(workbook(table({})))
