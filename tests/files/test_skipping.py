import pytest

HEADER = "Mandate ID,Agent,Ref,Tenant,Rent,Start date,Notes"
LINE = "M1,elm,FLAT01,Ann Example,950.00,09/01/2026,"


@pytest.mark.parametrize(
    "other",
    [
        *("Total,,,,1900.00,,", ',,,Grand total:,"£1,900.00",,', ",,,,1900,,"),
        *("Total for Elm Road,,2,2 tenants,1900,,", "Elm Road,,,,1900,,", ",,,,1900,Subtotal,"),
        *("Elm Road", "Leeds", ",,,14 Kiln Lane,,,", "Printed 21/12/2026,,,,,Page 1 of 2,"),
        *(",elm,,,,,", ",,,,,,ring the plumber", ",elm,FLAT02,VACANT,800,,", HEADER.upper()),
        *("Total,-,-,-,1900,n/a,", ",,,Carried forward,950,,", "---,---,---,---,---,---,"),
        *(",,FLAT02,Vacant - refurb,800,,", "Landlord:,,Mr Example,12 Elm Road,,,"),
    ],
)
def test_a_row_that_is_no_mandate_is_skipped_and_counted(read, other):
    assert [row.row for row in read(f"{HEADER}\n{LINE}\n{other}\n{LINE}\n")] == [2, 4]
    assert read.reading.skipped.count == 1


@pytest.mark.parametrize(
    "other",
    [
        *("#REF!", ",,,#N/A,,,"),
        *("M2", "M2,elm,FLAT02,Total Gym Ltd,950,,", ",elm,FLAT02,Total Gym Ltd,950,,"),
        *(",elm,FLAT02,Tom Example,,,", ",,,Tom Example,700,,", ",,,,990,01/04/2026,"),
        *(LINE.replace(",", ";"), f'"{LINE}"', HEADER.replace("Notes", "Frequency")),
    ],
)
def test_a_row_that_may_be_a_mandate_is_never_skipped(refusal, other):
    assert "row 3, " in refusal(f"{HEADER}\n{LINE}\n{other}\n")


@pytest.mark.parametrize(
    ("heading", "column"), [("Quarterly rents", "frequency"), ("FORMER TENANTS", "status")]
)
def test_a_group_heading_that_sets_terms_is_refused(refusal, heading, column):
    assert f"{heading!r} may give the {column}" in refusal(f"{HEADER}\n{heading}\n{LINE}\n")


def test_a_file_of_nothing_but_totals_has_no_mandates(refusal):
    assert "a header but no mandates" in refusal(f"{HEADER}\nTotal,,,,0.00,,\n")
