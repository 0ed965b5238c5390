"""Untrusted: turns a certificate's records into the checker's steps, and says why one failed."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from verifier.coq.statement import AT_A_POINT, column, natural, need, number, typed
from verifier.coq.tours import plan_tour, side_of_limit
from verifier.coq.views import Fields, Position, Problem, Row, Setting, State

Batch = list[tuple[int, int]]
UNIT = 2**55  # a multiple of the denominator of every update
FAILURES = {
    "Constant": "the vector is not the extreme equilibrium there, or does not have this structure",
    "Piece": "the piece is not the extreme equilibrium, or its structure or events are wrong",
    "Earns": "the price is out of range, or is not proved to earn exactly that",
    "Guarantee": "the price is out of range, or is not proved to earn that much",
    "Bound": "not every price is proved to stay within the bound",
    "Best": "the price, the supremum and 'attained' do not follow from the records",
}


def _unpacked(text: str, width: int) -> list[int]:
    return column({"values": text, "bytes": width})


class Hints:
    """`step` asks the checker for a step, and returns its new state."""

    def __init__(self, kind: str, setting: Any, state: Any, step: Callable[..., Any]) -> None:
        self.kind, self.setting, self.state, self._step = kind, Setting(*setting), State(*state), step
        self.problem, self.size, self.upwards = Problem(*self.setting.question), self.setting.size, self.setting.upwards
        self.rows = list(map(Row._make, self.setting.rows))
        self.work = [len(row.sources) + 1 for row in self.rows]
        self.all_work, self.all_pay = sum(self.work), all(row.slope for row in self.rows)
        self.no_ranks = (0,) * self.size
        # A record changes this vector at once. Small lifts then wait, to be checked together.
        self.vector: list[int] = []
        self.waiting: list[Batch] = []
        # The price at which the next near or far proof starts afresh, once the spans are over.
        self.fresh: Fraction | None = Fraction(0) if kind in AT_A_POINT else None
        self.spanning = kind in ("bounds", "optimum")
        if self.spanning:
            self._begin_spans(self.problem.lowest if kind == "bounds" else Fraction(0))

    @property
    def here(self) -> Position:
        return Position(*self.state.here)

    def step(self, *step: Any) -> None:
        self.state = State(*self._step(*step))

    def read(self, record: Fields) -> None:
        kind = record["type"]
        if kind not in ("climb", "lift"):
            self._flush()
        if self.spanning and kind not in ("climb", "barrier", "span"):
            self.spanning = False
            self.step("NoteBehind" if self.upwards else "NoteAhead")
        if kind in ("climb", "barrier", "reached") and self.fresh is not None:
            self.step("Restart", self.fresh, UNIT)
            self.fresh = None
        if method := getattr(self, f"_on_{kind}", None):
            method(record)

    def lead_to(self, claim: Any) -> tuple[Any, Fraction]:
        """Takes the steps that the claim needs, and returns a tour and a price beside the best one."""
        sort = claim[0]
        if sort == "Constant" and claim[1][0] == "At":
            self.step("NoteHere")
            self.step("Pass")
        elif sort == "Constant":
            self.step("NoteBehind" if (claim[1][0] == "Above") == self.upwards else "NoteAhead")
        elif sort == "Piece":
            need((claim[2] < claim[1]) == self.upwards, "the piece goes the wrong way")
            self._lift(claim[2], claim[5], claim[4])
        elif sort == "Bound":
            return plan_tour(self.setting, self.state.arcs), Fraction(0)
        elif sort == "Best":
            idle_price = max(self.problem.lowest, self.problem.cost)
            chosen = self.kind == "family" and self.problem.cost
            need(claim[2] or chosen or claim[1] == idle_price, "where nothing is earned, the price is the lowest")
            if self.kind == "optimum" and not claim[2]:  # no window need hold a price that earns nothing
                self.step("Restart", claim[1], 1)
                self.step("Move", claim[1], 1, self.no_ranks, self.no_ranks)
                self.step("NoteHere")
            tour = plan_tour(self.setting, self.state.arcs)
            return tour, side_of_limit(tour, self.state.arcs, claim[1], claim[2])
        return (), Fraction(0)

    def failure(self, claim: Any) -> str:
        return FAILURES[claim[0]]

    # The records of a sweep. Pieces, points and rays are claims, so `lead_to` takes their steps.

    def _on_start(self, record: Fields) -> None:
        self.step("Restart", number(record["price"]), 1)

    def _on_lift(self, record: Fields) -> None:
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

    def _on_pivot(self, record: Fields) -> None:
        agents, values, over = self._listed(record, "direction")
        here, direction, pivot = self.here, dict(zip(agents, values, strict=True)), typed(record["agent"], int)
        need(all(values) and pivot in direction, "the direction must be positive at the pivot and each listed agent")
        need(direction.get(typed(record["last"], int)) == over, "the direction must be 1 at the agent 'last'")
        length = Fraction(here.over * self.upwards - here.values[pivot], direction[pivot])
        need(length, "the pivot has nowhere to move")
        vector = [x * length.denominator + length.numerator * direction.get(i, 0) for i, x in enumerate(here.values)]
        self._lift_reduced(here.over * length.denominator, vector)

    def _listed(self, record: Fields, key: str) -> tuple[list[int], list[int], int]:
        agents = self._agents([typed(agent, int) for agent in typed(record["agents"], list)])
        values, over = list(map(natural, typed(record[key]["values"], list))), natural(record[key]["over"])
        need(over and len(values) == len(agents), f"{key!r} needs a value for each agent, and a denominator above 0")
        return agents, values, over

    def _agents(self, agents: list[int]) -> list[int]:
        in_order = agents == sorted(set(agents)) and (not agents or (agents[0] >= 0 and agents[-1] < self.size))
        return need(in_order, f"'agents' must be strictly increasing, from 0 to {self.size - 1}", agents)

    def _lift_reduced(self, over: int, vector: list[int], keep: int = 1) -> None:
        common = gcd(over // keep, *vector)
        self._lift(self.here.parameter, over // common, [x // common for x in vector] if common > 1 else vector)

    # Lifts, of which a climb is one.

    def _lift(self, price: Fraction, over: int, vector: Sequence[int], ranks: Sequence[int] = ()) -> None:
        need(over and 0 <= min(vector) <= max(vector) <= over, "a probability is not between 0 and 1")
        self.step("Move", price, over, vector, ranks or self._ranks())
        need(self.state.bounding, "an agent moves though nothing pushes it, or further than its slack allows")

    def _changes(self, agents: Sequence[int], values: list[int]) -> Batch:
        """Sets these entries of `vector`, and returns those that change."""
        vector = self.vector = self.vector if self.waiting else list(self.here.values)
        changes = [(i, x) for i, x in zip(agents, values, strict=True) if x != vector[i]]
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
        self.step("Cascade", batches)
        if self.state.here is before and len(batches) > 1:
            self._cascade(batches[: len(batches) // 2])
            self._cascade(batches[len(batches) // 2 :])
        elif self.state.here is before:
            here, changes = self.here, dict(batches[0])
            try:
                self._lift(here.parameter, here.over, [changes.get(i, x) for i, x in enumerate(here.values)])
            except ValueError as error:
                raise ValueError(f"in one of the {len(self.waiting):,} records before this, {error}") from None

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
        self.step("Restart", price, UNIT)
        if self.upwards:
            self.step("Move", price, UNIT, [UNIT] * self.size, self.no_ranks)
        self.step("NoteHere")
        self.step("Pass")

    def _update(self, record: Fields) -> Batch:
        width = typed(record["bytes"], int)
        need(0 < width < 8, "'bytes' is outside 1 to 7")
        agents = range(self.size) if record["agents"] is None else self._agents(_unpacked(record["agents"], 4))
        values = [x << (56 - 8 * width) for x in _unpacked(record["values"], width)]
        need(len(values) == len(agents) and max(values, default=0) <= UNIT, "each agent needs one probability")
        return self._changes(agents, values)

    def _on_climb(self, record: Fields) -> None:
        self._lift_some(self._update(record), self.no_ranks)

    def _on_barrier(self, record: Fields) -> None:
        self._update(record)
        self.step("Move", self.here.parameter, UNIT, self.vector, self.no_ranks)
        if not self.spanning:
            self._conclude(upper=self.upwards)

    def _on_reached(self, record: Fields) -> None:
        self._conclude(upper=not self.upwards)

    def _conclude(self, upper: bool) -> None:
        """Ends a near or far proof. Any next one is at the low end of the range, which is 0 for an enclosure."""
        self.step("NoteHere")
        need(self.state.arcs[-1][1][upper], "a best response passes the barrier")
        self.fresh = self.problem.lowest

    def _on_span(self, record: Fields) -> None:
        self._update(record)
        need(number(record["to"]) > self.here.parameter, "the price must rise")
        self.step("Move", number(record["to"]), UNIT, self.vector, self.no_ranks)
        need(self.state.arcs[-1][1][1], "the span is not proved to lie above the equilibrium")
        self.step("NoteHere")
        self.step("Pass")

    def _on_offer(self, record: Fields) -> None:
        self.fresh = number(record["price"])
