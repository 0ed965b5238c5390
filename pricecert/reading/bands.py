"""A band of values that is written in one cell."""

import re

from pricecert.reading.cells import is_date, is_number

_RANGE = re.compile(
    r"[(\[](.+?), (.+)[)\]]|[(\[]([^,]+),([^,]+)[)\]]"  # as pandas and R cut a column
    r"|between (.+) and (.+)|(?:from )?(.+?) ?(?:[-–—]|to) ?(?:under |less than |< ?)?(.+)",
    re.I,
)
_OR_MORE = re.compile(r"(?:>=?|≥|over|above|more than) ?(.+)|(.+?) ?(?:\+|(?:or|and) (?:more|over|above|up))", re.I)
_OR_LESS = re.compile(r"(?:<=?|≤|under|below|less than|up to) ?(.+)|(.+?) (?:or|and) (?:less|under|below)", re.I)


def band_ends(answer: str) -> tuple[str, str]:
    """The low and the high of `10-20`, `under 5` or `50+`, whose high is empty. Any other text is both its ends."""
    if is_number(answer) or len(answer) > 100:
        return answer, answer
    for pattern in _OR_MORE, _OR_LESS, _RANGE:
        ends = list(filter(None, found.groups())) if (found := pattern.fullmatch(answer)) else [""]
        if is_number(ends[0]):
            return (
                (ends[0], "") if pattern is _OR_MORE else ("0", ends[0]) if pattern is _OR_LESS else (ends[0], ends[1])
            )
    return answer, answer


def is_band(text: str) -> bool:
    low, high = band_ends(text)
    return low != high and (not high or is_number(high)) and not is_date(text)
