"""A network and the options become an instance."""

from fractions import Fraction

import numpy as np

from pricecert.instance import Instance
from pricecert.reading.agent_table import read_agents
from pricecert.reading.influences import influence_columns
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, counted, listed, naming
from verifier.errors import quote
from verifier.numbers import show


def assemble(network: Network) -> Instance:
    options = network.options
    leading: list[str] = []
    if options.agents is not None:
        table = read_agents(options.agents, options.for_side_table())
        if not network.labelled:
            _name_rows(network, list(table.index))
        _apply_table(network, table)
        leading = [] if network.lists_agents else list(table.index)
    with naming(network.origin):
        if not network.index:
            raise Problem("there are no agents")
        index = dict.fromkeys(leading, 0) | network.index
        order = list(index.values())
        low, high = zip(*_intervals(network, order), strict=True)
        groups = tuple(map(network.groups.get, order))
        columns = influence_columns(network, np.argsort(order))
    return Instance(ids=tuple(index), low=low, high=high, groups=groups, **columns)


def summary(network: Network, instance: Instance) -> str:
    """What was read, in one line."""
    if network.options.undirected or (network.both_ways and all(network.both_ways)):
        direction = "undirected (two influences for each edge)"
    else:
        direction = "partly directed" if any(network.both_ways) else "directed"
    unweighted = network.weight_from is None or network.options.unweighted
    weight = "unweighted: every weight 1" if unweighted else f"weight from {network.weight_from}"
    if (scale := network.options.number("scale")) is not None:
        weight += f", times {show(scale)}"
    sizes = f"{counted(len(instance), 'agent')}, {counted(len(instance.sources), 'influence')}"
    return f"Read {network.origin} as {network.form}: {sizes}, {direction}, {weight}."


def _name_rows(network: Network, names: list[str]) -> None:
    """A bare matrix numbers its agents from 0, unless the agent table shows otherwise."""
    size = len(network.index)
    if set(names) <= set(network.index):
        return
    from_one = [str(number) for number in range(1, size + 1)]
    if set(names) <= set(from_one):
        names = from_one
        network.form += " (numbered from 1)"
    elif len(names) == size:
        network.form += " (rows named in the agent table's order)"
    else:
        with naming(network.origin):
            raise Problem(f"the matrix has {size:,} rows and no labels, but --agents lists {len(names):,}")
    network.index = {name: agent for agent, name in enumerate(names)}


def _apply_table(network: Network, table: Network) -> None:
    strangers = [name for name in table.index if name not in network.index]
    if strangers:
        table.warn(f"{counted(len(strangers), 'agent')} not in the network, kept isolated: {listed(strangers)}")
    for name in strangers:
        network.add_agent(name, 0)
    overruled = []
    for name, row in table.index.items():
        agent = network.index[name]
        before = network.intervals.get(agent), network.groups.get(agent)
        if row in table.intervals:
            network.intervals[agent] = table.intervals[row]
        elif agent not in network.intervals and network.options.valuation is None:
            with naming(table.origin):
                cause = f"agent {quote(name)} has no valuation: its low and high are missing"
                raise table.problem(f"{cause}; add them or give --valuation LOW HIGH", table.agent_places[row])
        if row in table.groups:
            network.groups[agent] = table.groups[row]
        if before[0] not in (None, network.intervals.get(agent)) or before[1] not in (
            None,
            network.groups.get(agent),
        ):
            overruled.append(name)
    if overruled:
        table.warn(f"replaces the valuation or group of {counted(len(overruled), 'agent')}: {listed(overruled)}")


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
