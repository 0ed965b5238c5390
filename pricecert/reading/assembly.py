"""A network and the options become an instance."""

from fractions import Fraction
from typing import Any

import numpy as np

from pricecert.reading.influences import influence_columns
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, counted, listed, naming
from pricecert.reading.tables.agent_table import read_agents
from pricecert.reading.words import is_total
from verifier.errors import InputError, quote
from verifier.instance import Instance


def assemble(network: Network) -> Instance:
    options, leading = network.options, list[str]()
    with naming(network.origin):
        if options.agents is not None:
            table = read_agents(options.agents, options.for_side_table(), network.index)
            if not network.labelled:
                _name_rows(network, list(table.index))
            _match_names(network, table)
            _apply_table(network, table)
            leading = [] if network.lists_agents else list(table.index)
        if not network.index:
            raise Problem("there are no agents")
        index = dict.fromkeys(leading, 0) | network.index
        order = list(index.values())
        low, high = zip(*_intervals(network, order), strict=True)
        groups = tuple(map(network.groups.get, order))
        network.warn_of_twins(dict.fromkeys(network.groups.values()), "groups")
        columns = influence_columns(network, np.argsort(order))
    return Instance(ids=tuple(index), low=low, high=high, groups=groups, **columns)


def _name_rows(network: Network, names: list[str]) -> None:
    """Let the agent table name the rows of a bare matrix: by number from 0 or from 1, or else in order."""
    size, given = len(network.index), set(names)
    if given <= network.index.keys():
        if "0" in network.index and "0" not in given:
            network.warn("the rows are numbered from 0, though the agent table has no agent '0'")
        return
    for first in 0, 1:
        if given <= set(map(str, range(first, first + size))):
            network.add_numbered_agents(size, first, network.agent_places[0])
            network.warn(f"the rows are numbered from {first}, as in the agent table")
            return
    if len(names) != size:
        raise Problem(f"the matrix has {size:,} rows and no labels, but --agents lists {len(names):,}")
    network.index = {name: agent for agent, name in enumerate(names)}
    network.warn("the matrix has no labels, so its rows are named in the agent table's order")


def _match_names(network: Network, table: Network) -> None:
    """A graph file's nodes have both ids and labels, and the agent table may use the other kind."""
    if network.other_names is None or network.options.names is not None:
        return
    kind, names = network.other_names
    if len(table.index.keys() & names) <= len(table.index.keys() & network.index.keys()):
        return
    if network.takes_either_names:
        network.index = {name: agent for agent, name in enumerate(names)}
        network.warn(f"the nodes are named by {kind}, as in the agent table")
        return
    cause = f"the agent table names the nodes by {kind}, but the network does not; give --names {kind}"
    if network.options.valuation is None:
        raise Problem(cause)
    network.warn(cause)


def _apply_table(network: Network, table: Network) -> None:
    if strangers := [name for name in table.index if name not in network.index]:
        table.warn(f"kept {counted(len(strangers), 'agent')} that the network lacks: {listed(strangers)}")
    for name in strangers:
        network.add_agent(name, 0)
        if is_total(name):
            table.warn(f"{quote(name)} is read as an agent; if its row holds totals, delete it")
    if strangers:
        table.warn_of_twins(network.index, "agents")
    names = list(table.index)
    agents = [network.index[name] for name in names]
    changed = _overlay(network.intervals, table.intervals, agents) | _overlay(network.groups, table.groups, agents)
    if changed:
        which = listed(names[row] for row in sorted(changed))
        table.warn(f"replaces the valuation or the group of {counted(len(changed), 'agent')}: {which}")
    for name, agent, line in zip(names, agents, table.agent_places, strict=True):
        if agent not in network.intervals and network.options.valuation is None:
            cause = f"agent {quote(name)} has no valuation: its low and high are missing"
            raise InputError(f"{table.origin}, line {line}: {cause}; add them, or give --valuation LOW HIGH")


def _overlay(own: dict[int, Any], given: dict[int, Any], agents: list[int]) -> set[int]:
    """Put the table's values over the network's own. Returns the rows that changed one."""
    changed = {row for row, value in given.items() if own.get(agents[row], value) != value}
    own.update((agents[row], value) for row, value in given.items())
    return changed


def _intervals(network: Network, order: list[int]) -> list[tuple[Fraction, Fraction]]:
    default, lacking = network.options.interval(), len(order) - len(network.intervals)
    if default is not None:
        if not lacking:
            network.warn("--valuation changes nothing, since every agent has a valuation of its own")
        elif network.intervals:
            network.warn(f"--valuation is used for {counted(lacking, 'agent')} of {len(order):,}")
        return [network.intervals.get(agent, default) for agent in order]
    for name, agent in network.index.items():
        if agent not in network.intervals:
            others = f" (nor have {lacking - 1:,} more)" if lacking > 1 else ""
            cause = f"agent {quote(name)} has no valuation{others}"
            advice = "give --valuation LOW HIGH, or list it in --agents FILE"
            raise network.problem(f"{cause}; {advice}", network.agent_places[agent])
    return [network.intervals[agent] for agent in order]
