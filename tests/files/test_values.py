import csv
import io
from datetime import date

import pytest


@pytest.fixture
def file(table):
    def file(*changes, separator=","):
        out = io.StringIO()
        csv.writer(out, delimiter=separator).writerows(table(*changes))
        return out.getvalue()

    return file


@pytest.mark.parametrize(
    ("separator", "amounts", "pence"),
    [
        (",", ["0.01", "20000000.00"], [1, 20_000_000_00]),
        (",", ["£1,275.50", "GBP 950", "950.5 gbp", "12.5000"], [127550, 95000, 95050, 1250]),
        (",", ["1,275", "950"], [127500, 95000]),
        (",", ["1.275", "950,00"], [127500, 95000]),
        (";", ["1.275,50", "1\xa0275,5", "950,00"], [127550, 127550, 95000]),
        (";", ["1,275", "950.00"], [127500, 95000]),
        (";", ["1.275", *["1"] * 600, "9,50"], [127500, *[100] * 600, 950]),
        ("\t", ["£1,275"], [127500]),
    ],
)
def test_amounts(read, file, separator, amounts, pence):
    content = file(*({"amount": amount} for amount in amounts), separator=separator)
    assert [row.amount_pence for row in read(content)] == pence


@pytest.mark.parametrize(
    ("separator", "amounts", "message"),
    [
        (";", ["1,275"], "row 2, amount: '1,275' is ambiguous"),
        (";", ["950", "1.275"], "row 3, amount: '1.275' is ambiguous"),
        (",", ["950.00", "1.250"], "row 3, amount: '1.250' is ambiguous"),
        (";", ["950,00", "1,275"], "row 3, amount: '1,275' is not a whole number of pence"),
        (",", ["950.00", "12,50"], "row 3, amount: '12,50' is written for a decimal comma"),
        (";", ["12,50", "950.00"], "row 3, amount: '950.00' is written for a decimal point"),
    ],
)
def test_an_unsettled_decimal_mark_is_never_guessed(refusal, file, separator, amounts, message):
    assert message in refusal(file(*({"amount": a} for a in amounts), separator=separator))


@pytest.mark.parametrize(
    "written",
    [
        *("2026-02-03", "2026/2/3", "20260203", "03/02/2026", "3.2.26", "3-Feb-26", "03FEB2026"),
        *("3rd February 2026", "Tue 3 Feb 2026", "Tuesday, the 3rd of February, 2026"),
        *("Feb 3, 2026", "2026-02-03T00:00:00.000Z", "03/02/2026 00:00", "3/2/2026 12:00:00 AM"),
    ],
)
def test_dates(read, file, written):
    (row,) = read(file({"start_date": written}))
    assert (row.start_date, row.collection_day) == (date(2026, 2, 3), 3)


@pytest.mark.parametrize(
    ("column", "written", "value"),
    [
        ("mandate_id", " M-1_a ", "M-1_a"),
        ("reference", "0004417720", "0004417720"),
        ("reference", '="0004417720"', "0004417720"),
        ("reference", "12E345", "12E345"),
        ("payer_name", "<script>", "<script>"),
        ("payer_name", "=SUM(A1)", "=SUM(A1)"),
        ("payer_name", "'t Hart", "'t Hart"),
        ("payer_name", "Zoe\N{COMBINING DIAERESIS}", "Zoë"),
        ("payer_name", "x" * 200, "x" * 200),
        ("frequency", "", "monthly"),
        ("frequency", "Every 4 weeks", "four-weekly"),
        ("frequency", "YEARLY", "annually"),
        ("collection_day", "", 9),
        ("collection_day", "1st", 1),
        ("collection_day", "31.0", 31),
        ("end_date", " ", None),
        ("end_date", "9/1/2026", date(2026, 1, 9)),
        ("status", "", None),
        ("status", "On hold", "suspended"),
        ("frequency", "Half-yearly", "half-yearly"),
        ("effective_from", "1/3/2026", date(2026, 3, 1)),
        ("replaces", "M0", "M0"),
        ("payer_email", " ann@example.com ", "ann@example.com"),
        ("month_end_policy", "", None),
        ("month_end_policy", "Last working day", "last_working_day"),
    ],
)
def test_accepted(read, file, column, written, value):
    (row,) = read(file({column: written, "currency": "gbp"}))
    assert getattr(row, column) == value


@pytest.mark.parametrize(
    ("column", "written", "cause"),
    [
        ("mandate_id", "", "is empty"),
        ("mandate_id", "M 1", "'M 1' is not 1 to 32 letters"),
        ("mandate_id", "1.23E+11", "'1.23E+11' has been turned into scientific notation"),
        ("reference", "4E+12", "'4E+12' has been turned into scientific notation"),
        ("organisation", " ", "is empty"),
        ("payer_name", "x" * 201, f"'{'x' * 40}...' is longer than 200 characters"),
        ("payer_name", "Ann\0", r"'Ann\x00' has a line break or another control character"),
        ("payer_name", "\x1b[2JAnn", r"'\x1b[2JAnn' has a line break or another control"),
        ("amount", "", "is empty"),
        ("amount", "12.345", "'12.345' is not a whole number of pence"),
        ("amount", "0.00", "'0.00' is not from £0.01 to £20,000,000.00"),
        ("amount", "20000000.01", "'20000000.01' is not from £0.01"),
        ("amount", "-950.00", "'-950.00' is negative"),
        ("amount", "€950", "'€950' is not in pounds"),
        ("amount", "950 USD", "'950 USD' is not in pounds"),
        ("amount", "1.28E+03", "'1.28E+03' is in scientific notation"),
        ("amount", "12,75.50", "'12,75.50' is not an amount"),
        ("amount", "950²", "'950²' is not an amount"),
        ("amount", "NaN", "'NaN' is not an amount"),
        ("amount", "£", "'£' is not an amount"),
        ("currency", "EUR", "'EUR' is not GBP"),
        ("start_date", "1/31/2026", "'1/31/2026' seems to have the month before the day"),
        ("start_date", "29/02/2026", "'29/02/2026' is not a day of the calendar"),
        ("start_date", "Feb 2026", "'Feb 2026' is not a date"),
        ("start_date", "Mon 3 Feb 2026", "'Mon 3 Feb 2026' falls on a Tuesday"),
        ("start_date", "1999-12-31", "'1999-12-31' is not in the years 2000 to 2100"),
        ("start_date", "46023", "'46023' looks like a spreadsheet's serial number"),
        ("start_date", "2026-05-31T23:00Z", "'2026-05-31T23:00Z' has a time of day"),
        ("end_date", "2026-01-08", "'2026-01-08' is before the start date"),
        ("collection_day", "32", "'32' is not a day of the month"),
        ("frequency", "bi-weekly", "'bi-weekly' is not one of weekly, fortnightly"),
        ("status", "inactive", "'inactive' is not one of pending, active"),
        ("month_end_policy", "last", "'last' is not one of first_of_next_month"),
    ],
)
def test_refused(refusal, file, column, written, cause):
    message = refusal(file({column: written}))
    assert "has 1 problem," in message
    assert f"row 2, {column}: {cause}" in message


@pytest.mark.parametrize("day", ["", "Friday", "fri", "Fridays", "5", "9", "9th"])
def test_a_weekly_mandate_takes_a_day_that_agrees_with_its_start(read, file, day):
    (row,) = read(file({"frequency": "weekly", "collection_day": day}))
    assert row.collection_day is None


@pytest.mark.parametrize("day", ["Monday", "1", "soon"])
def test_a_weekly_mandate_refuses_any_other_day(refusal, file, day):
    message = refusal(file({"frequency": "fortnightly", "collection_day": day}))
    assert "a Friday: weekly mandates follow the start date's weekday" in message
