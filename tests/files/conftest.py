from datetime import date

import pytest

from bacs.core.errors import BacsError
from bacs.files.mandates import read_mandates
from bacs.files.problems import Problems


@pytest.fixture
def read(tmp_path):
    """The mandates in a file with this content, which must have no faults."""

    def read(content):
        path = tmp_path / "mandates"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        problems = Problems()
        rows = list(read_mandates(path, problems))
        problems.raise_if_any()
        return rows

    return read


@pytest.fixture
def refusal(read):
    def refusal(content):
        with pytest.raises(BacsError) as caught:
            read(content)
        return str(caught.value)

    return refusal


@pytest.fixture
def table():
    """A header, then one valid row for each set of changes given."""
    valid = {
        "mandate_id": "M1",
        "organisation": "elm",
        "reference": "FLAT01",
        "payer_name": "Ann Example",
        "amount": 950,
        "start_date": date(2026, 1, 9),  # a Friday
    }

    def table(*changes):
        columns = list(dict.fromkeys(key for row in (valid, *changes) for key in row))
        return [columns, *([(valid | row).get(column) for column in columns] for row in changes)]

    return table
