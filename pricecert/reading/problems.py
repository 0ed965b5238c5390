"""How readers complain: errors that gain the file's name on their way out, and warnings."""

import inspect
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from verifier.errors import InputError, quote

Place = int | str | None  # a line number, a place in words, or the whole file


class Problem(InputError):
    """Something wrong at a place in whatever is being read."""

    def __init__(self, cause: str, place: Place = None) -> None:
        super().__init__(cause)
        self.place = place


def place_text(place: Place) -> str:
    return f"line {place}" if isinstance(place, int) else place or ""


@contextmanager
def naming(origin: str) -> Iterator[None]:
    """Turn a Problem into `origin, line 3: cause`."""
    try:
        yield
    except Problem as problem:
        where = ", ".join(filter(None, [origin, place_text(problem.place)]))
        raise InputError(f"{where}: {problem}" if where else str(problem)) from None


def warn_caller(message: str) -> None:
    """A Python warning, attributed to the first caller outside this library."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("pricecert."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[str], most: int = 8) -> str:
    some = list(islice(names, most + 1))
    return ", ".join(map(quote, some[:most])) + (", ..." if len(some) > most else "")
