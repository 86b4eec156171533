import pytest

from bacs.steps.mandates import changes
from tests.simulation.driver import open_simulation
from tests.simulation.events import stopping, weather


@pytest.fixture
def simulate(postgres, new_database, tmp_path):
    def opened(seed, mandates):
        return open_simulation(postgres, new_database(), tmp_path, "2026-11-16", seed, mandates)

    return opened


def test_the_promise_holds_through_months_of_changes_and_faults(simulate):
    with simulate(seed=1, mandates=30) as simulation:
        tally = simulation.run(days=30)

    assert tally["debited"] > 80


def test_a_seed_repeats_exactly_though_requests_fail_on_many_threads(simulate):
    def trace():
        with simulate(seed=2, mandates=30) as run:
            for _ in range(3):
                run.live_a_day(upon=weather.requests_fail_at_random)
            return run.diary, run.sim.requests, sorted(map(repr, run.sim.modulr.schedules))

    first, second = trace(), trace()

    assert first == second
    assert {status for _, _, status in first[1]} & {403, 429, 500, 502, 503}


def test_it_fails_if_suspending_does_nothing(simulate, monkeypatch):
    monkeypatch.setattr(changes, "suspend", lambda *_, **__: None)
    with simulate(seed=3, mandates=30) as run:
        run.at("06:00")
        run.weather.usual_morning_run()
        assert stopping.it_is_suspended_just_in_time(run)

        with pytest.raises(AssertionError, match=r"Modulr holds .*, where the model has nothing"):
            run.pipeline.submit()
