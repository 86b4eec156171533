from datetime import date
from itertools import permutations

import pytest

from bacs.core.claims import Report, claim_of, shares_of

DAY = date(2026, 6, 10)


def webhook(status, pence=950_00, ids=(1,)):
    return Report(False, status, DAY, pence, collection_ids=ids)


def polled(status, pence=950_00, ids=(1,), shares=None):
    return Report(True, status, DAY, pence, collection_ids=ids, shares_pence=shares)


@pytest.mark.parametrize(
    ("reports", "status", "disputed"),
    [
        ([webhook("NEW"), webhook("CANCELLED")], "CANCELLED", True),
        ([polled("NEW"), webhook("CANCELLED")], "CANCELLED", True),
        ([polled("NEW"), polled("CANCELLED"), webhook("SETTLED")], "CANCELLED", False),
        ([webhook("CANCELLED"), polled("SETTLED")], "SETTLED", False),
    ],
)
def test_the_api_outranks_a_webhook_in_every_order(reports, status, disputed):
    for order in permutations(reports):
        claim = claim_of(order)
        assert (claim.status, claim.disputed) == (status, disputed)


@pytest.mark.parametrize(
    ("reports", "shares"),
    [
        ([webhook("NEW", 1000_00, (1, 2))], {1: 950_00, 2: 50_00}),
        ([webhook("NEW", 5000_00, (1,))], {1: 950_00}),
        ([polled("NEW", 300_00, (1, 2), (100_00, 200_00))], {1: 100_00, 2: 200_00}),
        ([webhook("NEW", 1900_00, (1, 2)), polled("NEW", 200_00, (2,))], {2: 200_00}),
    ],
)
def test_a_claim_takes_what_the_api_says_of_each_collection_or_else_the_oldest(reports, shares):
    for order in permutations(reports):
        claim = claim_of(order)
        assert shares_of(claim, dict.fromkeys(sorted(claim.named), 950_00)) == shares
