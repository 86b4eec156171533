"""What the words of an unknown heading suggest. Each test takes them in lower case.

A strong word, such as "terminates", counts unless the heading is plainly about something else. A
weak one, such as "due", counts only if every word beside it is about the rent or the tenancy.
"""

import re
from collections.abc import Callable


def any_word(*patterns: str) -> Callable[[str], object]:
    return re.compile(rf"\b(?:{'|'.join(patterns)})\b").search


_RENT_WORD = re.compile(
    r"rent(?:s|al|als)?|tenan\w+|lease\w*|let|letting|contract\w*|agreement|ast|term|terms|fixed"
    r"|occup\w+|resident|payers?|customer|property|account|mandates?|instruction|ddi?s?|direct"
    r"|debit\w*|standing|order|bacs|pay(?:s|ing|able|ments?)?|paid|collect\w*|instal\w+|charge\w*"
    r"|bill(?:ed|ing)?|take|taken|draw\w*|due|schedule\w*|plan|pattern|state|basis|type|frequency|timing|regular|usual"
    r"|preferred|agreed|expected|planned|actual|original|current\w*|next|new|first|last|final"
    r"|start\w*|end\w*|exp|expir\w+|valid|notice|period|dates?|dt|day|dom|when|week\w*|month\w*"
    r"|fortnight\w*|quarter\w*|year\w*|half|annu\w+|calendar|two|three|four|six|advance|active"
    r"|live|enabled|set|setup|place|still|runs?|move\w*|check|out|former|past|old|ex|previous"
    r"|cancel\w+|suspend\w*|pause\w*|stop\w*|hold|inactive|vacated|leavers|terminated|archive\w*"
    r"|a|all|an|and|are|as|at|by|do|each|every|for|from|has|in|is|no|not|of|on|per|the|to|up"
    r"|closed?|booked|ok|thru|through|pw|pa|pq|st|nd|rd|th|[0-9]+"
).fullmatch
_ELSEWHERE = any_word(
    r"inspect\w*|visits?|viewings?|reviews?(?! effective)|deposit|landlords?|owner|guarantor",
    r"gas|epc|eicr|cp 12|pat|hmo|electric\w*|cert\w*|safety|insurance|licen[cs]e|permit|warranty",
    r"alarms?|smoke|fire|boiler|legionella|inventory|meters?|water|utilit\w+|broadband|bins?",
    r"clean\w*|garden\w*|repairs?|maintenance|fees?|commission|floor|storey|level|^flat$|keys?",
    r"birth|dob|visa|passport|right to rent|rtr|aml|kyc|^id|referencing|reference status|card",
    r"(?<!dd )checks?(?! out)|break|(?:notice|fixed|grace) period|created|updated|modified|signed",
    r"statements?|remittances?|payouts?|report\w*|remind\w*|renewal (?:status|due)|mortgage",
    r"negotiator|initials|council|arrears|balance|salary|income|benefit|ground rent|service charge",
    r"(?:year|period) end$|account ending|guarantee|portal|listing|marketing",
)
_THE_RENT_TOO = any_word(
    r"^(?:mandate|dd|direct debit|tenancy) status|^rent (?:period|freq\w*|and)|^rent service",
    r"^(?:tenancy|lease) (?:end|expir)\w*|(?:notice|fixed) period (?:end|expir)\w*",
    r"^end of \w+ period|keys (?:returned|back)|^licen[cs]e end",
)


def only_about_rent(heading: str) -> bool:
    return all(map(_RENT_WORD, heading.split()))


def other_subject(heading: str) -> bool:
    """Whether it is plainly about something other than the rent's collection."""
    return bool(_ELSEWHERE(heading)) and not _THE_RENT_TOO(heading)


def _weakly(*patterns: str) -> Callable[[str], object]:
    found = any_word(*patterns)
    return lambda heading: found(heading) and only_about_rent(heading)


PAST = any_word(
    "last|previous|received|paid|first|final|total|made|missed|charged|invoiced|billed|added|sent"
)
NOTES = any_word("notes?|comments?|remarks?|memo|details|description")
NOTHING = any_word(r"^(?:column|col|field|unnamed) \w+$")
PAYING = any_word(r"dd|ddi|debit|mandate|collect\w*|instal\w+|pay(?:s|ments?|able)?|paid")
DIRECT_DEBIT = any_word("dd|ddi|debit|mandate|modulr|bacs")
METHOD = any_word("method|(?:pays|paid|pay) (?:by|via)|payment type")

SAYS_FREQUENCY = any_word(
    r"freq\w*|cycle|interval|periodicity|often|recurrence|months (?:between|per)|^instal+ments$",
    r"(?:payments|instal+ments|times) (?:per|a|pa)",
)
FREQUENCY = any_word(
    "(?<!tenancy )(?<!lease )(?<!contract )period|basis|per|schedule|paid|pays|payable|every",
    "(?:payment|rent) terms",
)
RENT_RISE = any_word(r"increases?|uplift|index\w*|rpi|cpi")
A_FREQUENCY = _weakly("weekly|fortnightly|quarterly|annually|yearly")

RUNNING = _weakly(
    "active|live|valid|current(?! account)|collect|enabled|still|mandate",
    "(?<!new )(?<!first )(?:dd|direct debit)",
)
INCLUDED = any_word("^(?:include|in use|authori[sz]ed)$")
STOPPED = any_word(
    r"cancell?ed|suspended|paused?|stopped|inactive|archived|ended|vacated|terminated|moved out",
    r"on hold|do not collect|^(?:left|closed|void|exclude|skip|deleted)$",
    r"^(?:disabled|blocked|frozen|expired|former|ex tenant)$|cancellation reason",
)
MAYBE_STOPPED = _weakly("hold|stop")
STATUS = any_word("status|state|stage")
ONE_PAYMENT = any_word("payment|rent paid")

SAYS_DAY = any_word(r"(?<!invoice )day|payday|dom|due|when|regular|collect\w*(?! account)")
DAY = _weakly("date|dd|debit|pays|payable|taken|on|timing|schedule")
_RENT_DUE = any_word(r"(?:rent|payment|dd|debit|instal\w+) (?:\w+ )?due|upcoming")
_DUE_DATE = _weakly(
    r"day|due|when|collect\w*|regular|(?:pay\w*|debit|dd|rent|order|taken) (?:on|date)",
    r"next (?:pay\w*|rent|dd|debit|charge|instal\w+)",
)


def due_date(heading: str) -> object:
    return _RENT_DUE(heading) or _DUE_DATE(heading)


START = _weakly(r"(?:dd|debit|collection|payments?|rent) start\w*|first (?:dd|debit|collection)")

LEAVING = any_word(
    r"terminat\w*|vacat\w*|leav\w*|left|(?:mov\w+|check) ?out|ceas\w*|cancel\w*|depart(?:s|ure)",
    r"exit|surrender\w*|(?:re)?possession|keys (?:returned|back)",
)
_SAYS_END = any_word(r"end(?:s|ed|ing)?|finish\w*|final|stop\w*|expir\w*|lapse\w*|until|till")
_END = _weakly(
    r"exp|thru|through|to$|out|term date|closed?",
    r"last (?:pay\w*|collection|due|dd|debit|rent|day|date|month|instal\w*)",
)
_SO_FAR = any_word("paid|charged|billed|invoiced|free|to pay")
COUNT = any_word(
    r"(?:number|no|num) (?:of )?(?:payments|collections|instal\w+)|(?:payment|instal\w+) count",
    r"(?:payments|instal\w+) (?:left|remaining)|^count$",
)


def end(heading: str) -> object:
    return (LEAVING(heading) or _SAYS_END(heading) or _END(heading)) and not _SO_FAR(heading)


_SAYS_CHANGE = any_word(
    r"effect\w*|wef|w e f|increase\w*|rise|uplift|change|appl(?:y|ies|icable)",
    r"(?:price|rate|revised|amended|force) from",
)
_CHANGE = _weakly("new|from|(?<!^)as of")


def change(heading: str) -> object:
    """The date of the next change says nothing of the terms that the row gives."""
    hinted = _SAYS_CHANGE(heading) or _CHANGE(heading)
    return hinted and not PAST(heading) and "next" not in heading.split()


COLLECTED = any_word(
    r"(?:dd|debit) amount|to collect|tenant (?:pays|share)|^(?:monthly )?(?:dd|direct debit)$",
    r"^(?:new|revised) (?:rent|amount)(?: pcm)?$|^rent from \w+",
)
INSTALMENT = any_word(r"(?:instal\w+|regular|collection) amount|install?ment$")
FIRST_AMOUNT = any_word(r"(?:first|initial) (?:payment|collection|instal\w+) amount")
MONEY = any_word("amount|sum|value|balance")
