"""Untrusted: turns the records of an offer and of a bound into steps and advice, and says why one failed."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from verifier.coq.generated import offers, payments, regions
from verifier.coq.generated import partition_checker as checker
from verifier.coq.generated import partition_spec as spec
from verifier.coq.generated.merging import Market
from verifier.coq.network import Network
from verifier.coq.partition.lifting import Lifting
from verifier.coq.partition.statement import merged_places
from verifier.coq.records import Record, require
from verifier.coq.statement import shown
from verifier.errors import Refuted, Undecided

FIELDS = {
    "offer": "prices groups",
    "lift": "agents to",
    "pivot": "agent last agents direction",
    "point": "structure",
    "floor": "resolution agents to",
    "earns": "revenue",
    "pairs": "bound",
    "search": "bound resolution",
    "twins": "agents",
    "ceiling": "agents to",
    "corner": "",
    "split-price": "group at",
    "split-agent": "agent group",
    "leaf": "",
}
POINT = "(lift |pivot )*point "
OFFER = f"offer ({POINT}|floor )earns "
SEARCH = f"search (twins )*((ceiling |corner {POINT})?(split-price |split-agent |leaf ))++"
MAX_RESOLUTION = 10**15
MAX_AGENTS_WITH_TWINS = 3000  # the checker compares twins in a table of all pairs
OUT_OF_ORDER = "the records are out of order"


def _resolution(record: Record) -> int:
    resolution = record.integer("resolution")
    require(1 <= resolution <= MAX_RESOLUTION, f"'resolution' must be positive, and at most {MAX_RESOLUTION:,}")
    return resolution


class Pricing:
    """`state` gives the state of PartitionChecker.v, and `advance` takes one of its steps."""

    def __init__(
        self,
        problem: spec.Problem,
        network: Network,
        state: Callable[[], checker.State],
        advance: Callable[[checker.Step], None],
    ) -> None:
        self.problem, self.state, self.advance = problem, state, advance
        places, kept = merged_places(network), list[int]()
        for agent, place in enumerate(places):
            if place == len(kept):
                kept.append(agent)
        advance(checker.Merge(places, tuple(kept)))
        merged = state()
        if not isinstance(merged, checker.Merged):
            raise RuntimeError("the checker refuses the merging of agents who are alike")
        self.market: Market = merged.agents
        self.size, self.revenue, self.bound = len(kept), Fraction(0), Fraction(0)
        self.advice: checker.Advice = checker.NoAdvice()
        self.lifting: Lifting | None = None
        # A search begins only when its twins have been read.
        self.waiting_search: Record | None = None
        self.leaders: dict[int, int] = {}

    def read(self, record: Record) -> None:
        if self.waiting_search is not None and record.type != "twins":
            self._begin_search(self.waiting_search)
        if record.type in FIELDS:
            getattr(self, f"_on_{record.type.replace('-', '_')}")(record)

    def lead_to(self, claim: spec.Claim) -> checker.Advice:
        return checker.NoAdvice() if isinstance(claim, spec.Bound) else self.advice

    def failure(self, claim: spec.Claim) -> str:
        state, advice = self.state(), self.advice
        if isinstance(claim, spec.Bound):
            if isinstance(state, checker.Bounded):
                return f"the payments add up to {shown(state.most)}, against {shown(claim.most)}"
            return "the tree ends before it covers every pricing"
        if not (claim.prices and isinstance(state, checker.Merged)) or isinstance(advice, checker.NoAdvice):
            return OUT_OF_ORDER
        paid = offers.merged_prices(self.market, claim.prices, claim.groups)
        if isinstance(advice, checker.Lifts):
            found = offers.exact_profit(self.problem, self.market, paid, advice.offer_lifts)
        else:
            found = offers.floor_profit(self.problem, self.market, paid, advice.floor_resolution, advice.floor_moves)
        if found is None:
            return "the floor rises above an agent's best response"
        return f"the payments add up to {shown(found.value)}, against {shown(claim.earned)}"

    def _takes(self, step: checker.Step) -> bool:
        before = self.state()
        self.advance(step)
        return self.state() is not before

    def _moves(self, record: Record, resolution: int) -> tuple[tuple[int, int], ...]:
        agents = record.indices("agents", self.size)
        return tuple(zip(agents, record.indices("to", resolution + 1, len(agents)), strict=True))

    # The offer, and proofs at given prices

    def _on_offer(self, record: Record) -> None:
        prices, count = record.numbers("prices"), self.problem.group_count
        in_order = 0 < len(prices) <= count and prices[0] >= 0 and all(p < q for p, q in pairwise(prices))
        require(in_order, f"there must be 1 to {count} prices, rising and none below 0")
        groups = record.indices("groups", len(prices), self.size)
        require(len(set(groups)) == len(prices), "a price is offered to nobody")
        self.lifting = Lifting(self.problem.side_of, self.market, tuple([prices[group] for group in groups]))

    def _lifting(self) -> Lifting:
        if self.lifting is None:
            raise Refuted(OUT_OF_ORDER)
        return self.lifting

    def _on_lift(self, record: Record) -> None:
        self._lifting().lift(record)

    def _on_pivot(self, record: Record) -> None:
        self._lifting().pivot(record)

    def _on_point(self, record: Record) -> None:
        self._lifting().point(record)
        lifts, self.lifting = tuple(self._lifting().lifts), None
        if isinstance(self.state(), checker.Searching):
            self._apply(checker.Corner(lifts), "the vector is not the extreme equilibrium at the lowest prices")
        else:
            self.advice = checker.Lifts(lifts)

    def _on_floor(self, record: Record) -> None:
        resolution = _resolution(record)
        self.advice = checker.Floor(resolution, self._moves(record, resolution))

    def _on_earns(self, record: Record) -> None:
        self.revenue = record.number("revenue")

    # The bound

    def _on_pairs(self, record: Record) -> None:
        self.bound, customers = record.number("bound"), self.problem.customers
        positions = [{source: k for k, (source, _) in enumerate(customer.heard)} for customer in customers]
        backs = [
            tuple([positions[source].get(agent, -1) for source, _ in customer.heard])
            for agent, customer in enumerate(customers)
        ]
        cause = "this bound holds only for the least equilibrium with fixed valuations, and no cost"
        require(self.problem.cost == 0 and self._takes(checker.ByPairs(tuple(backs))), cause)

    def _on_search(self, record: Record) -> None:
        require(isinstance(self.state(), checker.Merged), OUT_OF_ORDER)
        self.bound, self.waiting_search = record.number("bound"), record

    def _on_twins(self, record: Record) -> None:
        if self.size > MAX_AGENTS_WITH_TWINS:
            raise Undecided(f"the Coq checker takes twins among at most {MAX_AGENTS_WITH_TWINS:,} merged agents")
        agents = record.agents("agents", self.size)
        is_class = len(agents) >= 2 and self.leaders.keys().isdisjoint(agents)
        require(is_class, "a class of twins has two or more agents, and none is in another class")
        self.leaders |= dict.fromkeys(agents, agents[0])

    def _begin_search(self, search: Record) -> None:
        self.waiting_search = None
        leaders = tuple([self.leaders.get(agent, agent) for agent in range(self.size)])
        begins = self._takes(checker.BeginSearch(self.bound, _resolution(search), leaders))
        require(begins, "the twins before this are not interchangeable")

    def _region(self) -> regions.Region:
        state = self.state()
        if not isinstance(state, checker.Searching):
            raise Refuted("no region is left to search")
        return state.progress.pending[0]

    def _apply(self, rule: checker.Rule, cause: str) -> None:
        require(self._takes(checker.Apply(rule)), cause)

    def _on_ceiling(self, record: Record) -> None:
        ceiling = self._region().ceiling
        moves = self._moves(record, ceiling.common_denominator)
        require(all(to < ceiling.numerators[agent] for agent, to in moves), "each agent that moves must fall")
        self._apply(checker.Ceiling(moves), "the ceiling falls below an agent's best response")

    def _on_corner(self, record: Record) -> None:
        self.lifting = Lifting(self.problem.side_of, self.market, regions.lowest_prices(self.market, self._region()))

    def _on_split_price(self, record: Record) -> None:
        spans = self._region().spans
        group, at = record.index("group", len(spans)), record.number("at")
        span = spans[group]
        is_inside = not payments.is_above(span, at) and (span.highest is None or at < span.highest.value)
        require(is_inside, f"{shown(at)} does not split the prices that group {group} may have here")
        self.advance(checker.Apply(checker.SplitPrice(group, at)))

    def _on_split_agent(self, record: Record) -> None:
        region = self._region()
        agent, group = record.index("agent", self.size), record.index("group", len(region.spans))
        self._apply(checker.SplitAgent(agent, group), f"group {group} does not split groups: it is the last")

    def _on_leaf(self, record: Record) -> None:
        region = self._region()
        if not self._takes(checker.Apply(checker.Leaf())):
            most = regions.most_in_region(self.market, self.problem.cost, region)
            raise Refuted(f"the payments add up to {shown(most)}, against {shown(self.bound)}")
