"""A network, its agent table, its survey and the options become an instance."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np

from pricecert.reading.agent_check import check_agents, drop_nobody, warn_of_twins
from pricecert.reading.cells import MISSING_MARKS, is_whole
from pricecert.reading.currencies import one_currency
from pricecert.reading.influences import influence_columns
from pricecert.reading.network import Indices, Network
from pricecert.reading.problems import Problem, counted, listed, naming
from pricecert.reading.tables.agent_table import read_agents
from pricecert.reading.tables.survey import FOR_ALL, Survey, read_survey
from verifier.errors import InputError, quote
from verifier.model.columns import instance_from_columns
from verifier.model.instance import Instance

Intervals = tuple[Sequence[Fraction], Sequence[Fraction]]


def assemble(network: Network) -> Instance:
    options, leading = network.options, np.empty(0, np.intc)
    with naming(network.origin):
        table = None if options.agents is None else read_agents(options.agents, options, network.index)
        vouched_for = table.index if table else {}
        drop_nobody(network, vouched_for)
        if table:
            agents = _add_table(network, table)
            leading = leading if network.lists_agents else agents
        if not network.index:
            raise Problem("there are no agents")
        if table or not network.has_exact_ids:
            check_agents(network, vouched_for)
        _check_groups(network)
        in_bulk = table.decimal_intervals if table else None
        if options.survey is not None:
            _add_survey(network, read_survey(options.survey, options, set(network.groups.values())), bool(in_bulk))
        others = np.ones(len(network.index), bool)
        others[leading] = False
        order = np.concatenate([leading, np.flatnonzero(others)])
        position, names = np.empty(len(order), np.intc), list(network.index)
        position[order] = np.arange(len(order))
        ids = table.index if table and not others.any() else map(names.__getitem__, order.tolist())
        low, high = _intervals(network, table, order, in_bulk)
        groups = tuple(map(network.groups.get, order.tolist())) if network.groups else None
        instance = instance_from_columns(tuple(ids), low, high, groups, *influence_columns(network, position))
    drawn = list(map(network.distributions.get, order.tolist())) if network.distributions else None
    return instance.with_distributions(drawn) if drawn else instance


def _add_table(network: Network, table: Network) -> Indices:
    """Returns where the network has each of the table's agents."""
    _share_currency(network, table.currency, table.origin)
    names = list(table.index)
    if not network.labelled:
        _name_rows(network, names)
    elif not network.lists_agents and network.index.keys().isdisjoint(names):
        _name_ends_by_row(network, names)
    _match_names(network, table)
    agents = np.fromiter(map(network.index.get, names, repeat(-1)), np.intc, len(names))
    if strangers := [names[row] for row in np.flatnonzero(agents < 0).tolist()]:
        if network.index and len(strangers) == len(names) and not _has_default(network):
            raise Problem(
                f"none of its ids ({listed(network.index, 3)}) is in {table.origin}, which has {listed(names, 3)}"
            )
        table.warn(f"kept {counted(len(strangers), 'agent')} that the network lacks: {listed(strangers)}")
        agents[agents < 0] = [network.add_agent(name, 0) for name in strangers]
    if table.decimal_intervals is not None and (network.lists_agents or len(names) < len(network.index)):
        table.intervals = dict(enumerate(zip(*table.decimal_intervals, strict=True)))
        table.decimal_intervals = None
    rows = agents.tolist()
    changed = _overlay(network.intervals, table.intervals, rows) | _overlay(network.groups, table.groups, rows)
    if network.distributions:
        changed |= {row for row in table.intervals if network.distributions.pop(rows[row], None)}
    if changed:
        which = listed(names[row] for row in sorted(changed))
        table.warn(f"replaces the valuation or the group of {counted(len(changed), 'agent')}: {which}")
    return agents


def _has_default(network: Network) -> bool:
    """Whether an agent that the table lacks can get a value elsewhere."""
    return bool(network.intervals) or network.options.valuation is not None or network.options.survey is not None


def _share_currency(network: Network, currency: str, origin: str) -> None:
    with naming(origin):
        network.currency = one_currency(network.currency, currency)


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
    network.rename_agents(names)
    network.warn("the matrix has no labels, so its rows are named in the agent table's order")


def _name_ends_by_row(network: Network, names: list[str]) -> None:
    """tidygraph and D3 write an edge's ends as rows of the table of nodes."""
    if not network.index or not all(map(is_whole, network.index)):
        return
    rows = list(map(int, network.index))
    firsts = [first for first in (0, 1) if first <= min(rows) and max(rows) < first + len(names)]
    if len(firsts) == 2:
        cause = "the ends seem to be row numbers of the agent table, but could count from 0 or from 1"
        raise Problem(f"{cause}; add those numbers to that table, in a column 'id'")
    if firsts and len(set(rows)) == len(rows):
        network.rename_agents([names[row - firsts[0]] for row in rows])
        network.warn(f"the ends are no ids of the agent table, so they are read as its row numbers, from {firsts[0]}")


def _match_names(network: Network, table: Network) -> None:
    """A graph file's nodes have both ids and labels, and the agent table may use the other kind."""
    if network.other_names is None or network.options.names is not None:
        return
    kind, names = network.other_names
    if len(table.index.keys() & names) <= len(table.index.keys() & network.index.keys()):
        return
    if network.takes_either_names:
        network.rename_agents(names)
        network.warn(f"the nodes are named by {kind}, as in the agent table")
        return
    cause = f"the agent table names the nodes by {kind}, but the network does not; give --names {kind}"
    if network.options.valuation is None:
        raise Problem(cause)
    network.warn(cause)


def _overlay(own: dict[int, Any], given: dict[int, Any], agents: list[int]) -> set[int]:
    """Put the table's values over the network's own. Returns the rows that changed one."""
    changed = {row for row, value in given.items() if own.get(agents[row], value) != value} if own else set()
    own.update((agents[row], value) for row, value in given.items())
    return changed


def _check_groups(network: Network) -> None:
    groups = dict.fromkeys(network.groups.values())
    warn_of_twins(network, groups, "groups")
    if not network.has_exact_ids and (marks := [group for group in groups if group in MISSING_MARKS]):
        network.warn(f"{listed(marks)} is read as a group; if it means none, leave those cells empty")


def _add_survey(network: Network, survey: Survey, all_have_values: bool) -> None:
    """An agent with a value of its own keeps it."""
    _share_currency(network, survey.currency, survey.origin)
    lacking = {} if all_have_values else {n: a for n, a in network.index.items() if a not in network.intervals}
    if survey.by_group:
        warn_of_twins(network, dict.fromkeys([*network.groups.values(), *survey.distributions]), "groups")
    unanswered: dict[str | None, str] = {}  # a group, and one of its agents
    for name, agent in lacking.items():
        group = network.groups.get(agent) if survey.by_group else FOR_ALL
        if group is not None and (distribution := survey.distributions.get(group)):
            network.add_distribution(agent, distribution)
        else:
            unanswered.setdefault(group, name)
    for group, name in unanswered.items():
        _report_unanswered(network, survey, group, name)
    used = {distribution.name for distribution in network.distributions.values()}
    network.answer_counts = {name: count for name, count in survey.answer_counts.items() if name in used}
    if not lacking:
        network.warn("--survey changes nothing, since every agent has a valuation of its own")
    elif unused := [group for group in survey.distributions if group not in used]:
        network.options.warn_about(survey.origin, f"no agent takes its value from the answers of {listed(unused)}")


def _report_unanswered(network: Network, survey: Survey, group: str | None, name: str) -> None:
    if group is None:
        cause = f"the answers are by group, but agent {quote(name)} has none"
        advice = "list its group in --agents FILE, and name that column with --group if need be"
    else:
        cause = f"the group {quote(group)} of agent {quote(name)} has no answers"
        advice = f"the survey has the groups {listed(survey.distributions)}. Add its answers"
    if network.options.valuation is None:
        raise InputError(f"{survey.origin}: {cause}; {advice}, or give --valuation LOW HIGH")
    network.options.warn_about(survey.origin, f"{cause}, so --valuation is used")


def _intervals(network: Network, table: Network | None, order: Indices, in_bulk: Intervals | None) -> Intervals:
    """The lows and the highs. `in_bulk` has them already, if the agent table lists everyone in this order."""
    default, lacking = network.options.interval(), 0 if in_bulk else len(order) - len(network.intervals)
    if default is not None and not lacking:
        network.warn("--valuation changes nothing, since every agent has a valuation of its own")
    elif default is not None and network.intervals:
        network.warn(f"--valuation is used for {counted(lacking, 'agent')} of {len(order):,}")
    elif lacking and default is None:
        _refuse_unvalued(network, table, lacking)
    if in_bulk:
        return in_bulk
    low, high = zip(*map(network.intervals.get, order.tolist(), repeat(default)), strict=True)
    return low, high


def _refuse_unvalued(network: Network, table: Network | None, lacking: int) -> None:
    name, agent = next((name, agent) for name, agent in network.index.items() if agent not in network.intervals)
    cause = f"agent {quote(name)} has no valuation" + f" (nor have {lacking - 1:,} more)" * (lacking > 1)
    advice = "give --valuation LOW HIGH or --survey FILE"
    if table is None or name not in table.index:
        raise network.problem(f"{cause}; {advice}, or list it in --agents FILE", network.agent_places[agent])
    mend = "fill in its low and high" if table.gives_values else "name the columns of the values with --low and --high"
    raise InputError(f"{table.origin}, line {table.agent_places[table.index[name]]}: {cause}; {mend}, or {advice}")
