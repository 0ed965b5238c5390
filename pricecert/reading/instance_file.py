"""The instance file's layout, from JSON or from Python."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from pricecert.reading.strict_json import Route
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.model.distribution import Band, Distribution
from verifier.model.numbers import show

VERSION = 1

Locate = Callable[[Route], Place]


def route_text(route: Route) -> str:
    """`agents[2]`, for data that has no lines."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in route[:2]).lstrip(".")


def read_layout(data: Any, origin: str, options: Options, locate: Locate = route_text) -> Network:
    network = Network(origin, "an instance file", options)
    network.has_exact_ids = True
    # Influence k has place k, and agent k has place ~k.
    network.locate = lambda place: locate(("influences", place) if place >= 0 else ("agents", ~place))
    version = data.get("version", VERSION) if isinstance(data, Mapping) else VERSION
    if type(version) is not int or version != VERSION:
        raise Problem(f"this pricecert reads only version {VERSION} of the instance file", locate(("version",)))
    _check_keys(data, ("agents", "influences", "distributions", "version"), (), locate)
    if "agents" not in data:
        raise Problem("the key 'agents' is missing")
    distributions = _distributions(data.get("distributions", {}), locate)
    for at, agent in enumerate(_records(data, "agents", locate)):
        _check_keys(agent, ("id", "low", "high", "distribution", "group"), ("agents", at), locate)
        name = network.name(agent.get("id"), "id", ~at)
        network.add_valued_agent(name, agent.get("low"), agent.get("high"), agent.get("group"), ~at)
        if (drawn_from := agent.get("distribution")) is not None:
            if at in network.intervals:
                raise network.problem(f"agent {quote(name)} has a distribution, so it cannot have low and high", ~at)
            if not isinstance(drawn_from, str) or drawn_from not in distributions:
                known = listed(distributions) or "none"
                raise network.problem(f"no distribution is called {quote(drawn_from)}; there are {known}", ~at)
            network.add_distribution(at, distributions[drawn_from])
    key = "weight" if options.weight is None else options.weight
    network.weight_from = f"key {quote(key)}"
    for at, influence in enumerate(_records(data, "influences", locate)):
        _check_keys(influence, ("source", "target", "weight", key), ("influences", at), locate)
        if options.weight is not None and options.missing is None and key not in influence:
            raise network.problem(f"--weight {quote(key)} is not a key of this influence", at)
        source = network.agent(network.name(influence.get("source"), "source", at), at)
        target = network.agent(network.name(influence.get("target"), "target", at), at)
        network.add_edge(source, target, influence.get(key), at)
    return network


def _distributions(named: Any, locate: Locate) -> dict[str, Distribution]:
    if not (isinstance(named, Mapping) and all(isinstance(name, str) and name for name in named)):
        raise Problem("'distributions' must hold a list of bands under each name", locate(("distributions",)))
    return {name: _distribution(name, bands, locate) for name, bands in named.items()}


def _distribution(name: str, records: Any, locate: Locate) -> Distribution:
    """The bands may overlap, but their shares must add up to 1."""
    route, bands = ("distributions", name), []
    if not isinstance(records, list | tuple):
        raise Problem(f"the distribution {quote(name)} must be a list of bands", locate(route))
    for at, record in enumerate(records):
        _check_keys(record, Band._fields, (*route, at), locate)
        if absent := [key for key in Band._fields if record.get(key) is None]:
            raise Problem(f"a band of {quote(name)} has no {absent[0]}", locate((*route, at)))
        try:
            bands.append(Band(*(exact(record[key], key) for key in Band._fields)))
        except InputError as error:
            raise Problem(str(error), locate((*route, at))) from None
    try:
        distribution = Distribution.mixture(name, bands)
    except InputError as error:
        raise Problem(str(error), locate(route)) from None
    if (total := sum(band.share for band in bands)) != 1:
        raise Problem(f"the shares of {quote(name)} add up to {show(total)}, not 1", locate(route))
    return distribution


def _records(data: Mapping[str, Any], key: str, locate: Locate) -> Sequence[Any]:
    records = data.get(key, [])
    if not isinstance(records, list | tuple):
        raise Problem(f"{quote(key)} must be a list", locate((key,)))
    return records


def _check_keys(record: Any, known: Sequence[str], route: Route, locate: Locate) -> None:
    if not isinstance(record, Mapping):
        raise Problem(f"expected an object with the keys {listed(dict.fromkeys(known))}", locate(route))
    for key in record:
        if key not in known:
            close = get_close_matches(key[:60].lower(), known, n=1) if isinstance(key, str) else []
            advice = f"did you mean {quote(close[0])}?" if close else f"use {listed(dict.fromkeys(known))}"
            raise Problem(f"unknown key {quote(key)}; {advice}", locate((*route, key) if key else route))
