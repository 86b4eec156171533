"""Find mandates by payer, reference or id, collections by any of their ids, and transfers."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from bacs.db import Row, Transaction
from bacs.steps.timeline import collection_number
from bacs.web.page.inputs import PAGE_SIZE
from bacs.web.page.transfers import find_transfers

_CURLED_APOSTROPHE = "\u2019"


class Found(NamedTuple):
    collections: Sequence[Row] = ()
    mandates: Sequence[Row] = ()
    transfers: Sequence[Row] = ()


def search(tx: Transaction, query: str, today: date) -> Found:
    """A mandate matches when it has every word, in any order, whatever the case and accents."""
    # The longest word rules out the most rows.
    words = sorted(set(_folded(query).split()), key=len, reverse=True)
    if not words:
        return Found()
    number = collection_number(query.removeprefix("#"))
    collections = tx.rows("page_search/find_collections", number=number, ids=[query, query.upper()])
    # One row more than a page holds, to tell whether there are more.
    limit = PAGE_SIZE + 1
    patterns, regexes = list(map(_like_pattern, words)), list(map(_regex, words))
    some = tx.column("page_search/find_mandates", patterns=patterns, regexes=regexes, limit=limit)
    whole = []
    if len(some) == limit:
        # Bytes change case in ASCII alone, as Postgres does in the "C" collation.
        text = query.encode().lower()
        whole = tx.column(
            "page_search/find_whole_matches", text=text.decode(), bytes=len(text), limit=limit
        )
    mandates = tx.rows("page_search/found_mandates", ids=whole + some, first=whole)
    return Found(collections, mandates, find_transfers(tx, query, today))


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
