"""Stops a spreadsheet from running text in a CSV file as a formula, reversibly."""

import re

# Apostrophes already there are covered too, or `'=1` and a neutralised `=1` would look alike.
_FORMULA = re.compile(r"'*(?:\s*[=+\-@]|[\t\r\n])")


def neutralise(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def restore(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
