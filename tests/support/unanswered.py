"""A request to which Modulr gives no answer."""

import pytest

from bacs.providers.http import ProviderError


def submit_with_no_answer(world, when="after"):
    """Modulr goes dark just after it books the request, or just before."""
    world.sim.faults.inject("drop", "POST", when=when)
    world.sim.faults.on_request = lambda method, path, stage: (
        (method, stage) == ("POST", when) and world.sim.faults.inject("503", "GET", times=None)
    )
    with pytest.raises(ProviderError, match="Modulr is down"):
        world.submit()
    world.sim.faults.clear()
