"""Works out which encoding a text file is in."""

import codecs
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from bacs.core.errors import BacsError
from bacs.files.problems import quote
from bacs.files.reading import Reading

MAX_LINE_BYTES = 1_000_000
_BAD = "\N{REPLACEMENT CHARACTER}"
# Nearly any bytes decode as Windows-1252, but four accented letters running are another alphabet.
_OTHER_ALPHABET = re.compile(rb"[\xc0-\xff]{4}")
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
# Windows-1252 can be valid UTF-8 by chance, as É” is. It does not give these by chance: £, a
# European letter, a typographer's mark, or a word in another alphabet.
_REAL_UTF8 = re.compile(f"[\xa0-\u017f\u2010-\u20ac]|[^\0-\x7f{_BAD}]{{2}}")
_OTHER_CODE_PAGES = {"mac_roman": "Mac Roman", "cp850": "DOS 850", "cp1250": "Windows-1250"}
_WORD = re.compile(rb"[A-Za-z0-9\x80-\xff]+")
_WORDS_JUDGED = 1_000
# The marks that are at home before a letter, and after one.
_EITHER_SIDE = "\xa0\xad\x92´·•…\N{EN DASH}\N{EM DASH}\N{RIGHT SINGLE QUOTATION MARK}×°€"  # noqa: RUF001
_BEFORE = _EITHER_SIDE + "“„«¿¡©½¼¾\N{LEFT SINGLE QUOTATION MARK}"
_AFTER = _EITHER_SIDE + "”»®™²£"


def detect_encoding(path: Path, reading: Reading | None = None) -> str:
    """Reads the whole file, since its only accent may be on the last row."""
    settled, legacy = None, b""
    valid = invalid = 0
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    for index, chunk in enumerate(_chunks(path)):
        if index == 0:
            settled = evident_encoding(chunk)
        if settled:
            continue
        text = decoder.decode(chunk, final=len(chunk) < MAX_LINE_BYTES)
        if text.isascii():
            continue
        if _REAL_UTF8.search(text):
            # A stray byte is then a fault of the cell that it is in.
            settled = "utf-8"
        bad = text.count(_BAD)
        invalid += bad
        valid += len(text) - len(text.encode("ascii", "ignore")) - bad
        legacy = legacy or (chunk if bad else b"")
    if settled or not invalid or valid > invalid:
        return settled or "utf-8"
    return _code_page(legacy, reading or Reading())


def evident_encoding(start: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if start.startswith(marks):
            return encoding
    # Latin text in UTF-16 has a zero for every other byte.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(odd - even) > len(start) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(MAX_LINE_BYTES):
            # The csv module would hold the whole of an endless line in memory.
            if len(chunk) == MAX_LINE_BYTES and b"\n" not in chunk and b"\r" not in chunk:
                raise BacsError(
                    "The file has a line of over 1 MB. Save it as CSV, with one mandate a line "
                    "and no more than 256 columns."
                )
            yield chunk


def _code_page(sample: bytes, reading: Reading) -> str:
    """Windows-1252, unless it makes nonsense of words that just one other code page can read."""
    if _OTHER_ALPHABET.search(sample):
        raise BacsError(
            "The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8."
        )
    words = [w for w in dict.fromkeys(_WORD.findall(sample)) if not w.isascii()][:_WORDS_JUDGED]

    def garbled(encoding: str) -> list[str]:
        return list(filter(_is_garbled, (word.decode(encoding, "replace") for word in words)))

    if not (nonsense := garbled("cp1252")):
        return "cp1252"
    others = [encoding for encoding in _OTHER_CODE_PAGES if not garbled(encoding)]
    if len(others) == 1:
        reading.warn(
            f"The file is not UTF-8, and seems to be {_OTHER_CODE_PAGES[others[0]]}. Check the "
            "accents in its names, or save it as CSV UTF-8"
        )
        return others[0]
    reading.warn(
        f"The file was read as Windows-1252, in which {quote(nonsense[0])} looks garbled. Save it "
        "as CSV UTF-8"
    )
    return "cp1252"


def _is_garbled(word: str) -> bool:
    if word.lower() in ("m³", "£pcm", "£pw", "£pa", "£pm"):
        return False
    if _BAD in word or re.match(r"[^\W\0-\x7f][0-9]|[OD]Õ[A-Z][a-z]", word):
        return True
    return any(_is_odd(*pair) for pair in pairwise(word) if not "".join(pair).isascii())


def _is_odd(first: str, second: str) -> bool:
    if first.isalpha() and second.isalpha():
        return first.islower() and second.isupper() and not second.isascii()
    if first.isalpha():
        return not second.isascii() and second not in _AFTER
    return second.isalpha() and not first.isascii() and first not in _BEFORE
