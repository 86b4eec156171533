"""The boxes of a form. Each is named after the command's flag."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

from bacs.core.errors import BacsError
from bacs.core.money import to_pence
from bacs.files.problems import quote

_POUNDS = re.compile(r"-?£?([0-9]+|[0-9]{1,3}(,[0-9]{3})+)(\.[0-9]{1,2})?")


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    kind: Literal["text", "date", "pounds", "number", "choice", "tick"] = "text"
    required: bool = True
    hint: str = ""
    # Each value, and the words for it.
    choices: Mapping[str, str] = field(default_factory=dict)
    longest: int = 200

    def read(self, typed: str) -> Any:
        """None if it was left blank."""
        text = typed.strip()
        if not text and self.required:
            raise BacsError(f"Fill in “{self.label}”.")
        if len(text) > self.longest or not text.isprintable():
            raise BacsError(f"“{self.label}” takes one line of up to {self.longest} characters.")
        try:
            return self._value(text) if text else None
        except ValueError:
            raise BacsError(f"“{self.label}” takes {self._wanted}, not {quote(text)}.") from None

    def _value(self, text: str) -> object:
        match self.kind:
            case "text":
                return text
            case "date":
                return date.fromisoformat(text)
            case "pounds" if _POUNDS.fullmatch(text):
                return to_pence(re.sub("[£,]", "", text))
            case "number" if re.fullmatch("[0-9]{1,18}", text):
                return int(text)
            case "choice" if text in self.choices:
                return text
            case "tick":
                return True
        raise ValueError

    @property
    def _wanted(self) -> str:
        return {
            "date": "a date such as 2026-06-01",
            "pounds": "pounds, as in 1275.50",
            "number": "a whole number",
        }.get(self.kind, f"one of {', '.join(self.choices)}")


def in_form_words(message: str, fields: tuple[Field, ...]) -> str:
    """A step's errors name the command's flags, which a form calls by their labels."""
    labels = {f"--{it.name}": f"“{it.label}”" for it in fields}
    return re.sub(r"`[^`]*`|--[a-z-]*[a-z]", lambda it: labels.get(it[0], it[0]), message)
