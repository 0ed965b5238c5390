"""Untrusted: follows a certificate's tree, turns its records into the checker's steps, and says why one failed.

It also holds the file to its form. A mistake here cannot make a claim count as proved.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import lcm

from verifier.coq.generated import group_checker as checker
from verifier.coq.generated import group_spec, pricing
from verifier.coq.generated.ceilings import FloorProof
from verifier.coq.generated.covers import Cover
from verifier.coq.generated.fans import BoxProof, Edge
from verifier.coq.generated.guarantees import OfferProof
from verifier.coq.generated.tables import Cells, TableProof
from verifier.coq.groups.embedded import Embedded, Feed, Proofs, Reading
from verifier.coq.groups.limits import ZERO, Box, Limits, Point
from verifier.coq.groups.statement import Statement
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.one_price.form import UPDATE
from verifier.coq.one_price.routes import read_update
from verifier.coq.primitives import Some
from verifier.coq.records import Record, Vector, require
from verifier.errors import Refuted

GRAIN = 2**60
MAX_AXES, MAX_SPLITS, MAX_CELLS = 16, 100, 1_000
_FINENESS_BITS, _LONGEST_UNIT_BITS = 100, 256
NOT_A_BOUND = "in the proof before this record, an agent moves without cause or a best response passes the barrier"
FAILURES = {
    group_spec.AtLeast: "the vector is not proved to lie below the equilibrium",
    group_spec.AtMost: "the vector is not proved to lie above the equilibrium",
    group_spec.Guarantee: "a price is negative, or the prices are not proved to earn that much",
    group_spec.Earns: "the prices are not proved to earn exactly that",
    group_spec.Bound: "not all prices are proved to stay within the bound",
    group_spec.Within: "the revenue is not within epsilon of the bound",
}


def _check_header(header: Record, stated: Statement) -> None:
    since = 3 if header.keys & {"aim", "value_error", "weight_error"} else 2 if "cost" in header.keys else 1
    require(header.integer("version") >= since, f"version {header.integer('version')} has no such kind or terms")
    epsilon = header.number("epsilon")
    in_range = 0 < header.number("aim") < epsilon <= 1 if "aim" in header.keys else 0 < epsilon < 1
    require(in_range, "epsilon, or the aim, is out of range")
    require(stated.cost >= 0, "the cost is negative")
    require(stated.dimension <= MAX_AXES, f"the limit for free prices is {MAX_AXES} groups")
    require(min(group.group_offset for group in stated.groups) == 0, "the least offset must be 0")
    require(any(group.group_rate for group in stated.groups), "some ratio must be above 0")
    require(all(10 ** x.denominator.bit_length() % x.denominator == 0 for x in stated.point), "a price is no decimal")


def _on_grain(vector: Vector, up: bool) -> list[int]:
    return [-(-value * GRAIN // vector.over) if up else value * GRAIN // vector.over for value in vector.values]


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.stated, self.machine, self.size = Statement(header, network), machine, len(network.agents)
        _check_header(header, self.stated)
        self.version = header.integer("version")
        self.problem, self.rows = machine.setting.asked, machine.setting.network_rows
        self.limits, self.feed = Limits(self.problem, network), Feed()
        self.proofs = Proofs(self.feed, self.rows)
        self.offered: list[group_spec.Claim] = []
        # The floor needs the first box's proof, so the cover begins there, and the cuts before it wait.
        self.bound = ZERO
        self.first_cuts: list[checker.Rule] | None = []
        self.reader = self._certificate()
        next(self.reader)

    def read(self, record: Record) -> None:
        self.reader.send(record)

    def lead_to(self, claim: group_spec.Claim) -> tuple[()]:
        return ()

    def failure(self, claim: group_spec.Claim) -> str:
        return FAILURES[type(claim)]

    def offers(self, record: Record) -> Iterator[group_spec.Claim]:
        if record.type == "conclusion":
            yield from self.offered

    def _certificate(self) -> Reading[None]:
        yield from self._offer()
        self.bound = (yield from self.feed.take("cover", "bound")).number("bound")
        yield from self._tree()
        yield from self.feed.take("conclusion", "revenue")
        yield  # the kernel sends nothing more

    def _step(self, step: checker.Step, failure: str, *proofs: tuple[bool, Point, Embedded]) -> None:
        """If it fails, the fault may be in one of its proofs: each is an upper or a lower one at some point."""
        before = self.machine.state
        self.machine.advance(step)
        if self.machine.state is before:
            for upper, point, proof in proofs:
                require(
                    pricing.proved(self.rows, upper, pricing.prices_at(self.problem, point), proof.steps), NOT_A_BOUND
                )
            raise Refuted(failure)

    def _corner(self, record: Record, point: Point, upper: bool) -> Reading[Embedded]:
        if record.flag("exact"):
            return (yield from self.proofs.exact(pricing.prices_at(self.problem, point)))
        return (yield from self.proofs.bound(upper))

    def _offer(self) -> Reading[None]:
        stated, record = self.stated, (yield from self.feed.take("offer", "exact"))
        exact, has_losses = record.flag("exact"), min(stated.prices.values()) < stated.cost
        lower = yield from self._corner(record, stated.point, upper=False)
        upper = lower if exact and not stated.has_errors else None
        if has_losses and upper is None:
            upper = yield from self.proofs.bound(upper=True)
        proof = OfferProof(lower.steps, upper and Some(upper.steps), Some(lower.steps) if exact else None)
        self._step(checker.Offer(stated.point, proof), NOT_A_BOUND)

        def shares(found: Embedded, up: bool) -> tuple[Fraction, ...]:
            values, over = found.vector if exact and found is lower else (_on_grain(found.vector, up), GRAIN)
            return tuple([Fraction(value, over) for value in values])

        self.offered = [
            group_spec.AtLeast(stated.point, shares(lower, up=False)),
            group_spec.AtMost(stated.point, shares(upper, up=True) if upper else (Fraction(1),) * self.size),
        ]

    # The tree. A box that starts past the checker's region holds no point that matters, and is only read.

    def _tree(self) -> Reading[None]:
        """Each box that waits has the position of the last table above it, if there is one."""
        axes = self.problem.dimension
        waiting: list[tuple[Box, int | None]] = [(Box((ZERO,) * axes, (None,) * axes), None)]
        while waiting:
            box, table = waiting.pop()
            match (yield from self.feed.peek()).type:
                case "cut":
                    halves = self._cut((yield from self.feed.take("cut", "axis at")), box)
                    waiting += [(half, table) for half in reversed(halves)]
                case "table":
                    yield from self._table(box)
                    waiting.append((box, len(self.machine.state.tables) - 1))
                case "lookup":
                    yield from self.feed.take("lookup")
                    self._lookup(box, table)
                case _:
                    yield from self._box(box)

    def _begin(self, at_origin: Embedded) -> None:
        if self.first_cuts is None:
            return
        limits, cuts, self.first_cuts = self.limits, self.first_cuts, None
        limits.settle_floor(at_origin.vector.values)
        cover, proof = (
            Cover(self.bound, limits.ceilings, limits.floor, GRAIN),
            FloorProof(limits.lightest, at_origin.steps),
        )
        failure = "the ceilings or the floor leave out prices that matter"
        self._step(checker.Cover(cover, limits.tops, proof), failure, (True, (ZERO,) * len(limits.tops), at_origin))
        for cut in cuts:
            self.machine.advance(checker.Apply(cut))

    def _apply(self, box: Box, rule: checker.Rule, failure: str, *proofs: tuple[bool, Point, Embedded]) -> None:
        if self.limits.holds_points(box):
            self._step(checker.Apply(rule), failure, *proofs)

    def _cut(self, record: Record, box: Box) -> tuple[Box, Box]:
        axis, at = record.index("axis", len(box.low)), record.number("at")
        high = box.high[axis]
        require(box.low[axis] < at and (high is None or at < high), "the cut is not inside the box")
        below, above = box.halves(axis, at)
        if self.limits.holds_points(above):
            if self.first_cuts is None:
                self.machine.advance(checker.Apply(checker.Cut(axis, at)))
            else:
                self.first_cuts.append(checker.Cut(axis, at))
        return below, above

    # Tables

    def _table(self, box: Box) -> Reading[None]:
        record = yield from self.feed.take("table", f"scale {UPDATE}")
        require(self.version >= 3, f"version {self.version} has no such kind or terms")
        scale, (agents, entries) = record.number("scale"), read_update(record, self.size)
        require(scale >= 0, "the multipliers' scale is negative")
        upper = yield from self.proofs.bound(upper=True)
        lower = yield from self.proofs.bound(upper=False)
        self._begin(upper)
        table = []
        for low, far, end in zip(box.low, self.limits.far_corner(box), self.limits.region_end(box), strict=True):
            table.append((yield from self._cells(low, far, end)))
        unit, factors = self._unit(table, scale), [0] * self.size
        each = scale * unit / entries.over
        for agent, entry in zip(agents, entries.values, strict=True):
            factors[agent] = entry * each.numerator // (each.denominator * self.rows.rows[agent].row_unit)
        step = checker.Tabulate(tuple(table), TableProof(upper.steps, lower.steps, unit, tuple(factors)))
        far_corner = tuple([cells.cell_ends[-1] for cells in table])
        self._step(step, "a cell may add more than its bound", (True, box.low, upper), (False, far_corner, lower))

    def _cells(self, low: Fraction, far: Fraction, region_end: Fraction) -> Reading[Cells]:
        """Nobody buys between the far corner and the region's end, so the last bound holds there too."""
        record = yield from self.feed.take("cells", "ends bounds")
        ends = (low, *record.numbers("ends"))
        require(1 < len(ends) <= MAX_CELLS + 1, f"an axis has 1 to {MAX_CELLS:,} cells")
        bounds = record.numbers("bounds", len(ends) - 1)
        require(
            ends[-1] == far and all(x < y for x, y in pairwise(ends)), "the cells' ends must rise to the far corner"
        )
        return Cells((*ends, region_end), (*bounds, bounds[-1])) if region_end > far else Cells(ends, bounds)

    def _unit(self, table: list[Cells], scale: Fraction) -> int:
        """So fine that rounding is lost in any margin. Where that is cheap, the table's own numbers are not rounded."""
        denominators = {row.row_unit for row in self.rows.rows} | {scale.denominator, self.stated.cost.denominator}
        denominators |= {end.denominator for cells in table for end in cells.cell_ends}
        common = 1
        for denominator in denominators:
            if (common := lcm(common, denominator)).bit_length() > _LONGEST_UNIT_BITS:
                return 1 << (max(denominators).bit_length() + _FINENESS_BITS)
        return common << _FINENESS_BITS

    def _lookup(self, box: Box, position: int | None) -> None:
        if position is None:
            raise Refuted("no table holds the box")
        peaks = []
        for cells, low, end in zip(
            self.machine.state.tables[position], box.low, self.limits.region_end(box), strict=True
        ):
            sides = zip(pairwise(cells.cell_ends), cells.cell_bounds, strict=True)
            peaks.append(max((bound for (start, stop), bound in sides if low < stop and start < end), default=ZERO))
        self._apply(box, checker.Lookup(position, tuple(peaks)), "the box may earn more than the bound")

    # Boxes, with their drops, rises and cases

    def _box(self, box: Box) -> Reading[None]:
        record = yield from self.feed.take("box", "exact")
        require(self.rows.no_stairs, "with distributions, only a table bounds a box")
        upper = yield from self._corner(record, box.low, upper=True)
        self._begin(upper)
        spans, lower = self.limits.spans(box), self.proofs.no_buyers()
        axes = [axis for axis, span in enumerate(spans) if span]
        drops = {} if record.flag("exact") else (yield from self._moves("drop", upper, axes))
        rises: dict[int, Some[tuple[int, ...]]] = {}
        if self.stated.cost and (yield from self.feed.comes("far")):
            yield from self.feed.take("far")
            lower = yield from self.proofs.bound(upper=False)
            if (yield from self.feed.comes("split")):
                self._narrow(box, upper, True, frozenset())
                self._narrow(box, lower, False, frozenset())
                yield from self._cases(box, frozenset(), depth=0)
                return
            rises = yield from self._moves("rise", lower, [a for a in axes if box.low[a] + spans[a] == box.high[a]])
        edges = tuple([Edge(axis, drops.get(axis), rises.get(axis)) for axis in axes])
        places = tuple([axes.index(axis) if span else len(axes) for axis, span in enumerate(spans)])
        rule = checker.Corners(BoxProof(upper.steps, lower.steps, spans, edges, places))
        failure = "in the box before this record, a drop or a rise is too steep, or some prices may earn too much"
        self._apply(box, rule, failure, (True, box.low, upper), (False, self.limits.region_end(box), lower))

    def _moves(self, type: str, start: Embedded, axes: list[int]) -> Reading[dict[int, Some[tuple[int, ...]]]]:
        """For some of these axes, the vector of a drop or a rise."""
        moves: dict[int, Some[tuple[int, ...]]] = {}
        while (yield from self.feed.comes(type)):
            record = yield from self.feed.take(type, f"axis {UPDATE}")
            axis, vector = record.integer("axis"), _on_grain(start.vector, up=False)
            in_order = axis in axes and axis > max(moves, default=-1)
            require(in_order, f"{type}s come in the order of the axes, and only where the price can rise")
            agents, entries = read_update(record, self.size)
            for agent, entry in zip(agents, _on_grain(entries, up=False), strict=True):
                vector[agent] = entry
            moves[axis] = Some(tuple(vector))
        return moves

    def _narrow(self, box: Box, proof: Embedded, upper: bool, held: frozenset[int]) -> None:
        flags = tuple([agent in held for agent in range(self.size)])
        self._apply(box, checker.Narrow(upper, flags, proof.steps), NOT_A_BOUND)

    def _cases(self, box: Box, held: frozenset[int], depth: int) -> Reading[None]:
        if not (yield from self.feed.comes("split")):
            if self.limits.holds_points(box):
                case = self.machine.state.waiting[0]
                is_empty = any(least > most for least, most in zip(case.fewest, case.most, strict=True))
                rule = checker.Empty() if is_empty else checker.Flat(self.limits.spans(box))
                self._apply(box, rule, "the case before this record may earn more than the bound")
            return
        record = yield from self.feed.take("split", "agent at")
        agent, at = record.index("agent", self.size), record.number("at") * GRAIN
        require(at.denominator == 1 and 0 <= at <= GRAIN, "'at' must be a probability, and a multiple of 2^-60")
        require(depth < MAX_SPLITS, f"splits are nested more than {MAX_SPLITS} deep")
        is_fixed = pricing.low_of(self.problem, agent) == pricing.high_of(self.problem, agent)
        below, above = (0, GRAIN) if is_fixed else (at.numerator, at.numerator)
        self._apply(box, checker.Split(agent, below, above), "the two cases leave something out")
        held |= {agent}
        for upper in True, False:
            self._narrow(box, (yield from self.proofs.bound(upper, stand_ins=len(held))), upper, held)
            yield from self._cases(box, held, depth + 1)
