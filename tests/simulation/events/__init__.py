"""Everything that can happen in a run. Importing a module puts its events on the agenda."""

from tests.simulation.events import (  # noqa: F401
    answering,
    banks,
    collections,
    false_webhooks,
    mailing,
    payers,
    restoring,
    signing_up,
    stopping,
    terms,
    weather,
)
