"""Untrusted: turns a certificate's records into the checker's steps, and says why one failed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm
from types import NoneType

from verifier.coq.generated import spec
from verifier.coq.generated.one_price import Advice
from verifier.coq.generated.positions import Position
from verifier.coq.generated.rows import Setting
from verifier.coq.generated.steps import Cascade, Move, NoteAhead, NoteBehind, NoteHere, Pass, Restart, State, Step
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.one_price.form import Form
from verifier.coq.one_price.statement import AT_GIVEN_PRICES
from verifier.coq.one_price.tours import plan_tour, side_of_limit
from verifier.coq.records import Record, require
from verifier.errors import Refuted

Batch = tuple[tuple[int, int], ...]
UNIT = 2**55  # a multiple of the denominator of every update
NO_ADVICE = Advice((), Fraction(0))
FAILURES = {
    spec.Constant: "the vector is not the extreme equilibrium there, or does not have this structure",
    spec.Piece: "the piece is not the extreme equilibrium, or its structure or events are wrong",
    spec.AtLeast: "the vector is not proved to lie below the equilibrium",
    spec.AtMost: "the vector is not proved to lie above the equilibrium",
    spec.Earns: "the price is out of range, or is not proved to earn exactly that",
    spec.Guarantee: "the price is out of range, or is not proved to earn that much",
    spec.Bound: "not every price is proved to stay within the bound",
    spec.Best: "the price, the supremum and 'attained' do not follow from the records",
}


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.kind, self.form, self.machine = header.text("kind"), Form(header, network), machine
        self.setting: Setting = machine.setting
        self.problem, self.size, self.upwards = self.setting.question, self.setting.count, self.setting.upwards
        self.rows = self.setting.rows
        self.work = [len(row.sources) + 1 for row in self.rows]
        self.all_work, self.all_pay = sum(self.work), all(row.slope for row in self.rows)
        self.no_ranks = (0,) * self.size
        # A record changes this vector at once. Small lifts then wait, to be checked together.
        self.vector: list[int] = []
        self.waiting: list[Batch] = []
        # The price at which the next near or far proof starts afresh, once the spans are over.
        self.fresh: Fraction | None = Fraction(0) if self.kind in AT_GIVEN_PRICES else None
        self.spanning = self.kind in ("bounds", "optimum")
        if self.spanning:
            self._begin_spans(self.problem.lowest if self.kind == "bounds" else Fraction(0))

    @property
    def state(self) -> State:
        return self.machine.state

    @property
    def here(self) -> Position:
        return self.state.here

    def step(self, step: Step) -> None:
        self.machine.advance(step)

    def read(self, record: Record) -> None:
        self.form.check(record)
        kind = record.type
        if kind not in ("climb", "lift"):
            self._flush()
        if self.spanning and kind not in ("climb", "barrier", "span"):
            self.spanning = False
            self.step(NoteBehind() if self.upwards else NoteAhead())
        if kind in ("climb", "barrier", "reached") and self.fresh is not None:
            self.step(Restart(self.fresh, UNIT))
            self.fresh = None
        if method := getattr(self, f"_on_{kind}", None):
            method(record)

    def lead_to(self, claim: spec.Claim) -> Advice:
        """Takes the steps that the claim needs, and returns a tour and a price beside the best one."""
        match claim:
            case spec.Constant(s=spec.At()):
                self.step(NoteHere())
                self.step(Pass())
            case spec.Constant():
                self.step(NoteBehind() if isinstance(claim.s, spec.Above) == self.upwards else NoteAhead())
            case spec.Piece():
                require((claim.to < claim.from_) == self.upwards, "the piece goes the wrong way")
                self._lift(claim.to, claim.over, claim.values)
            case spec.Bound():
                return Advice(plan_tour(self.setting, self.state.arcs), Fraction(0))
            case spec.Best():
                return self._lead_to_best(claim)
        return NO_ADVICE

    def _lead_to_best(self, best: spec.Best) -> Advice:
        idle_price = max(self.problem.lowest, self.problem.sale_cost)
        chosen = self.kind == "family" and self.problem.sale_cost
        require(best.supremum or chosen or best.t == idle_price, "where nothing is earned, the price is the lowest")
        if self.kind == "optimum" and not best.supremum:  # no window need hold a price that earns nothing
            self.step(Restart(best.t, 1))
            self.step(Move(best.t, 1, self.no_ranks, self.no_ranks))
            self.step(NoteHere())
        tour = plan_tour(self.setting, self.state.arcs)
        return Advice(tour, side_of_limit(tour, self.state.arcs, best.t, best.supremum))

    def failure(self, claim: spec.Claim) -> str:
        return FAILURES[type(claim)]

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        """At given prices, the vector that a proof ends on bounds the equilibrium from one side or both."""
        if self.kind in AT_GIVEN_PRICES:
            below, above = ("reached", "barrier") if self.upwards else ("barrier", "reached")
            if record.type in ("point", below):
                yield spec.AtLeast(self.here.values, self.here.over)
            if record.type in ("point", above):
                yield spec.AtMost(self.here.values, self.here.over)

    # The records of a sweep. Pieces, points and rays are claims, so `lead_to` takes their steps.

    def _on_start(self, record: Record) -> None:
        self.step(Restart(record.number("price"), 1))

    def _on_lift(self, record: Record) -> None:
        agents, values, over = self._listed(record, "to")
        if self.here.over % over == 0:
            scale = self.here.over // over
            self._lift_some(self._changes(agents, [x * scale for x in values]))
            return
        self._flush()
        common = lcm(self.here.over, over)
        old_scale, new_scale = common // self.here.over, common // over
        vector = [x * old_scale for x in self.here.values]
        for agent, x in zip(agents, values, strict=True):
            vector[agent] = x * new_scale
        self._lift_reduced(common, vector, keep=over)  # so that more lifts over the same denominator are sparse

    def _on_pivot(self, record: Record) -> None:
        agents, values, over = self._listed(record, "direction")
        here, direction, pivot = self.here, dict(zip(agents, values, strict=True)), record.integer("agent")
        require(all(values) and pivot in direction, "the direction must be positive at the pivot and each listed agent")
        require(direction.get(record.integer("last")) == over, "the direction must be 1 at the agent 'last'")
        length = Fraction(here.over * self.upwards - here.values[pivot], direction[pivot])
        require(length, "the pivot has nowhere to move")
        vector = [x * length.denominator + length.numerator * direction.get(i, 0) for i, x in enumerate(here.values)]
        self._lift_reduced(here.over * length.denominator, vector)

    def _listed(self, record: Record, key: str) -> tuple[tuple[int, ...], tuple[int, ...], int]:
        agents = record.agents("agents", self.size)
        return agents, *record.vector(key, len(agents))

    def _lift_reduced(self, over: int, vector: list[int], keep: int = 1) -> None:
        common = gcd(over // keep, *vector)
        self._lift(self.here.parameter, over // common, [x // common for x in vector] if common > 1 else vector)

    # Lifts, of which a climb is one.

    def _lift(self, price: Fraction, over: int, vector: Sequence[int], ranks: Sequence[int] = ()) -> None:
        require(over and 0 <= min(vector) <= max(vector) <= over, "a probability is not between 0 and 1")
        self.step(Move(price, over, tuple(vector), tuple(ranks or self._ranks())))
        require(self.state.bounding, "an agent moves though nothing pushes it, or further than its slack allows")

    def _changes(self, agents: Sequence[int], values: list[int]) -> Batch:
        """Sets these entries of `vector`, and returns those that change."""
        vector = self.vector = self.vector if self.waiting else list(self.here.values)
        changes = tuple([(i, x) for i, x in zip(agents, values, strict=True) if x != vector[i]])
        for i, x in changes:
            vector[i] = x
        return changes

    def _lift_some(self, changes: Batch, ranks: Sequence[int] = ()) -> None:
        # In a cascade, a change costs its row twice and more. A move costs every row once.
        if 4 * sum([self.work[i] for i, _ in changes]) < self.all_work:
            self.waiting.append(changes)
        else:
            self._flush()
            self._lift(self.here.parameter, self.here.over, self.vector, ranks)

    def _flush(self) -> None:
        if self.waiting:
            self._cascade(self.waiting)
        self.waiting = []

    def _cascade(self, batches: list[Batch]) -> None:
        """A cascade takes only agents that push themselves. Halving finds any lift that needs a whole move."""
        before = self.state.here
        self.step(Cascade(tuple(batches)))
        if self.state.here is before and len(batches) > 1:
            self._cascade(batches[: len(batches) // 2])
            self._cascade(batches[len(batches) // 2 :])
        elif self.state.here is before:
            here, changes = self.here, dict(batches[0])
            try:
                self._lift(here.parameter, here.over, [changes.get(i, x) for i, x in enumerate(here.values)])
            except Refuted as error:
                raise Refuted(f"in one of the {len(self.waiting):,} records before this, {error}") from None

    def _ranks(self) -> Sequence[int]:
        """The order in which the push spreads to the agents whose slack is 0."""
        if self.state.past and self.all_pay:
            return self.no_ranks
        here, goal = self.here, self.here.over * self.upwards
        ready = [i for i in range(self.size) if here.drives[i] >= 0 and here.values[i] != goal]
        pushed, listeners, ranks = [], dict[int, list[int]](), [0] * self.size
        for i in ready:
            if here.drives[i] or self.rows[i].is_eager or (self.state.past and self.rows[i].slope):
                pushed.append(i)
            else:
                for source in (source for source, weight in self.rows[i].sources if weight):
                    listeners.setdefault(source, []).append(i)
        for source in pushed:  # the list grows
            for i in listeners.get(source, ()):
                if not ranks[i]:
                    ranks[i] = len(pushed)
                    pushed.append(i)
        return ranks

    # The records of bounds.

    def _begin_spans(self, price: Fraction) -> None:
        self.step(Restart(price, UNIT))
        if self.upwards:
            self.step(Move(price, UNIT, (UNIT,) * self.size, self.no_ranks))
        self.step(NoteHere())
        self.step(Pass())

    def _update(self, record: Record) -> Batch:
        width = record.integer("bytes")
        require(0 < width < 8, "'bytes' is outside 1 to 7")
        agents = range(self.size) if record.holds("agents", NoneType) else self._packed_agents(record)
        values = [x << (56 - 8 * width) for x in record.packed("values", width)]
        require(len(values) == len(agents) and max(values, default=0) <= UNIT, "each agent needs one probability")
        return self._changes(agents, values)

    def _packed_agents(self, record: Record) -> Sequence[int]:
        agents = record.packed("agents", 4)
        in_order = list(agents) == sorted(set(agents)) and max(agents, default=0) < self.size
        require(in_order, f"'agents' must be strictly increasing, from 0 to {self.size - 1}")
        return agents

    def _on_climb(self, record: Record) -> None:
        self._lift_some(self._update(record), self.no_ranks)

    def _on_barrier(self, record: Record) -> None:
        self._update(record)
        self.step(Move(self.here.parameter, UNIT, tuple(self.vector), self.no_ranks))
        if not self.spanning:
            self._conclude(upper=self.upwards)

    def _on_reached(self, record: Record) -> None:
        self._conclude(upper=not self.upwards)

    def _conclude(self, upper: bool) -> None:
        """Ends a near or far proof. Any next one is at the low end of the range, which is 0 for an enclosure."""
        self.step(NoteHere())
        status = self.state.arcs[-1].status
        require(status.is_upper if upper else status.is_lower, "a best response passes the barrier")
        self.fresh = self.problem.lowest

    def _on_span(self, record: Record) -> None:
        self._update(record)
        require(record.number("to") > self.here.parameter, "the price must rise")
        self.step(Move(record.number("to"), UNIT, tuple(self.vector), self.no_ranks))
        require(self.state.arcs[-1].status.is_upper, "the span is not proved to lie above the equilibrium")
        self.step(NoteHere())
        self.step(Pass())

    def _on_offer(self, record: Record) -> None:
        self.fresh = record.number("price")
