"""A network as its file lists it, before self-loops, repeats and valuations are settled."""

import numbers
import re
from array import array
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pricecert.reading.cells import is_missing, is_number
from pricecert.reading.headings import find_name, find_weight, plain, weigh_rivals
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.model.decimals import Decimals
from verifier.model.distribution import Distribution
from verifier.model.instance import MAX_AGENTS
from verifier.model.numbers import integer_text, show

MAX_DECLARED = 2_000_000  # agents that one short line of a file may declare

Edge = tuple[str, str, Mapping[Any, Any], bool, int]  # source, target, attributes, undirected, place
Indices = NDArray[Any]


def column(values: Indices) -> "array[int]":
    result = array("i")
    result.frombytes(np.ascontiguousarray(values, np.intc).view(np.uint8).data)
    return result


class Network:
    """Edge k joins `sources[k]` to `targets[k]`, weighs `weights[codes[k]]` and stands at `places[k]`."""

    def __init__(self, origin: str, form: str, options: Options) -> None:
        self.origin, self.form, self.options = origin, form, options
        self.index: dict[str, int] = {}
        self.agent_places = array("i")
        self.intervals: dict[int, tuple[Fraction, Fraction]] = {}
        self.distributions: dict[int, Distribution] = {}  # such an agent's interval spans its distribution
        self.groups: dict[int, str] = {}
        self.sources, self.targets, self.codes, self.places = (array("i") for _ in range(4))
        self.both_ways = array("b")
        self.weights: list[Fraction] = []
        # A table that is read in bulk fills these, in place of `weights` and `intervals`.
        self.decimal_weights: tuple[Any, Any] | None = None  # arrays of digits and of decimal places, by code
        self.decimal_intervals: tuple[Decimals, Decimals] | None = None  # every agent's low and high
        self.weight_from: str | None = None  # for the summary; None if every weight is 1
        self.unread = ""  # for the summary: the columns that have no role
        self.headings: Sequence[str] = ()
        self.currency = ""
        self.answer_counts: dict[str, int] = {}  # behind each distribution that comes from a survey
        self.has_exact_ids = False  # True where the ids are beyond doubt, as in an instance file
        self.can_split = False  # whether --split applies
        self.gives_values = True  # False for an agent table with no column of values
        self.lists_agents = True  # False if agents are only mentioned by edges
        self.labelled = True  # False for a bare matrix
        self.says_direction = True  # False if the file might as well list undirected edges once
        self.repeats_add_up = False  # True where other programs sum a repeated pair
        self.other_names: tuple[str, list[str]] | None = None  # a value of --names, and the ids that it gives
        self.takes_either_names = False  # whether the agent table may choose between them
        self.vertex_weights_at: int | None = None  # the first line that weighs a vertex
        self.parse: Callable[[Any], Fraction] = exact
        self.locate: Callable[[int], Place] = lambda line: line
        self._code_of_text: dict[str, int] = {}
        self._code_of_ratio: dict[tuple[int, int], int] = {}

    def problem(self, cause: str, place: int) -> Problem:
        return Problem(cause, self.locate(place))

    def warn(self, message: str) -> None:
        self.options.warn_about(self.origin, message)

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

    def mention(self, name: str, place: int) -> int:
        """The position of an agent, which is added if it is new."""
        return self.index[name] if name in self.index else self.add_agent(name, place)

    def rename_agents(self, names: Iterable[str]) -> None:
        self.index = {name: agent for agent, name in enumerate(names)}

    def remove_agents(self, names: Collection[str]) -> None:
        """With their edges."""
        kept = np.array([name not in names for name in self.index])
        position, sources, targets = np.cumsum(kept) - 1, np.asarray(self.sources), np.asarray(self.targets)
        edges = kept[sources] & kept[targets]
        self.sources, self.targets = column(position[sources[edges]]), column(position[targets[edges]])
        self.codes, self.places = column(np.asarray(self.codes)[edges]), column(np.asarray(self.places)[edges])
        self.both_ways = array("b", np.asarray(self.both_ways)[edges].tobytes())
        self.agent_places = array("i", compress(self.agent_places, kept))
        self.intervals, self.distributions, self.groups = (
            {int(position[agent]): value for agent, value in by_agent.items() if kept[agent]}
            for by_agent in list[dict[int, Any]]([self.intervals, self.distributions, self.groups])
        )
        if self.other_names:
            self.other_names = self.other_names[0], list(compress(self.other_names[1], kept))
        self.rename_agents(compress(self.index, kept))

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
        if is_missing(low) and is_missing(high):
            return
        if is_missing(low) or is_missing(high):
            cause = f"the {'low' if is_missing(low) else 'high'} of {who} is missing"
            raise self.problem(f"{cause}; give both low and high, or neither and --valuation LOW HIGH", place)
        least, most = self.number(low, f"low of {who}", place), self.number(high, f"high of {who}", place)
        if least > most:
            raise self.problem(f"{who} has low {show(least)} above high {show(most)}", place)
        if least < 0:
            raise self.problem(f"{who} has a negative low, {show(least)}", place)
        self.intervals[agent] = least, most

    def add_distribution(self, agent: int, distribution: Distribution) -> None:
        self.distributions[agent], self.intervals[agent] = distribution, (distribution.low, distribution.high)

    def name(self, value: object, what: str, place: int) -> str:
        """An id or a group from JSON or Python: text, or a whole number for its digits."""
        if isinstance(value, str):
            return str(value)
        if isinstance(value, numbers.Integral) and not isinstance(value, bool):
            return integer_text(int(value))
        raise self.problem(f"the {what} {'is missing' if value is None else 'must be text or a whole number'}", place)

    def agent(self, name: str, place: int) -> int:
        """The position of an agent that must have been listed."""
        if name not in self.index:
            raise self.problem(f"an edge names {quote(name)}, which is not among the agents", place)
        return self.index[name]

    def code(self, weight: object, place: int) -> int:
        """The position of a weight in `weights`. Each distinct text is parsed once."""
        if type(weight) is str and (code := self._code_of_text.get(weight)) is not None:
            return code
        value = self.options.number("missing") if is_missing(weight) else self.number(weight, "weight", place)
        if value is None:
            raise self.problem("the weight is missing; fill it in, or give --missing X or --unweighted", place)
        code = self._code_of_ratio.setdefault(value.as_integer_ratio(), len(self.weights))
        if code == len(self.weights):
            self.weights.append(value)
        if type(weight) is str:
            self._code_of_text[weight] = code
        return code

    def add_edge(self, source: int, target: int, weight: object, place: int, both_ways: bool = False) -> None:
        weight = "1" if self.options.unweighted else weight
        code = self._code_of_text.get(weight) if type(weight) is str else None
        self.codes.append(self.code(weight, place) if code is None else code)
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
        keys = self._weight_keys(examples) if edges and not self.options.unweighted else []
        self.weight_from = f"attribute {quote(keys[0])}" if keys else None
        absent = default if "weight" in keys else None if keys else "1"
        for source, target, attributes, both_ways, place in edges:
            given = [(key, attributes[key]) for key in keys if key in attributes]
            if len(given) > 1:
                self._require_one_weight(given, place)
            weight = given[0][1] if given else absent
            self.add_edge(self.agent(source, place), self.agent(target, place), weight, place, both_ways)

    def _weight_keys(self, examples: dict[Any, Any]) -> list[Any]:
        """The attribute of the weight, in each of its spellings. `examples` has a value of each attribute."""
        names = list(examples)
        if (wanted := self.options.weight) is not None:
            if (found := find_name(wanted, names)) is None:
                others = listed(filter(plain, names)) or "nothing but their ends"
                raise Problem(f"--weight {quote(wanted)} is not there; the edges have {others}")
            return [names[found]]
        keys = sorted((name for name in names if plain(name) == "weight"), reverse=True)
        if not keys and (found := find_weight(names)) is not None:
            keys = [names[found]]
        unread = [example for example in examples.items() if example[0] not in keys]
        weigh_rivals(keys[0] if keys else None, unread, self.warn, None)
        return keys

    def _require_one_weight(self, given: list[tuple[str, Any]], place: int) -> None:
        with suppress(InputError):
            if len({self.parse(value) for _, value in given}) == 1:
                return
        both = " and ".join(
            f"{quote(key)} is {show(value) if isinstance(value, int | Fraction) else quote(str(value))}"
            for key, value in given
        )
        raise self.problem(f"the edge has two weights: {both}; choose with --weight NAME", place)
