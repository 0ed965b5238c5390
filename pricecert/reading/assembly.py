"""A network and the options become an instance."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np

from pricecert.reading.influences import Indices, influence_columns
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, counted, listed, naming
from pricecert.reading.tables.agent_table import read_agents
from pricecert.reading.words import is_total
from verifier.errors import InputError, quote
from verifier.model.columns import instance_from_columns
from verifier.model.instance import Instance

Intervals = tuple[Sequence[Fraction], Sequence[Fraction]]


def assemble(network: Network) -> Instance:
    options, leading, table = network.options, np.empty(0, np.intc), None
    with naming(network.origin):
        if options.agents is not None:
            table = read_agents(options.agents, options.for_side_table(), network.index)
            if not network.labelled:
                _name_rows(network, list(table.index))
            _match_names(network, table)
            agents = _positions(network, table)
            leading = leading if network.lists_agents else agents
            if len(leading) < len(network.index) and table.decimal_intervals is not None:
                table.intervals = dict(enumerate(zip(*table.decimal_intervals, strict=True)))
                table.decimal_intervals = None
            _apply_table(network, table, agents.tolist())
        if not network.index:
            raise Problem("there are no agents")
        others = np.ones(len(network.index), bool)
        others[leading] = False
        order = np.concatenate([leading, np.flatnonzero(others)])
        position, names = np.empty(len(order), np.intc), list(network.index)
        position[order] = np.arange(len(order))
        ids = table.index if table and not others.any() else map(names.__getitem__, order.tolist())
        low, high = _intervals(network, order, table.decimal_intervals if table else None)
        groups = tuple(map(network.groups.get, order.tolist())) if network.groups else None
        network.warn_of_twins(dict.fromkeys(network.groups.values()), "groups")
        influences = influence_columns(network, position)
    return instance_from_columns(tuple(ids), low, high, groups, *influences)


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


def _positions(network: Network, table: Network) -> Indices:
    """Where the network has each of the table's agents, once it has gained those that it lacked."""
    names = list(table.index)
    agents = np.fromiter(map(network.index.get, names, repeat(-1)), np.intc, len(names))
    if strangers := [names[row] for row in np.flatnonzero(agents < 0).tolist()]:
        table.warn(f"kept {counted(len(strangers), 'agent')} that the network lacks: {listed(strangers)}")
        agents[agents < 0] = [network.add_agent(name, 0) for name in strangers]
        for name in filter(is_total, strangers):
            table.warn(f"{quote(name)} is read as an agent; if its row holds totals, delete it")
        network.warn_of_twins(network.index, "agents")
    return agents


def _apply_table(network: Network, table: Network, agents: list[int]) -> None:
    names = list(table.index)
    changed = _overlay(network.intervals, table.intervals, agents) | _overlay(network.groups, table.groups, agents)
    if changed:
        which = listed(names[row] for row in sorted(changed))
        table.warn(f"replaces the valuation or the group of {counted(len(changed), 'agent')}: {which}")
    if table.decimal_intervals is not None:
        return
    for name, agent, line in zip(names, agents, table.agent_places, strict=True):
        if agent not in network.intervals and network.options.valuation is None:
            cause = f"agent {quote(name)} has no valuation: its low and high are missing"
            raise InputError(f"{table.origin}, line {line}: {cause}; add them, or give --valuation LOW HIGH")


def _overlay(own: dict[int, Any], given: dict[int, Any], agents: list[int]) -> set[int]:
    """Put the table's values over the network's own. Returns the rows that changed one."""
    changed = {row for row, value in given.items() if own.get(agents[row], value) != value}
    own.update((agents[row], value) for row, value in given.items())
    return changed


def _intervals(network: Network, order: Indices, in_bulk: Intervals | None) -> Intervals:
    """The lows and the highs. `in_bulk` has them already, if the agent table lists everyone in this order."""
    default, lacking = network.options.interval(), 0 if in_bulk else len(order) - len(network.intervals)
    if default is not None and not lacking:
        network.warn("--valuation changes nothing, since every agent has a valuation of its own")
    elif default is not None and network.intervals:
        network.warn(f"--valuation is used for {counted(lacking, 'agent')} of {len(order):,}")
    elif lacking and default is None:
        _refuse_unvalued(network, lacking)
    if in_bulk:
        return in_bulk
    low, high = zip(*map(network.intervals.get, order.tolist(), repeat(default)), strict=True)
    return low, high


def _refuse_unvalued(network: Network, lacking: int) -> None:
    for name, agent in network.index.items():
        if agent not in network.intervals:
            others = f" (nor have {lacking - 1:,} more)" if lacking > 1 else ""
            cause = f"agent {quote(name)} has no valuation{others}"
            advice = "give --valuation LOW HIGH, or list it in --agents FILE"
            raise network.problem(f"{cause}; {advice}", network.agent_places[agent])
