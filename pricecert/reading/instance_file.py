"""The instance file's layout, from JSON or from Python."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from pricecert.reading.strict_json import Route
from verifier.errors import quote

VERSION = 1

Locate = Callable[[Route], Place]


def route_text(route: Route) -> str:
    """`agents[2]`, for data that has no lines."""
    return "".join(f"[{step}]" if isinstance(step, int) else step for step in route[:2])


def read_layout(data: Any, origin: str, options: Options, locate: Locate = route_text) -> Network:
    network = Network(origin, "an instance file", options)
    # Influence k has place k, and agent k has place ~k.
    network.locate = lambda place: locate(("influences", place) if place >= 0 else ("agents", ~place))
    version = data.get("version", VERSION) if isinstance(data, Mapping) else VERSION
    if type(version) is not int or version != VERSION:
        raise Problem(f"this pricecert reads only version {VERSION} of the instance file", locate(("version",)))
    _check_keys(data, ("agents", "influences", "version"), (), locate)
    if "agents" not in data:
        raise Problem("the key 'agents' is missing")
    for at, agent in enumerate(_records(data, "agents", locate)):
        _check_keys(agent, ("id", "low", "high", "group"), ("agents", at), locate)
        name = network.name(agent.get("id"), "id", ~at)
        network.add_valued_agent(name, agent.get("low"), agent.get("high"), agent.get("group"), ~at)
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
