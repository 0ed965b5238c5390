"""Which of an edge's numbers is its weight, and which of a file's relations is the network."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from pricecert.reading.words import find_name, is_number, is_time, plain, words_of
from verifier.errors import quote

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "influence", "w")

_NUMBERING = re.compile(r"(edge|row|unnamed:?|networkx|level)?(id|key|index|number|no|[0-9])?|label|#")
_TIME_WORDS = {"time", "date", "year", "timestamp", "datetime", "timeset"}

Example = tuple[Any, Any]  # the name of a column or an attribute, and one of its values


def is_numbering(name: object) -> bool:
    """Whether this is the heading of row numbers or labels. Under a bare digit may stand anything."""
    return _NUMBERING.fullmatch(plain(name)) is not None and not plain(name).isdigit()


def is_dated(name: object, value: object) -> bool:
    """Whether a heading names a time: by a whole word, or by part of a word if the value agrees."""
    by_part = re.search("time|date", plain(name)) is not None and is_time(value)
    return by_part or not _TIME_WORDS.isdisjoint(words_of(name))


def unread_numbers(examples: Iterable[Example]) -> list[Any]:
    """The names with numbers under them, but for row numbers and times."""
    return [name for name, value in examples if is_number(value) and not (is_numbering(name) or is_dated(name, value))]


def choose_weight(
    examples: Sequence[Example], options: Options, warn: Callable[[str], None], place: Place = None
) -> int | None:
    """Which of these is the weight; None if every weight is 1."""
    if options.unweighted:
        return None
    names = [name for name, _ in examples]
    if options.weight is not None:
        if (found := find_name(options.weight, names, place)) is None:
            others = listed(filter(plain, names)) or "nothing but their ends"
            raise Problem(f"--weight {quote(options.weight)} is not there; the edges have {others}", place)
        return found
    for wanted in WEIGHT_NAMES:
        if (found := find_name(wanted, names, place)) is not None:
            if rivals := unread_numbers(example for at, example in enumerate(examples) if at != found):
                warn(f"the weight is {quote(names[found])}; the numbers under {listed(rivals)} are not read")
            return found
    if rivals := unread_numbers(examples):
        cause = f"nothing is called 'weight', but there are numbers under {listed(rivals)}"
        raise Problem(f"{cause}; give --weight NAME or --unweighted", place)
    vague = ("label", "number", "index", "no")
    if doubtful := [n for n, value in examples if is_number(value) and (is_dated(n, value) or plain(n) in vague)]:
        warn(f"every weight is 1; the numbers under {listed(doubtful)} are not read")
    return None


def choose_relations(relations: Mapping[str, str], options: Options) -> set[str]:
    """The keys of the relations to read. `relations` maps each key to its name."""
    if options.relation is None:
        if len(relations) > 1:
            cause = f"the file holds {len(relations)} relations, {listed(relations.values())}"
            raise Problem(f"{cause}; choose one with --relation NAME")
        return set(relations)
    chosen = {key for key, name in relations.items() if name == options.relation}
    chosen = chosen or relations.keys() & {options.relation}
    if not chosen and options.relation != "all":
        raise Problem(
            f"no relation is called {quote(options.relation)}; there are {listed(relations.values()) or 'none'}"
        )
    return chosen or set(relations)
