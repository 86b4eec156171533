"""Find mandates by payer, reference or id."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from bacs.db import Row, Transaction

_CURLED_APOSTROPHE = "\u2019"


def find_mandates(
    tx: Transaction, query: str, limit: int, organisation: str | None = None
) -> Sequence[Row]:
    """A mandate matches when it has every word, in any order, whatever the case and accents.

    If there are `limit` or more, only some are given, with any exact match first.
    """
    # The longest word rules out the most rows.
    words = sorted(set(_folded(query).split()), key=len, reverse=True)
    if not words:
        return ()
    patterns, regexes = list(map(_like_pattern, words)), list(map(_regex, words))
    scope = {"organisation": organisation, "limit": limit}
    some = tx.column("finding/with_words", patterns=patterns, regexes=regexes, **scope)
    whole = []
    if len(some) == limit:
        # Bytes change case in ASCII alone, as Postgres does in the "C" collation.
        text = query.encode().lower()
        whole = tx.column("finding/exact", text=text.decode(), bytes=len(text), **scope)
    return tx.rows("finding/found", ids=whole + some, first=whole)


def _folded(text: str) -> str:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", plain).lower().replace(_CURLED_APOSTROPHE, "'")


def _like_pattern(word: str) -> str:
    return "%" + re.sub(r"[\\%_]", r"\\\g<0>", word) + "%"


def _regex(word: str) -> str:
    return "".join(f"[{_spellings()[c]}]" if c in _spellings() else re.escape(c) for c in word)


@cache
def _spellings() -> dict[str, str]:
    """Each folded character, with all that fold to it."""
    found: dict[str, str] = defaultdict(str, {"'": f"'{_CURLED_APOSTROPHE}"})
    for letter in filter(str.isalpha, map(chr, range(0x2000))):
        found[_folded(letter)] += letter
    return dict(found)
