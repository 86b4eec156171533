from datetime import date, datetime, time

import pytest

from tests.files.workbooks import edited
from tests.files.workbooks import xlsx as workbook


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


def test_a_comma_in_a_text_amount_separates_thousands_unless_another_shows_otherwise(
    read, refusal, table
):
    content = workbook(table({"amount": 950.25}, {"amount": "1,275"}))
    assert [row.amount_pence for row in read(content)] == [95025, 127500]
    assert "row 3, amount: '1,250' is ambiguous" in refusal(
        workbook(table({"amount": "950,25"}, {"amount": "1,250"}))
    )
    assert "row 3, amount: '1.250' is ambiguous" in refusal(
        workbook(table({"amount": 950.25}, {"amount": "1.250"}))
    )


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
    monkeypatch.setattr("bacs.files.workbooks.archive.MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than the limit" in refusal(workbook(table({})))


def test_a_heading_may_be_a_formula_or_have_a_line_break(read, table):
    content = workbook(table({"=Lists!A1": "Quarterly", "DD_x000D_\nStatus": "Cancelled"}))
    content = edited(
        content,
        b'<c r="G1"><f>Lists!A1</f><v />',
        b'<c r="G1" t="str"><f>Lists!A1</f><v>Frequency</v>',
    )
    (row,) = read(content)
    assert (row.frequency, row.status) == ("quarterly", "cancelled")


def test_a_built_in_currency_format_is_pounds(read, table):
    content = workbook(table({"amount": (950, "0.00")}))
    assert read(edited(content, b'numFmtId="2"', b'numFmtId="44"'))[0].amount_pence == 95000


def test_a_number_format_may_give_the_frequency(read, table):
    (row,) = read(workbook(table({"amount": (220, '"£"0.00" pw"')})))
    assert (row.amount_pence, row.frequency) == (22000, "weekly")


@pytest.mark.parametrize("cell", [953.3333, (1.275, "0.00")])
def test_a_fraction_of_a_penny_that_may_be_a_slip_is_not_rounded(refusal, table, cell):
    assert "ROUND(..., 2)" in refusal(workbook(table({"amount": cell})))


def test_dates_may_count_from_1904(read, table):
    content = edited(workbook(table({})), b"<workbookPr />", b'<workbookPr date1904="1"/>')
    assert read(content)[0].start_date == date(2030, 1, 10)


def test_formatting_to_the_last_row_and_column_is_harmless(read, table):
    rows = range(1_028_577, 1_048_577)
    empty = b"".join(b'<row r="%d"><c r="XFD%d" s="1"/></row>' % (n, n) for n in rows)
    assert (
        len(
            read(
                edited(workbook(table({})), b"</row></sheetData>", b"</row>%s</sheetData>" % empty)
            )
        )
        == 1
    )


@pytest.mark.parametrize(
    "cells", [b"<c/>" * 20_000, b"<c/>" * 1_100_000, b'<c r="IW2"><v>1</v></c>'], ids=len
)
def test_a_row_that_is_too_wide_is_refused(refusal, table, cells):
    content = edited(workbook(table({})), b"</row></sheetData>", cells + b"</row></sheetData>")
    assert "256 columns" in refusal(content)


def test_cells_need_not_give_their_positions(read, table):
    content = workbook(table({"notes": (None, "0"), "status": "suspended"}))
    assert read(edited(content, b'<c r="H2"', b"<c"))[0].status == "suspended"


@pytest.mark.parametrize(
    ("style", "frequency"),
    [
        ('£0" weekly"', "weekly"),
        ('£0" per 4 weeks"', "four-weekly"),
        ('£0" p.c.m."', "monthly"),
        ('£0.00;-£0.00;"nil"', "monthly"),
    ],
)
def test_the_words_in_an_amounts_format(read, table, style, frequency):
    (row,) = read(workbook(table({"amount": (950, style)})))
    assert (row.amount_pence, row.frequency) == (95000, frequency)


def test_a_row_of_no_height_is_hidden_and_a_word_struck_through_is_counted(read, table):
    content = edited(workbook(table({})), b'<row r="2"', b'<row r="2" ht="0"')
    struck = b"<r><rPr><strike/></rPr><t>Al</t></r><r><t> Ann</t></r>"
    read(edited(content, b"<t>Ann Example</t>", struck))
    assert (read.reading.hidden.count, read.reading.struck_through.count) == (1, 1)
