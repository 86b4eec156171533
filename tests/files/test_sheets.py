"""What holds for every kind of workbook."""

from datetime import date

import pytest

from tests.files.workbooks import WRITERS, Tab

pytestmark = pytest.mark.parametrize("write", WRITERS)


def test_cells_are_read_as_they_are_shown(read, table, write):
    cells = {
        "reference": (731905, "0000000000"),
        "payer_name": "Zoë Example\nTom Example",
        "amount": (220 * 52 / 12, "£0.00"),
        "end_date": date(2027, 1, 8),
    }
    (row,) = read(write(table(cells)))
    assert row[3:6] == ("0000731905", "Zoë Example Tom Example", 95333)
    assert (row.start_date, row.end_date) == (date(2026, 1, 9), date(2027, 1, 8))
    assert read.reading.warnings == [
        "Amounts are rounded to the penny, as their cells show them: row 2 (953.33)."
    ]


def test_errors_and_other_currencies_are_refused(refusal, table, write):
    message = refusal(write(table({"end_date": "#N/A"}, {"amount": (950, "€0.00")})))
    assert "row 2, end_date: '#N/A' is a spreadsheet error" in message
    assert "which is not pounds" in message


def test_hidden_and_struck_through_rows_are_read_and_counted(read, table, write):
    assert (
        len(read(write(Tab(table({}, {}, {}), "Rents", hidden_rows=(2, 3), struck_rows=(4,))))) == 3
    )
    lines = read.reading.lines()
    assert lines[0] == "Sheet: 'Rents'."
    assert "Rows: 3 read, 0 skipped, 2 hidden, 1 struck through." in lines
    assert lines[-1].endswith("to stop one: row 4 (M1).")


def test_a_merged_cell_counts_for_all_its_rows_and_no_more(read, table, write):
    rows = table({"frequency": "Quarterly"}, {"amount": None}, {})
    found = read(write(Tab(rows, merges=((2, 3, 7), (2, 3, 5)))))
    assert [row.frequency for row in found] == ["quarterly", "quarterly", "monthly"]
    assert "A merged amount is collected in full" in read.reading.warnings[0]


def test_a_hidden_sheet_is_read_only_when_asked_for(read, refusal, table, write):
    backup = Tab(table({"amount": 800}), "Backup", hidden=True)
    assert read(write(table({}), backup))[0].amount_pence == 95000
    assert "hidden sheet 'Backup' holds mandates too" in read.reading.warnings[0]
    assert read(write(table({}), backup), sheet="backup")[0].amount_pence == 80000
    assert "Only a hidden sheet holds mandates: 'Backup'" in refusal(write([["Notes"]], backup))
    assert "has no sheet 'June'" in refusal(write(backup), sheet="June")


def test_a_hidden_sheet_never_stands_in_for_a_faulty_visible_one(refusal, table, write):
    visible = table({})
    visible[0][4] = "Charge"
    message = refusal(write(visible, Tab(table({}), hidden=True)))
    assert "of the sheet 'Tab 1') has no column for amount" in message
    assert "'Charge'" in message


def test_a_second_sheet_that_nearly_holds_mandates_must_be_ruled_out(read, refusal, table, write):
    other = table({})
    other[0][5] = "Began"
    content = write(table({}), other)
    assert "and so may 'Tab 2', though it has no column for start_date" in refusal(content)
    assert len(read(content, sheet="Tab 1")) == 1


def test_a_sheet_of_contacts_or_a_note_beside_the_table_is_no_obstacle(read, table, write):
    header, line = table({})
    contacts = [["Mandate ID", "Tenant", "Ref", "Phone"], ["M1", "Ann", "FLAT01", "0"]]
    assert len(read(write([header, [*line, None, "chase in Jan"]], contacts))) == 1
    assert read.reading.ignored == ["column H"]


def test_a_damaged_workbook_is_explained(refusal, table, write):
    content = write(table({}))
    assert "damaged" in refusal(content[: len(content) // 3])


@pytest.mark.parametrize(
    "other",
    [
        [["Mandate", "Ref", "Tenant", "Rent", "Arrears"], ["M1", "FLAT01", "Ann", 950, 20]],
        [["Mandate", "Ref", "Tenant", "Amount", "Date paid"], ["M1", "F1", "Ann", 950, "9/1/26"]],
        [["Ref", "Tenant", "Amount", "Start date", "Scheme"], ["F1", "Ann", 900, "9/1/26", "DPS"]],
    ],
)
def test_a_sheet_of_arrears_receipts_or_deposits_is_named_and_left(read, table, write, other):
    assert len(read(write(table({}), other))) == 1
    assert "Sheets not read: 'Tab 2'." in read.reading.lines()
    assert read.reading.warnings[0].startswith("The sheet 'Tab 2' was not read.")


def test_a_sheet_with_two_unknown_headings_is_judged_by_their_values(refusal, table, write):
    other = table({"Deposit": 900})
    other[0][4:6] = "Gross", "Began"
    assert "and so may 'Tab 2'" in refusal(write(table({}), other))


def test_a_hidden_column_that_is_read_is_pointed_out(read, table, write):
    read(write(Tab(table({"Rent 2027": 1000}), hidden_columns=(5,))))
    assert read.reading.warnings == [
        "The column 'amount' is hidden, and is read as amount even so."
    ]


def test_a_header_that_is_merged_over_two_rows(read, table, write):
    header, line = table({})
    rows = [
        [*header, "Terms", "Deposit"],
        [*[None] * 6, "Frequency", "Status"],
        [*line, "Quarterly", "Pending"],
    ]
    (row,) = read(write(Tab(rows, merges=tuple((1, 2, column) for column in range(1, 7)))))
    assert (row.frequency, row.status) == ("quarterly", None)


def test_date_cells_whose_days_and_months_seem_swapped(read, table, write):
    rows = ({"start_date": date(2027, 1, day), "Due day": 1} for day in (2, 9))
    read(write(table(*rows)))
    assert read.reading.warnings[0].endswith("swapped days and months: rows 2, 3.")
