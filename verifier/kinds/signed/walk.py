"""Reading a signed certificate. Shape is checked here, and that the cases cover everything; truth is not."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.model.instance import Instance
from verifier.model.numbers import Vector, show

EPSILON = Fraction(1, 10**9)
# The probability that a case fixes. Case W leaves it anywhere in [0, 1].
PINNED = {"Z": 0, "O": 1}


@dataclass(frozen=True)
class ClaimedProfile:
    """The claim that `residual` is the largest gap between q and the best response to q, and q earns `revenue`."""

    where: str
    instance: Instance
    price: Fraction
    q: Vector
    residual: Fraction
    revenue: Fraction
    cost: Fraction = Fraction(0)  # of each sale; `revenue` is net of it


@dataclass(frozen=True)
class DeadEnd:
    """The claim that no equilibrium is in these cases, because of the sum of multiplier × slack."""

    where: str
    instance: Instance
    price: Fraction
    cases: dict[int, str]
    multipliers: dict[int, Fraction]


@dataclass(frozen=True)
class SignedFacts:
    """With no outcome, there is no equilibrium at this price."""

    price: Fraction
    outcome: ClaimedProfile | None
    dead_ends: int = 0

    def headlines(self) -> dict[str, object]:
        if self.outcome is None:
            return {"price": self.price, "probabilities": None}
        return {
            "price": self.price,
            "probabilities": tuple(self.outcome.q.fractions()),
            "residual": self.outcome.residual,
            "revenue": self.outcome.revenue,
        }


def is_fixed(instance: Instance, agent: int) -> bool:
    return instance.low[agent] == instance.high[agent]


def cases_of(instance: Instance, agent: int) -> str:
    """In an equilibrium the agent is at zero, working or at one. A fixed valuation is never in between."""
    return "ZO" if is_fixed(instance, agent) else "ZWO"


def read_profile(reader: Reader, instance: Instance) -> tuple[Record, Vector]:
    record = reader.take("profile", "probabilities")
    q = record.vector("probabilities", len(instance))
    for agent, numerator in enumerate(q.numerators):
        if numerator > q.denominator:
            record.refuse(f"{instance.name(agent)} would buy with probability {show(q[agent])}")
    return record, q


def walk(
    certificate: Certificate, outcome: Callable[[ClaimedProfile], None], dead_end: Callable[[DeadEnd], None]
) -> SignedFacts:
    """Hand each claim to an engine's check, which raises unless it holds."""
    instance, reader = certificate.instance, certificate.reader()
    price = certificate.claim("price", terms=["cost"]).number("price")
    if reader.peek().type == "profile":
        record, q = read_profile(reader, instance)
        conclusion = reader.conclusion("residual", "revenue")
        residual = conclusion.number("residual")
        if not 0 <= residual < EPSILON:
            conclusion.refuse(f"the residual must be from 0 to below {show(EPSILON)}, not {show(residual)}")
        if residual and not instance.negative_influence():
            conclusion.refuse("with no negative weight, a small residual proves nothing: it must be 0")
        claim = ClaimedProfile(
            record.where, instance, price, q, residual, conclusion.number("revenue"), certificate.terms.cost
        )
        outcome(claim)
        return SignedFacts(price, claim)
    count = 0
    for leaf in _dead_ends(reader, instance, price):
        dead_end(leaf)
        count += 1
    reader.conclusion()
    return SignedFacts(price, None, count)


def _dead_ends(reader: Reader, instance: Instance, price: Fraction) -> Iterator[DeadEnd]:
    """The leaves of the case tree, which is written depth first. `cases` changes after each is yielded."""
    cases: dict[int, str] = {}  # in the order of the splits, so that popitem() undoes the latest
    while True:
        while reader.peek().type == "split":
            record = reader.take("split", "agent")
            agent = record.index("agent", len(instance))
            if agent in cases:
                record.refuse(f"{instance.name(agent)} is split a second time")
            cases[agent] = "Z"
        record = reader.take("dead-end", "agents", "multipliers")
        yield DeadEnd(record.where, instance, price, cases, _multipliers(record, instance, cases))
        while cases and next(reversed(cases.values())) == "O":
            cases.popitem()
        if not cases:
            return
        agent = next(reversed(cases))
        order = cases_of(instance, agent)
        cases[agent] = order[order.index(cases[agent]) + 1]


def _multipliers(record: Record, instance: Instance, cases: dict[int, str]) -> dict[int, Fraction]:
    agents = record.agents("agents", len(instance))
    multipliers = dict(zip(agents, record.numbers("multipliers", len(agents)), strict=True))
    for agent, multiplier in multipliers.items():
        if agent not in cases:
            record.refuse(f"{instance.name(agent)} has a multiplier but has not been split")
        if multiplier == 0:
            record.refuse(f"{instance.name(agent)} is listed with the multiplier 0")
    return multipliers
