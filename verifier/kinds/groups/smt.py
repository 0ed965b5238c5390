"""The z3 and cvc5 engines for group bounds: each box is a search for prices that escape its claims."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property, partial

from verifier.format.certificate import Certificate
from verifier.kinds.bounds import smt as bounds
from verifier.kinds.bounds.vectors import Integers, probability
from verifier.kinds.groups.boxes import Box, Numbers, Tariff, stretch
from verifier.kinds.groups.cell_terms import CellTerms
from verifier.kinds.groups.steps import Fan, GroupFacts, Leaf
from verifier.kinds.groups.tables import Cell, Table
from verifier.kinds.groups.walk import walk
from verifier.kinds.sweep import smt as sweep
from verifier.kinds.sweep.model import Profile
from verifier.model.distribution import Band
from verifier.model.instance import Instance
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, define, every, real, some, times, total


def check(certificate: Certificate, sink: Sink) -> GroupFacts:
    facts = walk(certificate, partial(SmtEngine, sink=sink))
    sink.note("the ceilings and floors of the prices checked against the model")
    return facts


class SmtEngine:
    """In a box, `t<axis>` is the share of its span by which the point has risen along the axis."""

    def __init__(self, tariff: Tariff, sink: Sink) -> None:
        self.tariff, self.sink = tariff, sink
        self.exact_point = partial(sweep.SmtEngine, sink=sink)
        self.shares = {f"t{axis}": f"share of span {axis}" for axis in range(tariff.dimension)}
        self.inside = [f"(<= 0.0 {share} 1.0)" for share in self.shares]
        self._floors_checked: set[tuple[Fraction, tuple[bool, ...]]] = set()
        self._check_ceilings()

    @cached_property
    def fixed_point(self) -> bounds.SmtEngine:
        return self.fixed_point_of(self.tariff.instance)

    def fixed_point_of(self, instance: Instance) -> bounds.SmtEngine:
        return bounds.SmtEngine(instance, self.tariff.optimistic, self.sink)

    def fan(self, fan: Fan) -> None:
        """An equilibrium beyond the corner's vector, but not beyond the form at t, touches the form at a way ≤ t."""
        instance, changes = self.tariff.instance, self._changes(fan.spans)
        clear = [f"clear{agent}" for agent in range(len(instance))]
        terms = [f"(- {on} {times(fan.sign, clear[agent])})" for agent, on in enumerate(_form(fan))]
        surcharges = [changes[group] for group in self.tariff.members]
        rival = Profile(self.tariff.setting(fan.corner), "z", "0.0", terms, surcharges=surcharges)
        moves_on = rival.wants_less if fan.sign > 0 else rival.wants_more
        suspects = (
            (
                every([f"(< way{axis} t{axis})", f"(<= {clear[i]} 0.0)", f"(not {moves_on(i)})"]),
                f"{instance.name(i)} need not {fan.verb} from {show(probability(was))}",
            )
            for axis, move in fan.moves.items()
            for i, was in zip(move.agents.tolist(), move.was.tolist(), strict=True)
        )
        ways = [f"(<= 0.0 way{axis} t{axis})" for axis in fan.moves]
        query = counterexample_query(
            fan.where,
            f"an equilibrium in this box may {fan.verb} more slowly than claimed",
            suspects,
            reals=self.shares | dict.fromkeys([*clear, *(f"way{axis}" for axis in fan.moves)], ""),
            given=[*self.inside, *ways, *(f"(<= 0.0 {name})" for name in clear)],
            definitions=rival.definitions,
        )
        self.sink.require_unsat(query)

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """Buyers are those of the form for the corner's margin, and those of the corner for the rise in price.

        A group that starts below the cost earns at most the chord between its best results at the span's ends.
        """
        tariff, ends = self.tariff, {axis: self.tariff.demand(move.after) for axis, move in leaf.drops.items()}
        risen = {axis: tariff.demand(move.after) for axis, move in leaf.rises.items()}
        changes, payments = self._changes(leaf.spans), list[str]()
        for group, price in enumerate(tariff.prices(leaf.box.low).values):
            margin, least, most = price - tariff.cost, leaf.least[group], leaf.demand[group]
            if margin >= 0:
                lost = [times((end[group] - most) / stretch(leaf.spans), f"t{axis}") for axis, end in ends.items()]
                payments += times(margin, total([real(most), *lost])), times(most, changes[group])
            else:
                share, top = f"t{tariff.axes[group]}", margin + tariff.rates[group] * leaf.spans[tariff.axes[group]]
                payments.append(times(margin, times(least, f"(- 1.0 {share})")))
                payments.append(times(top, times(most if top > 0 else least, share)))
                for axis, end in risen.items():
                    payments.append(
                        times(min(top, Fraction(0)) * (end[group] - least) / stretch(leaf.spans), f"(- 1.0 t{axis})")
                    )
        query = counterexample_query(
            leaf.where,
            f"{leaf.box} may earn too much",
            [(f"(> earned {real(bound)})", f"it is above the bound {show(bound)}"), *self._left_out(leaf)],
            reals={"earned": "revenue", "x": ""} | self.shares,
            given=[*self.inside, f"(= earned {total(payments)})"],
        )
        self.sink.require_unsat(query)

    def table(self, table: Table) -> None:
        """The exact engine's figure for each μ and each term is a hint, which no price or influence may beat."""
        hints, far = CellTerms(self.tariff, table), self.tariff.far_corner(table.box)
        for axis, cells in enumerate(table.cells):
            agents = self.tariff.agents_on(axis)
            caps = [[hints.greatest(cell, agent) for cell in cells] for agent in agents]
            suspects = [
                (f"(> {total(map(real, added))} {real(cell.bound)})", f"{cell} is above its bound {show(cell.bound)}")
                for cell, *added in zip(cells, *caps, strict=True)
            ]
            if table.box.high[axis] is None:
                left_out = f"(<= {real(far[axis])} {real(self.tariff.ceilings[axis])})"
                suspects.append((left_out, f"part of the axis {axis} is left out"))
            self.sink.require_unsat(counterexample_query(cells[0].where, "a cell may add too much", suspects))
            for agent, own in zip(agents, caps, strict=True):
                self._check_terms(table, agent, hints.credits[agent], dict(zip(cells, own, strict=True)))

    def looked_up(self, where: str, box: Box, cells: list[list[Cell]], bound: Fraction) -> None:
        parts = {f"part{axis}": on_axis for axis, on_axis in enumerate(cells)}
        query = counterexample_query(
            where,
            f"{box} may earn too much",
            [(f"(> {total(parts)} {real(bound)})", f"it is above the bound {show(bound)}")],
            reals=dict.fromkeys(parts, ""),
            given=[some(f"(<= {part} {real(cell.bound)})" for cell in on_axis) for part, on_axis in parts.items()],
        )
        self.sink.require_unsat(query)

    def conclusion(self, where: str, facts: GroupFacts, least: Numbers, most: Numbers) -> None:
        margins = (f"(- {real(price)} {real(self.tariff.cost)})" for price in self.tariff.prices(facts.point).values)
        sales = zip(margins, least, most, strict=True)
        earned = total(f"(ite (> {m} 0.0) {times(few, m)} {times(many, m)})" for m, few, many in sales)
        suspects = [
            (f"(distinct earned {real(facts.revenue)})", f"the proved revenue is not {show(facts.revenue)}"),
            (
                f"(> (- {real(facts.bound)} earned) {times(facts.epsilon, real(abs(facts.bound)))})",
                f"the revenue is not within {show(facts.epsilon)} of the bound {show(facts.bound)}",
            ),
        ]
        self.sink.require_unsat(
            counterexample_query(
                where, "the conclusion is wrong", suspects, reals={"earned": "revenue"}, given=[f"(= earned {earned})"]
            )
        )

    def _check_terms(self, table: Table, agent: int, credit: Fraction, caps: dict[Cell, Fraction]) -> None:
        """In no cell does the agent's term pass its cap, at any influence between those of the table's vectors."""
        tariff, instance, group = self.tariff, self.tariff.instance, self.tariff.members[agent]

        def weighted(entries: list[tuple[int, Fraction]], vector: Integers) -> str:
            return total(times(weight, real(probability(vector[other]))) for other, weight in entries)

        influenced = times(table.scale, weighted(self._outflows[agent], table.multipliers))
        suspects = [(f"(< {real(credit)} {influenced})", "its multipliers are added up wrongly")]
        charge = times(table.scale * probability(table.multipliers[agent]), "felt")
        for cell, cap in caps.items():
            paid = times(tariff.price(group, cell.high) - tariff.cost + credit, "buys")
            inside = f"(<= {real(cell.low)} x {real(cell.high)})"
            suspects.append((f"(and {inside} (> (- {paid} {charge}) {real(cap)}))", f"in {cell}"))
        least, most = (weighted(instance.inflows[agent], vector) for vector in (table.lower, table.upper))
        price = total([real(tariff.offsets[group]), times(tariff.rates[group], "x")])
        query = counterexample_query(
            table.where,
            f"{instance.name(agent)} may add more than its term",
            suspects,
            reals={"x": "coordinate", "felt": "influence"},
            given=[f"(<= {least} felt {most})"],
            definitions=[
                define("threshold", f"(- {price} felt)"),
                define("buys", total(map(_buyers_in, instance.bands(agent)))),
            ],
        )
        self.sink.require_unsat(query)

    @cached_property
    def _outflows(self) -> list[list[tuple[int, Fraction]]]:
        rows: list[list[tuple[int, Fraction]]] = [[] for _ in self.tariff.instance.ids]
        for source, target, weight in self.tariff.instance.influences():
            rows[source].append((target, weight))
        return rows

    def _surplus(self, agent: int, x: str, buying: Callable[[int], str]) -> str:
        """What the agent gains at its highest value, when its axis is at x."""
        tariff, group = self.tariff, self.tariff.members[agent]
        friends = (times(weight, buying(source)) for source, weight in tariff.instance.inflows[agent])
        own = [real(tariff.instance.high[agent]), real(-tariff.offsets[group]), times(-tariff.rates[group], x)]
        return total([*own, *friends])

    def _check_ceilings(self) -> None:
        """No influence is negative, so an agent is keenest when all others buy."""
        tariff = self.tariff
        suspects = (
            (
                f"(and (> x {real(tariff.ceilings[tariff.axes[group]])}) (>= {self._surplus(agent, 'x', _all)} 0.0))",
                tariff.instance.name(agent),
            )
            for agent, group in enumerate(tariff.members.tolist())
            if tariff.rates[group]
        )
        fault = "an agent may buy above the ceiling of its price"
        self.sink.require_unsat(counterexample_query("the header", fault, suspects, reals={"x": "coordinate"}))

    def _check_floor(self, leaf: Leaf, floor: Fraction) -> None:
        """Whoever may buy at some x in (0, floor], while each other agent buys or not, buys for sure at the floor."""
        tariff, instance, selling = self.tariff, self.tariff.instance, tuple(map(bool, leaf.demand))
        if (floor, selling) in self._floors_checked:
            return
        self._floors_checked.add((floor, selling))
        buyers = {agent: f"q{agent}" for agent, group in enumerate(tariff.members.tolist()) if selling[group]}
        suspects = []
        for agent in buyers:
            before, after = (self._surplus(agent, x, lambda j: buyers.get(j, "0.0")) for x in ("x", real(floor)))
            width = real(instance.high[agent] - instance.low[agent])
            suspects.append((f"(and (>= {before} 0.0) (< {after} {width}))", instance.name(agent)))
        query = counterexample_query(
            leaf.where,
            f"raising a coordinate to the floor, {show(floor)}, may change a purchase",
            suspects,
            reals={"x": "coordinate"} | dict.fromkeys(buyers.values(), ""),
            given=["(< 0.0 x)", f"(<= x {real(floor)})", *(f"(or (= {q} 0.0) (>= {q} 1.0))" for q in buyers.values())],
        )
        self.sink.require_unsat(query)

    def _left_out(self, leaf: Leaf) -> Iterator[tuple[str, str]]:
        """A coordinate x of the box that the span or the far corner misses, and no ceiling or floor excuses."""
        tariff, box = self.tariff, leaf.box
        floor = tariff.floor(box, leaf.demand)
        if not any(high is not None and high <= floor for high in box.high):
            floor = Fraction(0)
        elif any(leaf.demand):
            self._check_floor(leaf, floor)
        for axis, far in enumerate(tariff.far_corner(box)):
            low, high, ceiling = box.low[axis], box.high[axis], real(tariff.ceilings[axis])
            end = f"(+ {real(low)} {real(leaf.spans[axis])})"
            past_span = f"(and (> x {end}) (<= {real(floor)} x {ceiling}))"
            past_far = f"(and (> x {real(far)}) (<= {real(far)} {ceiling}))"
            inside = [f"(<= {real(low)} x)", "true" if high is None else f"(< x {real(high)})"]
            yield every([*inside, some([past_span, past_far])]), f"part of the axis {axis} is left out"

    def _changes(self, spans: Numbers) -> list[str]:
        """What each group pays above its price at the corner."""
        terms = zip(self.tariff.rates, self.tariff.axes, strict=True)
        return [times(rate * spans[axis], f"t{axis}") for rate, axis in terms]


def _all(agent: int) -> str:
    return "1.0"


def _buyers_in(band: Band) -> str:
    """The probability of a value in this band that is at least `threshold`."""
    low, high, share = band
    part = times(share / (high - low), f"(- {real(high)} threshold)") if low < high else "0.0"
    return f"(ite (<= threshold {real(low)}) {real(share)} (ite (< threshold {real(high)}) {part} 0.0))"


def _form(fan: Fan) -> list[str]:
    """The corner's vector, plus the share `way<axis>` / stretch of each move."""
    corner, reach = next(iter(fan.moves.values())).before(), stretch(fan.spans)
    return [
        total(
            [real(probability(z))]
            + [times(probability(move.after[i] - z) / reach, f"way{axis}") for axis, move in fan.moves.items()]
        )
        for i, z in enumerate(corner)
    ]
