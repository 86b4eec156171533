"""The parts of the reader that a program could use alone in the first release, called as then."""

from datetime import date

from bacs.files import dates, fields
from bacs.files.amounts import Amounts
from bacs.files.encoding import detect_encoding
from bacs.files.table import Number


def test_the_rules_for_single_values():
    assert fields.frequency("every 4 weeks") == "four-weekly"
    assert fields.status("on hold") == "suspended"
    assert fields.month_end_policy("last business day") == "last_working_day"
    assert fields.texts([" Ann ", "'=1"]) == ["Ann", "=1"]
    assert dates.parse_date("9 Jan 2026") == date(2026, 1, 9)
    assert Amounts(list, comma_separated=True).all_pence(["1,275", Number("9.5")]) == [127500, 950]


def test_an_encoding_is_told_from_the_path_alone(tmp_path):
    path = tmp_path / "roll.csv"
    path.write_bytes("Zoë,£950".encode("cp1252"))
    assert detect_encoding(path) == "cp1252"
