"""Untrusted: turns the records of the bound on all prices into the proof of AllPrices.v, and says why one failed."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from verifier.coq.generated import all_prices
from verifier.coq.generated.all_prices import Cuboid, Narrowing, QuadraticProof
from verifier.coq.generated.network_spec import Customer
from verifier.coq.generated.ties import Tie
from verifier.coq.records import Record, require
from verifier.errors import Undecided

FIELDS = {"quadratic": "resolution mutual", "narrow": "rising agents to", "separate": "balance unit bound"}
ORDER = "quadratic (narrow )*separate "
MAX_RESOLUTION = 10**15
MAX_TOTAL_BITS = 10**10


class AllPrices:
    """Reads those records in their order. After `separate`, `proof` is whole."""

    def __init__(self, customers: tuple[Customer, ...], cost: Fraction, optimistic: bool) -> None:
        self.customers, self.cost, self.optimistic, self.size = customers, cost, optimistic, len(customers)
        self.resolution, self.mutual = 0, (0,) * self.size
        self.boxes: list[Cuboid] = []
        self.narrowings: list[Narrowing] = []

    def read(self, record: Record) -> None:
        """A `quadratic` or a `narrow`."""
        if record.type == "quadratic":
            self.resolution = record.index("resolution", MAX_RESOLUTION + 1)
            require(self.resolution, "'resolution' must be positive")
            if not record.holds("mutual", type(None)):
                self.mutual = record.indices("mutual", self.resolution + 1, self.size)
            require(not (self.optimistic and any(self.mutual)), "no share is taken off on the optimistic side")
            self.boxes, self.narrowings = [Cuboid((0,) * self.size, (self.resolution,) * self.size)], []
            return
        box, rising, agents = self._last_box(), record.flag("rising"), record.agents("agents", self.size)
        moved = list(box.lower_corner if rising else box.upper_corner)
        for agent, to in zip(agents, record.integers("to", len(agents)), strict=True):
            require(box.lower_corner[agent] <= to <= box.upper_corner[agent], "an agent leaves its range")
            moved[agent] = to
        corner = tuple(moved)
        self.narrowings.append(Narrowing(rising, corner))
        self.boxes.append(Cuboid(corner, box.upper_corner) if rising else Cuboid(box.lower_corner, corner))

    def proof(self, separate: Record) -> QuadraticProof:
        box, unit = self._last_box(), separate.number("unit")
        balance = separate.indices("balance", MAX_RESOLUTION + 1, self.size)
        ranges = zip(balance, box.lower_corner, box.upper_corner, strict=True)
        require(all(share or low == high for share, low, high in ranges), "a free agent's balance must be positive")
        require(unit > 0, "the unit must be positive")
        scale, ties = _ties(self.customers)
        return QuadraticProof(scale, ties, self.resolution, self.mutual, tuple(self.narrowings), balance, unit)

    def failure(self, proof: QuadraticProof) -> str:
        for box, step in zip(self.boxes, self.narrowings, strict=False):
            if not all(all_prices.may_move(self.customers, self.cost, proof, box, step, i) for i in range(self.size)):
                return f"more may be earned {'below' if step.rising else 'above'} the end of a narrowed box"
        return "some prices may earn more than the bound"

    def _last_box(self) -> Cuboid:
        require(self.boxes, "the records are out of order")
        return self.boxes[-1]


def _ties(customers: Sequence[Customer]) -> tuple[int, tuple[tuple[Tie, ...], ...]]:
    """A common denominator of the weights, and each agent's ties in both directions."""
    scale, terms = 1, max(sum(len(customer.heard) for customer in customers), 10_000)
    for denominator in {weight.denominator for customer in customers for _, weight in customer.heard}:
        scale = lcm(scale, denominator)
        if scale.bit_length() * terms > MAX_TOTAL_BITS:
            raise Undecided("the weights' common denominator is too long for a bound on all prices")
    inward: list[dict[int, int]] = [{} for _ in customers]
    for agent, customer in enumerate(customers):
        for source, weight in customer.heard:
            inward[agent][source] = weight.numerator * (scale // weight.denominator)
            inward[source].setdefault(agent, 0)
    places = [{partner: place for place, partner in enumerate(sorted(row))} for row in inward]
    return scale, tuple(
        tuple(Tie(other, row[other], inward[other][agent], places[other][agent]) for other in places[agent])
        for agent, row in enumerate(inward)
    )
