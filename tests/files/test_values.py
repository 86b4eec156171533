from datetime import date

import pytest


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
        ("replaces", "-", None),
        ("reference", "'0004417720", "0004417720"),
        ("payer_name", "Ann Example\r\nTom Example", "Ann Example Tom Example"),
        ("payer_name", "#1 Lettings", "#1 Lettings"),
        *(
            ("frequency", word, "half-yearly")
            for word in ("6 monthly", "SEMI_ANNUALLY", "halfYearly")
        ),
        *(("frequency", word, "monthly") for word in ("Calendar Month", "p/m", "P.C.M.")),
        ("frequency", "every28Days", "four-weekly"),
        ("frequency", "p/w", "weekly"),
        ("frequency", "Qtrly", "quarterly"),
        ("collection_day", "1st of each month", 1),
        ("collection_day", "the 15th of the month", 15),
        *(
            ("end_date", word, None)
            for word in ("Ongoing", "N/A", "-", "Periodic", "NULL", "31/12/9999")
        ),
        ("end_date", "9999-12-31T00:00:00", None),
        ("end_date", "31/12/99", date(2099, 12, 31)),
        ("status", "Current", None),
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
        ("amount", "£220 pppw", "'£220 pppw' is not an amount"),
        *(
            (column, "#N/A", "'#N/A' is")
            for column in ("reference", "payer_name", "end_date", "collection_day", "replaces")
        ),
        ("organisation", "#REF!", "'#REF!' is a spreadsheet error"),
        ("start_date", "01/06/98", "'01/06/98' may be in 1998 or 2098"),
        (
            "end_date",
            "TBC",
            "'TBC' is not a date such as 31/01/2026 or 2026-01-31; for no end, leave",
        ),
        ("status", "Ended", "'Ended' does not say when to stop collecting"),
        (
            "payer_email",
            "a@example.com, b@example.com",
            "'a@example.com, b@example.com' is not one",
        ),
        ("payer_email", "a@example.com\nBcc: b", r"'a@example.com\nBcc: b' has a line break"),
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


@pytest.mark.parametrize(
    ("written", "pence", "frequency"),
    [
        ("£1,250 pcm", 125000, "monthly"),
        ("£220pw", 22000, "weekly"),
        ("220.50 p/w", 22050, "weekly"),
        ("GBP 3,000 per quarter", 300000, "quarterly"),
        ("£880 (every 4 weeks)", 88000, "four-weekly"),
        ("950/month", 95000, "monthly"),
    ],
)
def test_an_amount_may_give_its_own_frequency(read, file, written, pence, frequency):
    typed, plain = read(file({"amount": written}, {}))
    assert (typed.amount_pence, typed.frequency) == (pence, frequency)
    assert (typed.implied, plain.implied) == ({"frequency"}, set())
    assert "frequency" not in read.reading.fields


def test_an_amounts_frequency_must_agree_with_the_column(read, refusal, file):
    (row,) = read(file({"amount": "£220 pw", "frequency": ""}))
    assert (row.frequency, row.implied) == ("weekly", set())
    message = refusal(file({"amount": "£220 pw", "frequency": "monthly"}))
    assert "row 2, frequency: 'monthly' does not agree with the amount" in message


def test_a_rent_by_the_year_is_not_taken_at_once_unless_the_file_says_so(read, refusal, file):
    assert "often paid in instalments" in refusal(file({"amount": "£15,000 pa"}))
    assert "often paid in instalments" in refusal(file({}).replace("amount", "Annual rent"))
    assert read(file({"amount": "£15,000 pa", "frequency": "yearly"}))[0].amount_pence == 1500000


@pytest.mark.parametrize("written", ["last", "End of month", "last day of each month", "EOM"])
def test_the_last_day_is_the_31st_or_the_last_that_a_month_has(read, refusal, file, written):
    (row,) = read(file({"collection_day": written}))
    assert (row.collection_day, row.month_end_policy) == (31, "last_day")
    assert row.implied == {"month_end_policy"}
    contrary = file({"collection_day": written, "month_end_policy": "first_of_next_month"})
    assert "does not agree with collecting at the end of every month" in refusal(contrary)


def test_a_day_column_shows_up_month_first_dates(read, refusal, file):
    rows = [{"start_date": start, "collection_day": 1} for start in ("2/1/2027", "9/1/2027")]
    assert "row 2, start_date: '2/1/2027' seems to have the month before" in refusal(file(*rows))
    proof = {"start_date": "13/1/2027", "collection_day": 1}
    assert read(file(*rows, *[rows[0]] * 600, proof))[1].start_date == date(2027, 1, 9)


def test_a_lone_start_is_refused_unless_it_may_well_be_in_january(read, refusal, file):
    assert "month before the day" in refusal(file({"start_date": "3/5/2027", "collection_day": 5}))
    read(file({"start_date": "9/1/2027", "collection_day": 1}))
    assert read.reading.warnings == [
        "Check that '9/1/2027' means 9 January, as it was read: row 2."
    ]


def test_one_start_whose_month_happens_to_be_its_due_day_is_no_evidence(read, file):
    starts = ("5/1/2027", "9/3/2027", "2/4/2027")
    assert len(read(file(*({"start_date": start, "collection_day": 1} for start in starts)))) == 3


@pytest.mark.parametrize(
    ("references", "warned"),
    [(["0000731905", "731906"], True), (["1905"], True), (["731905", "1234567890"], False)],
)
def test_a_reference_that_may_have_lost_its_zeros(read, file, references, warned):
    read(file(*({"reference": reference} for reference in references)))
    assert any("leading zeros" in warning for warning in read.reading.warnings) is warned


def test_a_dated_row_says_whether_its_day_was_left_blank(read, file):
    dated = {"effective_from": "2026-03-01"}
    rows = read(file(dated, dated | {"collection_day": 9}, {}))
    assert [row.day_is_blank for row in rows] == [True, False, False]
