"""A network as its file lists it, before self-loops, repeats and valuations are settled."""

import re
from array import array
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any
from unicodedata import normalize

from pricecert.reading.choices import choose_weight
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem
from pricecert.reading.values import exact
from pricecert.reading.words import as_name, is_blank, is_number, plain
from verifier.errors import InputError, quote
from verifier.model.decimals import Decimals
from verifier.model.instance import MAX_AGENTS
from verifier.model.numbers import show

_DECIMAL = re.compile(r"([+-]?)([0-9]+)(?:[.,]([0-9]*))?(?:e([+-]?[0-9]{1,4}))?")
# Between line breaks: a name with a space or a point at its end, or a number that is not a plain whole one.
_ODDLY_SPELT = re.compile(r"\n(?:(?<=[\0- .]\n)|[\0- ]|(?!(?:0|[1-9][0-9]*+)\n)[+-]?[0-9][0-9.,eE+-]*+\n)")

Edge = tuple[str, str, Mapping[Any, Any], bool, int]  # source, target, attributes, undirected, place


def _look(name: str) -> object:
    """What names that look alike have in common: their letters, or their value as a number."""
    look = normalize("NFKC", name).casefold().replace("\u200b", "").strip().rstrip(".")
    if not (number := _DECIMAL.fullmatch(look)):
        return look
    sign, whole, places, exponent = number.groups("")
    digits = (whole + places).rstrip("0")
    return (sign == "-", digits.lstrip("0"), int(exponent or 0) + len(whole) - len(digits)) if digits else 0


def _plainly_differ(names: Collection[str]) -> bool:
    """A quick way to clear the ids of most large networks: ASCII that differs by more than its case."""
    joined = "\n" + "\n".join(names) + "\n"
    if not joined.isascii() or joined.count("\n") != len(names) + 1 or _ODDLY_SPELT.search(joined):
        return False
    return (lower := joined.lower()) == joined or len(set(lower.split("\n"))) > len(names)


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
        # A table that is read in bulk fills these, in place of `weights` and `intervals`.
        self.decimal_weights: tuple[Any, Any] | None = None  # arrays of digits and of decimal places, by code
        self.decimal_intervals: tuple[Decimals, Decimals] | None = None  # every agent's low and high
        self.weight_from: str | None = None  # for the summary; None if every weight is 1
        self.lists_agents = True  # False if agents are only mentioned by edges
        self.labelled = True  # False for a bare matrix
        self.says_direction = True  # False if the file might as well list undirected edges once
        self.repeats_add_up = False  # True where other programs sum a repeated pair
        self.other_names: tuple[str, list[str]] | None = None  # a value of --names, and the ids that it gives
        self.takes_either_names = False  # whether the agent table may choose between them
        self.vertex_weights_at: int | None = None  # the first line that weighs a vertex
        self.parse: Callable[[Any], Fraction] = exact
        self.locate: Callable[[int], Place] = lambda line: line
        self._twins: set[tuple[str, str, str]] = set()  # those that have been reported
        self._code_of_text: dict[str, int] = {}
        self._code_of_ratio: dict[tuple[int, int], int] = {}

    def problem(self, cause: str, place: int) -> Problem:
        return Problem(cause, self.locate(place))

    def warn(self, message: str) -> None:
        self.options.warn_about(self.origin, message)

    def warn_of_twins(self, names: Collection[str], what: str) -> None:
        """Where any new spelling makes a new name, a slip of the keyboard would pass unseen."""
        if _plainly_differ(names):
            return
        spelling: dict[object, str] = {}
        for name in names:
            if (twin := spelling.setdefault(_look(name), name)) != name:
                if (twin, name, what) not in self._twins:
                    self._twins.add((twin, name, what))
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
        if self.options.weight is None:  # `weight` and `Weight` are one attribute, unless they disagree
            spellings = sorted((name for name in examples if plain(name) == "weight"), reverse=True)
            examples = {name: value for name, value in examples.items() if name not in spellings[1:]}
        else:
            spellings = []
        chosen = choose_weight(list(examples.items()), self.options, self.warn) if edges else None
        keys = [] if chosen is None else spellings or [list(examples)[chosen]]
        self.weight_from = f"attribute {quote(keys[0])}" if keys else None
        absent = default if "weight" in keys else None if keys else "1"
        for source, target, attributes, both_ways, place in edges:
            given = [(key, attributes[key]) for key in keys if key in attributes]
            if len(given) > 1:
                self._require_one_weight(given, place)
            weight = given[0][1] if given else absent
            self.add_edge(self.agent(source, place), self.agent(target, place), weight, place, both_ways)

    def _require_one_weight(self, given: list[tuple[str, Any]], place: int) -> None:
        with suppress(InputError):
            if len({self.parse(value) for _, value in given}) == 1:
                return
        both = " and ".join(
            f"{quote(key)} is {show(value) if isinstance(value, int | Fraction) else quote(str(value))}"
            for key, value in given
        )
        raise self.problem(f"the edge has two weights: {both}; choose with --weight NAME", place)
