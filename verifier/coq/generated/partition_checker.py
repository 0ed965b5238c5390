"""Generated from PartitionChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from math import lcm
from typing import Any

from verifier.coq import primitives
from verifier.coq.generated import all_prices as coq_all_prices
from verifier.coq.generated import demand as coq_demand
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import merging as coq_merging
from verifier.coq.generated import offers as coq_offers
from verifier.coq.generated import pairs as coq_pairs
from verifier.coq.generated import partition_spec as coq_partition_spec
from verifier.coq.generated import points as coq_points
from verifier.coq.generated import regions as coq_regions
from verifier.coq.generated import twins as coq_twins

@dataclass(frozen=True, slots=True)
class Search:
    limit: Fraction
    leaders: tuple[int, ...]
    pending: tuple[coq_regions.Region, ...]

@dataclass(frozen=True, slots=True)
class Unmerged:
    pass

@dataclass(frozen=True, slots=True)
class Merged:
    agents: coq_merging.Market

@dataclass(frozen=True, slots=True)
class Searching:
    agents: coq_merging.Market
    progress: Search

@dataclass(frozen=True, slots=True)
class Bounded:
    most: Fraction
State = Unmerged | Merged | Searching | Bounded

@dataclass(frozen=True, slots=True)
class Ceiling:
    moves: tuple[tuple[int, int], ...]

@dataclass(frozen=True, slots=True)
class Corner:
    lifts: tuple[coq_points.Lift, ...]

@dataclass(frozen=True, slots=True)
class SplitPrice:
    group: int
    price: Fraction

@dataclass(frozen=True, slots=True)
class SplitAgent:
    agent: int
    group: int

@dataclass(frozen=True, slots=True)
class Leaf:
    pass
Rule = Ceiling | Corner | SplitPrice | SplitAgent | Leaf

@dataclass(frozen=True, slots=True)
class Merge:
    places: tuple[int, ...]
    kept: tuple[int, ...]

@dataclass(frozen=True, slots=True)
class ByPairs:
    backs: tuple[tuple[int, ...], ...]

@dataclass(frozen=True, slots=True)
class OnAllPrices:
    proof: coq_all_prices.QuadraticProof
    claimed: Fraction

@dataclass(frozen=True, slots=True)
class BeginSearch:
    most: Fraction
    resolution: int
    twin_leaders: tuple[int, ...]

@dataclass(frozen=True, slots=True)
class Apply:
    next: Rule
Step = Merge | ByPairs | OnAllPrices | BeginSearch | Apply

@dataclass(frozen=True, slots=True)
class NoAdvice:
    pass

@dataclass(frozen=True, slots=True)
class Lifts:
    offer_lifts: tuple[coq_points.Lift, ...]

@dataclass(frozen=True, slots=True)
class Floor:
    floor_resolution: int
    floor_moves: tuple[tuple[int, int], ...]
Advice = NoAdvice | Lifts | Floor

def is_well_formed(p_0: coq_partition_spec.Problem) -> bool:
    return ((coq_demand.is_network(p_0.customers) and coq_demand.no_negative_weight(p_0.customers)) and 0 < p_0.group_count) and Fraction(0, 1) <= p_0.cost

def prepare(p_0: coq_partition_spec.Problem) -> primitives.Some[coq_partition_spec.Problem] | None:
    return primitives.Some(p_0) if is_well_formed(p_0) else None

def start(unused_0: coq_partition_spec.Problem) -> primitives.Some[State] | None:
    return primitives.Some(Unmerged())

def useful_groups(p_0: coq_partition_spec.Problem, m_1: coq_merging.Market) -> primitives.Natural:
    return p_0.group_count if p_0.group_count < len(m_1.merged) else len(m_1.merged)

def children(p_0: coq_partition_spec.Problem, m_1: coq_merging.Market, now_2: Search, r_3: coq_regions.Region, x_4: Rule) -> primitives.Some[tuple[coq_regions.Region, ...]] | None:
    return (lambda v_5: primitives.Some((v_5.value, *())) if v_5 is not None else None)(coq_regions.lowered(p_0.side_of, m_1, r_3, x_4.moves)) if type(x_4) is Ceiling else (lambda v_6: primitives.Some((v_6.value, *())) if v_6 is not None else None)(coq_regions.cornered(p_0.side_of, m_1, r_3, x_4.lifts)) if type(x_4) is Corner else primitives.Some(coq_regions.split_price(r_3, max(0, x_4.group), x_4.price)) if type(x_4) is SplitPrice else (primitives.Some(coq_regions.split_agent(len(m_1.merged), now_2.leaders, r_3, max(0, x_4.agent), max(0, x_4.group))) if coq_entries.is_position(len(m_1.merged), x_4.agent) and coq_entries.is_position(max(0, len(r_3.spans) - (0 + 1)), x_4.group) else None) if type(x_4) is SplitAgent else primitives.Some(()) if coq_regions.most_in_region(m_1, p_0.cost, r_3) <= now_2.limit else None

def searching(m_0: coq_merging.Market, now_1: Search) -> State:
    return Bounded(now_1.limit) if len(now_1.pending) == 0 else Searching(m_0, now_1)

def advance(p_0: coq_partition_spec.Problem, now_1: State, x_2: Step) -> State:
    return (lambda v_3: Merged(v_3.value) if v_3 is not None else now_1)(coq_merging.merge(p_0.customers, x_2.places, x_2.kept)) if type(x_2) is Merge else (Bounded(coq_pairs.pairs_bound(p_0.customers, x_2.backs)) if coq_points.is_pessimistic(p_0.side_of) and coq_pairs.pairs_apply(p_0.customers) else now_1) if type(x_2) is ByPairs else (lambda v_6: (Bounded(x_2.claimed) if v_6.value <= x_2.claimed else now_1) if v_6 is not None else now_1)(coq_all_prices.most_earned(p_0.customers, p_0.cost, x_2.proof, p_0.side_of)) if type(x_2) is OnAllPrices else ((Searching(now_1.agents, Search(x_2.most, x_2.twin_leaders, (coq_regions.everything(len(now_1.agents.merged), useful_groups(p_0, now_1.agents), x_2.resolution), *()))) if 0 < x_2.resolution and coq_twins.leaders_hold(now_1.agents, x_2.twin_leaders) else now_1) if type(now_1) is Merged else now_1) if type(x_2) is BeginSearch else (lambda v_17: searching(now_1.agents, Search(now_1.progress.limit, now_1.progress.leaders, v_17.value + now_1.progress.pending[0 + 1:])) if v_17 is not None else now_1)(children(p_0, now_1.agents, now_1.progress, now_1.progress.pending[0], x_2.next)) if type(now_1) is Searching else now_1

def is_amount(found_0: primitives.Some[Fraction] | None, claimed_1: Fraction) -> bool:
    return found_0.value == claimed_1 if found_0 is not None else False

def confirms(p_0: coq_partition_spec.Problem, now_1: State, a_2: Advice, c_3: coq_partition_spec.Claim) -> bool:
    return ((coq_offers.is_offer(p_0, now_1.agents, c_3.prices, c_3.groups) and is_amount(coq_offers.exact_profit(p_0, now_1.agents, coq_offers.merged_prices(now_1.agents, c_3.prices, c_3.groups), a_2.offer_lifts), c_3.earned) if type(a_2) is Lifts else False) if type(now_1) is Merged else False) if type(c_3) is coq_partition_spec.Earns else ((coq_offers.is_offer(p_0, now_1.agents, c_3.prices, c_3.groups) and is_amount(coq_offers.floor_profit(p_0, now_1.agents, coq_offers.merged_prices(now_1.agents, c_3.prices, c_3.groups), a_2.floor_resolution, a_2.floor_moves), c_3.earned) if type(a_2) is Floor else False) if type(now_1) is Merged else False) if type(c_3) is coq_partition_spec.EarnsAtLeast else now_1.most == c_3.most if type(now_1) is Bounded else False
