import pytest

from bacs.steps.mandates import changes
from tests.simulation.checks import debits
from tests.simulation.driver import open_simulation
from tests.simulation.events import payers, stopping, weather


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


@pytest.mark.parametrize("reported_as", ["CANCELLED", "FAILED"])
@pytest.mark.parametrize("is_suspended_meanwhile", [False, True])
def test_a_schedule_cancelled_at_modulr_is_planned_until_reconciliation_finds_out(
    simulate, is_suspended_meanwhile, reported_as
):
    with simulate(seed=3, mandates=30) as run:
        run.at("06:00")
        run.weather.usual_morning_run()
        run.at("11:30")
        run.sim.modulr.cancellation_status = reported_as
        assert payers.someone_cancels_a_schedule_at_modulr(run)
        mandate = run.chosen
        ((day, sent),) = mandate.booked.values()
        assert (day, sent.pence) in debits.check_plan(run, mandate)

        if is_suspended_meanwhile:
            run.office.do(changes.suspend, mandate.id)
            mandate.set_status(run.now, own="suspended")
        run.pipeline.reconcile()
        assert (day, sent.pence) not in debits.check_plan(run, mandate)

        if is_suspended_meanwhile:
            run.office.do(changes.resume, mandate.id)
            mandate.set_status(run.now, own="active")
        run.pipeline.submit()
        is_sent_again = (day, sent.pence) in debits.held_at_modulr(run, mandate)
        assert is_sent_again == is_suspended_meanwhile
