"""What can happen in a run, and the promise that each kind of thing does.

An event is a function of the run. It acts on the product or a bank, tells the model the same, and
returns a few words for the diary. If nothing suits it today, it returns None.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

# The size of book for which an event's `a_day` is given.
USUAL_BOOK = 40


@dataclass(frozen=True)
class Event:
    name: str
    happen: Callable
    # The part of the day: dawn, weather, noon, office or evening.
    when: str
    a_day: float
    # It is about one mandate, so a book four times the size sees twice as much of it.
    scales: bool
    # It may fall between a backup and its restore: done again afterwards, it has the same effect.
    survives_restore: bool


EVENTS: list[Event] = []


def event(when, a_day, *, scales=False, survives_restore=False):
    def register(happen):
        name = happen.__name__.replace("_", " ")
        EVENTS.append(Event(name, happen, when, a_day, scales, survives_restore))
        return happen

    return register


def lever(a_day, **options):
    """Something that an operator does to one mandate."""
    return event("office", a_day, scales=True, **options)


class Agenda:
    def __init__(self, random, mandates):
        self._random, self._scale = random, (mandates / USUAL_BOOK) ** 0.5
        self._events = sorted(EVENTS, key=lambda e: e.name)
        self.happened = Counter()
        self.pressing = self.desperate = False

    def awaited(self):
        return [event.name for event in self._events if not self.happened[event.name]]

    def draw(self, when, share=1):
        """The events to try now. Once it is pressing, those still awaited are far likelier."""
        drawn = []
        for event in (e for e in self._events if e.when == when):
            expected = event.a_day * (self._scale if event.scales else 1)
            if self.pressing and not self.happened[event.name]:
                expected = max(expected, 0.6)
            # What is still awaited may need another bounce or cancellation to come first.
            if self.desperate and when == "dawn":
                expected = max(expected, 0.2)
            drawn += [event] * int(expected * share + self._random.random())
        self._random.shuffle(drawn)
        return drawn
