"""The z3 and cvc5 engines for group bounds: each box is a search for prices that escape its claims."""

from fractions import Fraction
from functools import cached_property, partial

from verifier.bounds import smt as bounds
from verifier.bounds.vectors import probability
from verifier.certificate import Certificate
from verifier.groups.boxes import Numbers, Tariff, stretch
from verifier.groups.steps import GroupFacts, Leaf
from verifier.groups.walk import walk
from verifier.numbers import show
from verifier.prover import Sink
from verifier.smtlib import counterexample_query, every, real, times, total
from verifier.sweep import smt as sweep
from verifier.sweep.model import Profile


def check(certificate: Certificate, sink: Sink) -> GroupFacts:
    return walk(certificate, partial(SmtEngine, sink=sink))


class SmtEngine:
    """In a box, `t<axis>` is the share of its span by which the point has risen along the axis."""

    def __init__(self, tariff: Tariff, sink: Sink) -> None:
        self.tariff, self.sink = tariff, sink
        self.exact_point = partial(sweep.SmtEngine, sink=sink)
        self.shares = {f"t{axis}": f"share of span {axis}" for axis in range(tariff.dimension)}
        self.inside = [f"(<= 0.0 {share} 1.0)" for share in self.shares]

    @cached_property
    def fixed_point(self) -> bounds.SmtEngine:
        return bounds.SmtEngine(self.tariff.instance, self.tariff.optimistic, self.sink)

    def drops(self, leaf: Leaf) -> None:
        """An equilibrium below the corner's vector, but not below the form at t, touches the form at a way ≤ t."""
        instance, rises = self.tariff.instance, self._rises(leaf)
        clear = [f"clear{agent}" for agent in range(len(instance))]
        terms = [f"(- {on} {clear[agent]})" for agent, on in enumerate(_form(leaf))]
        rival = Profile(self.tariff.setting(leaf.box.low), "z", "0.0", terms)
        rival.gain = [f"(- {gain} {rises[g]})" for gain, g in zip(rival.gain, self.tariff.members, strict=True)]
        suspects = (
            (
                every([f"(< way{axis} t{axis})", f"(<= {clear[i]} 0.0)", f"(not {rival.wants_less(i)})"]),
                f"{instance.name(i)} need not drop from {show(probability(was))}",
            )
            for axis, move in leaf.drops.items()
            for i, was in zip(move.agents.tolist(), move.was.tolist(), strict=True)
        )
        ways = [f"(<= 0.0 way{axis} t{axis})" for axis in leaf.drops]
        query = counterexample_query(
            leaf.where,
            f"an equilibrium in {leaf.box} may fall more slowly than claimed",
            suspects,
            reals=self.shares | dict.fromkeys([*clear, *(f"way{axis}" for axis in leaf.drops)], ""),
            given=[*self.inside, *ways, *(f"(<= 0.0 {name})" for name in clear)],
            definitions=rival.definitions,
        )
        self.sink.require_unsat(query)

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """Buyers are those of the form for the corner's price, and those of the corner for the rise in price."""
        ends = {axis: self.tariff.demand(move.after) for axis, move in leaf.drops.items()}
        rises, payments = self._rises(leaf), list[str]()
        for group, price in enumerate(self.tariff.prices(leaf.box.low).values):
            most = leaf.demand[group]
            lost = [times((end[group] - most) / stretch(leaf.spans), f"t{axis}") for axis, end in ends.items()]
            payments += times(price, total([real(most), *lost])), times(most, rises[group])
        query = counterexample_query(
            leaf.where,
            f"{leaf.box} may earn too much",
            [(f"(> earned {real(bound)})", f"it is above the bound {show(bound)}")],
            reals={"earned": "revenue"} | self.shares,
            given=[*self.inside, f"(= earned {total(payments)})"],
        )
        self.sink.require_unsat(query)

    def conclusion(self, where: str, facts: GroupFacts, demand: Numbers) -> None:
        earned = total(map(times, self.tariff.prices(facts.point).values, map(real, demand)))
        suspects = [
            (f"(distinct earned {real(facts.revenue)})", f"the proved revenue is not {show(facts.revenue)}"),
            (
                f"(< earned (* (- 1.0 {real(facts.epsilon)}) {real(facts.bound)}))",
                f"the revenue is not within {show(facts.epsilon)} of the bound {show(facts.bound)}",
            ),
        ]
        self.sink.require_unsat(
            counterexample_query(
                where, "the conclusion is wrong", suspects, reals={"earned": "revenue"}, given=[f"(= earned {earned})"]
            )
        )

    def _rises(self, leaf: Leaf) -> list[str]:
        """What each group pays above its price at the corner."""
        terms = zip(self.tariff.rates, self.tariff.axes, strict=True)
        return [times(rate * leaf.spans[axis], f"t{axis}") for rate, axis in terms]


def _form(leaf: Leaf) -> list[str]:
    """The corner's vector, less the share `way<axis>` / stretch of each drop."""
    corner, reach = next(iter(leaf.drops.values())).before(), stretch(leaf.spans)
    return [
        total(
            [real(probability(z))]
            + [times(probability(move.after[i] - z) / reach, f"way{axis}") for axis, move in leaf.drops.items()]
        )
        for i, z in enumerate(corner)
    ]
