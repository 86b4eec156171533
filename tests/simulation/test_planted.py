from tests.simulation.mutants import ROOT
from tests.simulation.planted import FAULTS


def test_each_fault_still_has_exactly_one_place_to_be_planted():
    places = {it.name: (ROOT / it.path).read_text().count(it.old) for it in FAULTS}

    assert places == dict.fromkeys(places, 1)
