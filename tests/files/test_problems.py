import pytest

from bacs.core.errors import BacsError
from bacs.files.problems import Problems


def test_the_earliest_rows_are_listed_in_order_and_the_rest_counted():
    problems = Problems()
    for row in range(1200, 0, -1):
        problems.add(row, "amount", "is empty")

    with pytest.raises(BacsError) as caught:
        problems.raise_if_any()

    assert str(caught.value).splitlines() == [
        "The file has 1,200 problems, so nothing was changed:",
        *(f"  row {row}, amount: is empty" for row in range(1, 1001)),
        "  and 200 more",
    ]
