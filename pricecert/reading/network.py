"""A network as its file lists it, before self-loops, repeats and valuations are settled."""

import numbers
import re
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any
from unicodedata import normalize

from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.instance import MAX_AGENTS
from verifier.numbers import integer_text, show

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "influence", "w")
_NEVER_WEIGHTS = re.compile(r"(edge|row|unnamed)?(id|key|index|number|no|0)?|label|year|.*(time|date).*")
_BLANKS = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"})

Edge = tuple[str, str, Mapping[Any, Any], bool, int]  # source, target, attributes, undirected, place


def plain(name: object) -> str:
    """The name of a column or an attribute, without case, spaces or underscores."""
    return re.sub(r"[\s_.\-\u200b\ufeff]", "", name).casefold() if isinstance(name, str) else ""


def is_blank(value: object) -> bool:
    """Whether a value that should be a number is absent. Names are never tested with this."""
    return value is None or (isinstance(value, str) and value.strip().lower() in _BLANKS)


def is_number(value: object) -> bool:
    """Whether it is meant as a number, in any of the spellings that tables use."""
    if isinstance(value, str):
        return re.fullmatch(r"[+−-]?[.,]?[0-9][0-9.,/]*([eE][+-]?[0-9]+)? ?%?", value.strip()) is not None
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


def whole_number(text: str, what: str, least: int, most: int, line: int) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= most):
        raise Problem(f"{what} must be a whole number from {least} to {most:,}, not {quote(text)}", line)
    return int(text)


def as_name(value: object, what: str, place: Place) -> str:
    """An id or a group from JSON or Python: text, or a whole number for its digits."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return integer_text(int(value))
    raise Problem(f"the {what} is missing" if value is None else f"the {what} must be text or a whole number", place)


def find_name(wanted: str, names: Sequence[Any], place: Place = None) -> int | None:
    """The position of a column or an attribute. Case counts only where it tells two apart."""
    found = [at for at, name in enumerate(names) if plain(name) == plain(wanted)]
    exactly = [at for at in found if names[at] == wanted]
    if len(found) > 1 and len(exactly) != 1:
        raise Problem(f"{quote(wanted)} is there twice, as {listed(names[at] for at in found)}", place)
    return next(iter(exactly or found), None)


def choose_weight(examples: Sequence[tuple[Any, Any]], options: Options, place: Place = None) -> int | None:
    """Which of these (name, a value) is the weight; None if every weight is 1."""
    if options.unweighted:
        return None
    names = [name for name, _ in examples]
    for wanted in WEIGHT_NAMES if options.weight is None else [options.weight]:
        if (found := find_name(wanted, names, place)) is not None:
            return found
    if options.weight is not None:
        others = listed(filter(plain, names)) or "nothing but their ends"
        raise Problem(f"--weight {quote(options.weight)} is not there; the edges have {others}", place)
    rivals = [n for n, value in examples if is_number(value) and not _NEVER_WEIGHTS.fullmatch(plain(n))]
    if rivals:
        cause = f"nothing is called 'weight', but there are numbers under {listed(rivals)}"
        raise Problem(f"{cause}; give --weight NAME or --unweighted", place)
    return None


class Network:
    """Edge k joins `sources[k]` to `targets[k]`, weighs `weights[codes[k]]` and stands at `places[k]`."""

    def __init__(self, origin: str, form: str, options: Options) -> None:
        self.origin, self.form, self.options = origin, form, options
        self.index: dict[str, int] = {}
        self.agent_places = array("i")
        self.intervals: dict[int, tuple[Fraction, Fraction]] = {}
        self.groups: dict[int, str] = {}
        self.sources, self.targets, self.codes, self.places = (array("i") for _ in range(4))
        self.both_ways = array("b")
        self.weights: list[Fraction] = []
        self.weight_from: str | None = None  # for the summary; None if every weight is 1
        self.lists_agents = True  # False if agents are only mentioned by edges
        self.labelled = True  # False for a bare matrix
        self.parse: Callable[[Any], Fraction] = exact
        self.locate: Callable[[int], Place] = lambda line: line
        self._code_of_text: dict[str, int] = {}
        self._code_of_ratio: dict[tuple[int, int], int] = {}

    def problem(self, cause: str, place: int) -> Problem:
        return Problem(cause, self.locate(place))

    def warn(self, message: str) -> None:
        self.options.warn_about(self.origin, message)

    def warn_of_twins(self, names: Iterable[str], what: str) -> None:
        """Where any new spelling makes a new name, a slip of the keyboard would pass unseen."""
        spelling: dict[str, str] = {}
        for name in names:
            look = normalize("NFKC", name).casefold().replace("\u200b", "").strip().rstrip(".")
            if (twin := spelling.setdefault(look, name)) != name:
                self.warn(f"{quote(twin)} and {quote(name)} look alike, but are two {what}")
                return

    def number(self, value: object, what: str, place: int) -> Fraction:
        try:
            return self.parse(value)
        except InputError as error:
            raise self.problem(f"{what}: {error}", place) from None

    def add_agent(self, name: str, place: int) -> int:
        if name in self.index:
            raise self.problem(f"agent {quote(name)} is listed twice", place)
        if not name:
            raise self.problem("an agent's id is missing", place)
        if not name.isprintable() and re.search("[\ud800-\udfff]", name):
            raise self.problem(f"the id {quote(name)} is not valid Unicode", place)
        self.index[name] = len(self.index)
        self.agent_places.append(place)
        return len(self.index) - 1

    def add_numbered_agents(self, count: int, first: int, place: int) -> None:
        if count > MAX_AGENTS:
            raise self.problem(f"{count:,} agents are past the limit of {MAX_AGENTS:,}", place)
        self.index = dict(zip(map(str, range(first, first + count)), range(count), strict=True))
        self.agent_places = array("i", [place]) * count

    def add_node(self, name: str, attributes: Mapping[Any, Any], place: int) -> None:
        """An agent, with whatever `low`, `high` and `group` its attributes hold."""
        named = {plain(key): value for key, value in attributes.items()} | dict(attributes)
        self.add_valued_agent(name, named.get("low"), named.get("high"), named.get("group"), place)

    def add_valued_agent(self, name: str, low: object, high: object, group: object, place: int) -> None:
        agent, who = self.add_agent(name, place), f"agent {quote(name)}"
        if group is not None and group != "":
            self.groups[agent] = self.name(group, f"group of {who}", place)
        if is_blank(low) and is_blank(high):
            return
        if is_blank(low) or is_blank(high):
            cause = f"the {'low' if is_blank(low) else 'high'} of {who} is missing"
            raise self.problem(f"{cause}; give both low and high, or neither and --valuation LOW HIGH", place)
        least, most = self.number(low, f"low of {who}", place), self.number(high, f"high of {who}", place)
        if least > most:
            raise self.problem(f"{who} has low {show(least)} above high {show(most)}", place)
        if least < 0:
            raise self.problem(f"{who} has a negative low, {show(least)}", place)
        self.intervals[agent] = least, most

    def name(self, value: object, what: str, place: int) -> str:
        try:
            return as_name(value, what, None)
        except Problem as problem:
            raise self.problem(str(problem), place) from None

    def agent(self, name: str, place: int) -> int:
        """The position of an agent that must have been listed."""
        if name not in self.index:
            raise self.problem(f"an edge names {quote(name)}, which is not among the agents", place)
        return self.index[name]

    def code(self, weight: object, place: int) -> int:
        """The position of a weight in `weights`. Each distinct text is parsed once."""
        if type(weight) is str and (code := self._code_of_text.get(weight)) is not None:
            return code
        value = self.options.number("missing") if is_blank(weight) else self.number(weight, "weight", place)
        if value is None:
            raise self.problem("the weight is missing; fill it in, or give --missing X or --unweighted", place)
        code = self._code_of_ratio.setdefault(value.as_integer_ratio(), len(self.weights))
        if code == len(self.weights):
            self.weights.append(value)
        if type(weight) is str:
            self._code_of_text[weight] = code
        return code

    def add_edge(self, source: int, target: int, weight: object, place: int, both_ways: bool = False) -> None:
        self.codes.append(self.code("1" if self.options.unweighted else weight, place))
        self.sources.append(source)
        self.targets.append(target)
        self.places.append(place)
        self.both_ways.append(both_ways)

    def add_entry(self, row: int, column: int, weight: object, place: int, both_ways: bool = False) -> None:
        """An entry of a matrix, where 0 means no edge."""
        if self.weights[self.code(weight, place)]:
            self.add_edge(row, column, weight, place, both_ways)

    def add_edges_with_attributes(self, edges: Iterable[Edge], default: str | None = None) -> None:
        """Edges between listed agents. `default` is what the format says an absent `weight` means."""
        edges, examples = list(edges), dict[Any, Any]()
        for _, _, attributes, _, _ in edges:
            examples.update(item for item in attributes.items() if not is_number(examples.get(item[0])))
        chosen = choose_weight(list(examples.items()), self.options) if edges else None
        key = None if chosen is None else list(examples)[chosen]
        self.weight_from = None if key is None else f"attribute {quote(key)}"
        absent = default if key == "weight" and self.options.missing is None else None
        for source, target, attributes, both_ways, place in edges:
            weight = "1" if key is None else attributes.get(key, absent)
            self.add_edge(self.agent(source, place), self.agent(target, place), weight, place, both_ways)
