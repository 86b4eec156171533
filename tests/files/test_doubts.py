"""Every row here is of £950 a month from Friday 9 January 2026."""

import pytest


@pytest.mark.parametrize(
    ("heading", "cells", "column"),
    [
        ("Terms", ["Monthly", "Quarterly"], "frequency"),
        ("Basis", ["M", "Q"], "frequency"),
        ("Type", ["pcm", "pw"], "frequency"),
        ("Rent Period", ["", "Termly"], "frequency"),
        ("Payments per year", ["12", "4"], "frequency"),
        ("Paid", ["Monthly in advance", "Quarterly in advance"], "frequency"),
        ("Terms", ["Monthly", "Every second month"], "frequency"),
        ("Terms", ["Monthly", "#N/A"], "frequency"),
        ("Charge type", ["Rent - monthly", "Rent - weekly"], "frequency"),
        ("Action", ["Keep", "Suspend"], "status"),
        ("Mandate valid", ["Y", "N"], "status"),
        ("Date rent falls due", ["09/07/2026", "01/07/2026"], "collection_day"),
        ("Keys returned", ["", "30/09/2026"], "end_date"),
        ("Revised from", ["", "01/07/2026"], "effective_from"),
        ("Billing", ["M", "Q"], "frequency"),
        ("Instalments", ["12", "4"], "frequency"),
        ("Quarterly?", ["N", "Y"], "frequency"),
        ("Notes", ["has a cat", "pays quarterly in advance"], "frequency"),
        ("Rent and fees frequency", ["Monthly", "Quarterly"], "frequency"),
        ("Notes", ["pays late", "Cancelled"], "status"),
        ("Notes", ["", "DD cancelled - tenant moved out"], "status"),
        ("DD", ["Active", "Canx"], "status"),
        ("DD set up?", ["Y", "N"], "status"),
        ("Moved out?", ["N", "Y"], "status"),
        ("Tenancy", ["Current", "Ex-tenant"], "status"),
        ("Mandate status (updated)", ["Active", "Cancelled"], "status"),
        ("Billing date", ["9", "1"], "collection_day"),
        ("Paid on", ["9", "1"], "collection_day"),
        ("Due", ["9th", "Last Friday"], "collection_day"),
        ("Departure", ["", "30/09/2026"], "end_date"),
        ("Notice period ends", ["", "30/09/2026"], "end_date"),
        ("Term", ["", "09/01/2026 to 08/07/2026"], "end_date"),
        ("Bank says", ["", "Cancelled by payer"], "status"),
        ("Direct Debit Status", ["", "Lapsed"], "status"),
        ("Direct Debit", ["Yes", "No"], "status"),
        ("Stage", ["Let", "Former"], "status"),
        ("Active?", ["Yes", "No"], "status"),
        ("On hold", ["FALSE", "TRUE"], "status"),
        ("Timing", ["9th", "1st"], "collection_day"),
        ("Pays on", ["9", "28"], "collection_day"),
        ("Next payment", ["11/05/2026", "01/06/2026"], "collection_day"),
        ("Last Payment Date", ["", "30/09/2026"], "end_date"),
        ("Fixed term expires", ["", "July 2026"], "end_date"),
        ("Term", ["rolling", "30/09/2026"], "end_date"),
        ("Anniversary", ["", "08/01/2027"], "end_date"),
        ("Increase applies", ["09/01/2026", "01/04/2026"], "effective_from"),
    ],
)
def test_a_column_that_would_change_the_result_needs_a_flag(
    read, refusal, file, heading, cells, column
):
    content = file(*({heading: cell} for cell in cells))
    _, fault = refusal(content).splitlines()
    assert fault.startswith(f"  row 3, column {heading!r}: {cells[1]!r} looks like")
    assert f"--column {column}=" in fault or f"add a column for {column}," in fault
    assert read(content, ignore=[heading]) == read(file({}, {}))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Term", ["6 months", "12 months"]),
        ("Inspection frequency", ["Quarterly", "Annually"]),
        ("Managed by", ["PW", "JS"]),
        ("Deposit status", ["Pending", "Protected"]),
        ("Marital status", ["Single", "Married"]),
        ("Bedrooms", ["2", "3"]),
        ("Floor", ["1st", "2nd"]),
        ("Rent due", ["25.00", "950.00"]),
        ("Next payment", ["09/04/2026", "11/05/2026"]),  # 9 May is a Saturday
        ("Paid to", ["08/06/2026", "08/07/2026"]),
        ("Gas certificate expiry", ["01/05/2026", "01/07/2026"]),
        ("Next rent review", ["09/01/2027", "01/02/2027"]),
        ("Notes", ["cancelled the plumber", "weekly bins"]),
        ("Notes", ["Cancelled 2 viewings", ""]),
        ("Rent paid", ["Y", "N"]),
        ("Assigned to", ["May", "Jan Smith"]),
        ("Charged to", ["08/06/2026", "08/07/2026"]),
        ("Date added", ["08/06/2026", "08/07/2026"]),
        ("Last payment amount", ["2000.00", "2050"]),
        ("Last rent increase", ["09/05/2026", "01/06/2026"]),
        ("Number of payments made", ["5", "4"]),
        ("Payment status", ["Paid", "Failed"]),
        ("Amount due", ["25", "12"]),
        ("Smoke alarm expiry", ["01/12/2026", "01/01/2027"]),
        ("Chimney sweep due", ["01/12/2026", "01/01/2027"]),
        ("Contract", ["Annual", "Rolling"]),
        ("Contract period", ["12 months", "6 months"]),
        ("Rent increase", ["Annually", "Annually"]),
        ("Tenant type", ["F", "M"]),
        ("Left to pay", ["0", "2050"]),
        ("Previous tenant left", ["05/12/2025", ""]),
        ("Stop tap", ["Kitchen", "Hall"]),
        ("Portal", ["Active", "Invited"]),
    ],
)
def test_a_column_that_changes_nothing_is_only_listed(read, file, heading, cells):
    plain = read(file({}, {}))
    assert read(file(*({heading: cell} for cell in cells))) == plain
    assert (read.reading.ignored, read.reading.warnings) == ([heading], [])


def test_the_flag_to_read_a_column_is_offered_only_if_it_would_work(read, refusal, file):
    assert "--column" not in refusal(file({"Active?": "No"}))
    content = file({"Paid": "Quarterly in advance"})
    assert "--column frequency=Paid" in refusal(content)
    assert read(content, columns={"frequency": "Paid"})[0].frequency == "quarterly"


def test_an_error_under_a_likely_heading_is_not_passed_over(refusal, file):
    assert "row 2, end_date: '#N/A'" in refusal(file({"Tenancy End Date": "#N/A"}))


def test_one_telling_cell_is_found_however_late(refusal, file):
    content = file(*({"Notes": f"note {n}"} for n in range(3000)), {"Notes": "Suspended"})
    assert "row 3002, column 'Notes'" in refusal(content)


def test_a_column_with_no_heading_is_named_by_its_letter(read, refusal, file):
    content = file({"": "weekly", "Notes": ""})
    assert "--column frequency='column G'" in refusal(content)
    assert read(content, columns={"frequency": "column G"})[0].frequency == "weekly"


def test_a_rent_that_is_collected_in_other_instalments(read, refusal, file):
    other = {"rentInstalmentsFrequency": "monthly", "rentInstalmentsAmount": "1250.00"}
    content = file({"amount": 15000, "frequency": "annually", **other}).replace("amount", "rent")
    assert "2 problems" in refusal(content)
    (row,) = read(content, columns=dict(zip(("frequency", "amount"), other, strict=True)))
    assert (row.amount_pence, row.frequency) == (125000, "monthly")


@pytest.mark.parametrize(
    ("heading", "cell"), [("numberOfPayments", "6"), ("firstCollectionAmount", "400.00")]
)
def test_terms_that_no_column_can_hold(refusal, file, heading, cell):
    assert f"--ignore {heading} if it makes no difference" in refusal(file({heading: cell}))


def test_what_is_too_uncertain_to_refuse_is_a_warning(read, file):
    read(file({"status": "active", "Tenancy": "Cancelled", "Renewal": "20/03/2027"}))
    contrary, dated = read.reading.warnings
    assert contrary.endswith("column 'Tenancy' suggests otherwise: row 2 ('Cancelled').")
    assert "--column end_date=Renewal" in dated


def test_a_frequency_that_changes_no_new_mandate_might_change_an_old_one(read, file):
    assert read(file({"Terms": "Monthly"}))[0].frequency == "monthly"
    assert "keep their frequency, because column 'Terms' is not read" in read.reading.warnings[0]


@pytest.mark.parametrize(
    ("cells", "looks_like"),
    [
        ({"status": "Active", "Direct Debit status": "Cancelled"}, "the mandate's status"),
        ({"status": "", "Tenancy status": "Cancelled"}, "a status"),
        ({"Tenancy status": "Current", "DD active": "N"}, "the mandate's status"),
        ({"Rent frequency": "weekly", "Collected": "Monthly"}, "another frequency"),
        ({"frequency": "", "Notes": "Quarterly"}, "a frequency"),
        ({"end_date": "08/01/2027", "Move out date": "30/09/2026"}, "an earlier end"),
        ({"Rent due date": "", "Pays on": "1"}, "the day of collection"),
        ({"DD start date": "01/03/2026"}, "the first debit"),
        ({"Tenant pays": "475"}, "another amount to collect"),
        ({"Weekly rent": "950"}, "the rent for a period"),
        ({"Rent PCM": "4116.67"}, "the rent for a period"),
        ({"Rental period": "12 months"}, "a frequency"),
    ],
)
def test_a_column_that_contradicts_what_is_read_needs_a_flag(
    read, refusal, file, cells, looks_like
):
    content = file(cells).replace("amount", "Rent")
    *_, heading = cells
    assert f"{heading!r}: {cells[heading]!r} looks like {looks_like}," in refusal(content)
    assert read(content, ignore=[heading])[0].amount_pence == 95000


@pytest.mark.parametrize(
    "cells",
    [
        {"status": "cancelled", "Cancelled on": "01/03/2026"},
        {"end_date": "01/03/2026", "Vacated": "01/03/2026"},
        {"frequency": "quarterly", "Monthly rent": "316.67"},
        {"Weekly rent": "219.23", "Annual rent": "11400", "Direct debit": "10023456"},
        {"Tenancy status": "Let agreed", "Tenancy end date": ""},
    ],
)
def test_a_column_that_agrees_with_what_is_read_needs_none(read, file, cells):
    assert read(file(cells).replace("amount", "Rent"))[0].amount_pence == 95000


def test_a_blank_among_ticks_means_no(refusal, file):
    assert "row 3, column 'Active': a blank" in refusal(file({"Active": "✓"}, {"Active": ""}))


def test_a_passing_remark_or_another_way_of_paying_is_a_warning(read, file):
    read(file({"Notes": "Says she is moving out in June", "Payment method": "Standing order"}))
    note, method = read.reading.warnings
    assert note.startswith("Check what column 'Notes' says")
    assert method.endswith("row 2 ('Standing order').")


def test_a_blank_frequency_below_another_is_monthly_with_a_warning(read, file):
    rows = read(file({"frequency": "Quarterly"}, {"frequency": ""}))
    assert [row.frequency for row in rows] == ["quarterly", "monthly"]
    assert read.reading.warnings == ["A blank frequency is read as monthly: row 3."]


def test_a_rent_by_the_week_with_a_day_of_the_month_needs_a_frequency(read, refusal, file):
    row = {"amount": "£220 pw", "start_date": "05/01/2026", "Due day": "1st"}  # a Monday
    assert "'1st' is a day of the month, but the rent is given as weekly" in refusal(file(row))
    assert read(file(row | {"Due day": "Monday"}))[0].frequency == "weekly"


def test_a_column_that_is_not_read_may_show_that_dates_are_month_first(read, refusal, file):
    row = {"start_date": "2/3/2026", "Signed": "1/25/2026"}
    assert "'1/25/2026' has the month before the day" in refusal(file(row))
    assert read(file(row, {"start_date": "13/3/2026"}))[0].start_date.month == 3


@pytest.mark.parametrize("column", ["reference", "payer_name"])
@pytest.mark.parametrize("mark", ['"', "ditto", "As above"])
def test_a_ditto_is_no_name_or_reference(refusal, file, column, mark):
    assert f"row 3, {column}: is a ditto mark" in refusal(file({}, {column: mark}))


@pytest.mark.parametrize(
    ("heading", "cell", "frequency"),
    [
        ("Rent", "£950 6 monthly", "half-yearly"),
        ("Rent", "950 every 4 wks", "four-weekly"),
        ("Rent", "950 pcw", "weekly"),
        ("Rent (£/week)", "950", "weekly"),
        ("£ per quarter", "950", "quarterly"),
    ],
)
def test_a_period_beside_the_rent_leaves_no_doubt(read, file, heading, cell, frequency):
    (row,) = read(file({"amount": cell}).replace("amount", heading))
    assert (row.amount_pence, row.frequency) == (95000, frequency)


def test_a_day_of_the_month_that_is_not_read_questions_a_weekly_rent(refusal, file):
    assert "'1st' looks like the day" in refusal(file({"amount": "£220 pw", "Rent due": "1st"}))


def test_a_pending_tenancy_is_pointed_out(read, file):
    assert read(file({"Tenancy status": "Pending"}))[0].status == "pending"
    assert read.reading.warnings[0].startswith("A pending tenancy is not collected")
