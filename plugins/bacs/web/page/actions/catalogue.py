"""Every action, and the form that stands for a command in a message."""

import shlex
from itertools import pairwise
from typing import NamedTuple

from bacs.web.page.actions import books, rent

ACTIONS = {it.name: it for it in (*rent.ACTIONS, *books.ACTIONS)}
_BY_COMMAND = {it.command: it for it in ACTIONS.values()}
# These stand in a command for what only the reader knows.
_BLANKS = {"AMOUNT", "COLLECTION", "DATE", "REASON", "REFERENCE", "TRANSFER", "YYYY-MM-DD"}


class Offer(NamedTuple):
    title: str
    path: str


def offer(command: str, subject: object, values: dict[str, object] | None = None) -> Offer:
    action = _BY_COMMAND[command]
    return Offer(action.title, action.path(subject, values))


def offer_for(command: str) -> Offer | None:
    """The form for a command that a message quotes, filled in. None if the page cannot run it."""
    try:
        words = shlex.split(command)[1:] if command.startswith("bacs ") else []
    except ValueError:
        return None
    name, rest = " ".join(words[:2]), words[2:]
    if variant := next((it for it in rest if f"{name} {it}" in _BY_COMMAND), None):
        name, rest = f"{name} {variant}", [it for it in rest if it != variant]
    if name not in _BY_COMMAND or not rest or rest[0].startswith("--"):
        return None
    values: dict[str, object] = {
        flag.removeprefix("--"): "on" if value.startswith("--") else value
        for flag, value in pairwise([*rest[1:], "--"])
        if flag.startswith("--") and value not in _BLANKS
    }
    return offer(name, "" if rest[0] in _BLANKS else rest[0], values)
