"""Untrusted: the checker's steps for the lifts, pivots and pieces of a sweep."""

from collections.abc import Sequence
from fractions import Fraction

from verifier.coq.generated.lifts import Batch
from verifier.coq.generated.positions import Position, is_eager
from verifier.coq.generated.rows import Setting
from verifier.coq.generated.steps import Cascade, Move, Restart
from verifier.coq.kernel import Machine
from verifier.coq.one_price.routes import NOT_A_LIFT, Workload
from verifier.coq.one_price.vectors import HeldVector
from verifier.coq.records import Record, Vector, require
from verifier.errors import Refuted


class Sweep:
    """A record changes `held` at once. Small lifts then wait, to be checked together."""

    def __init__(self, machine: Machine, workload: Workload) -> None:
        self.machine, self.workload = machine, workload
        self.setting: Setting = machine.setting
        self.size, self.all_pay = self.setting.count, all(self.setting.charging.rates)
        self.held = HeldVector(self.size, not self.setting.upwards)
        self.waiting: list[Batch] = []

    @property
    def here(self) -> Position:
        return self.machine.state.here

    def start(self, t: Fraction) -> None:
        self.held = HeldVector(self.size, not self.setting.upwards)
        self.machine.advance(Restart(t, 1))

    def lift(self, record: Record) -> None:
        agents, over = record.agents("agents", self.size), self.held.over
        self.held.lift(record)
        if self.held.over == over == self.here.over and self.workload.is_few(agents):
            self.waiting.append(Batch(agents, tuple([self.held.values[agent] for agent in agents])))
        else:
            self._catch_up()

    def pivot(self, record: Record) -> None:
        self.held.pivot(record)
        agents = record.agents("agents", self.size)
        direction, last = record.vector("direction", len(agents)), record.integer("last")
        is_one = last in agents and direction.values[agents.index(last)] == direction.over
        require(is_one, "the direction must be 1 at the agent 'last'")
        self._catch_up()

    def piece(self, to: Fraction, end: Vector) -> None:
        require((to < self.here.parameter) == self.setting.upwards, "the piece goes the wrong way")
        self.held.replace(end)
        self._move(to, end)

    def flush(self) -> None:
        if self.waiting:
            self._cascade(self.waiting)
        self.waiting = []

    def _catch_up(self) -> None:
        self.flush()
        self._move(self.here.parameter, self.held.copy())

    def _move(self, t: Fraction, vector: Vector) -> None:
        require(0 <= min(vector.values) <= max(vector.values) <= vector.over, "a probability is not between 0 and 1")
        self.machine.advance(Move(t, vector.over, vector.values, tuple(self._ranks())))
        require(self.machine.state.bounding, NOT_A_LIFT)

    def _cascade(self, batches: list[Batch]) -> None:
        """A cascade takes only agents that push themselves. Halving finds any lift that needs a whole move."""
        before = self.here
        self.machine.advance(Cascade(tuple(batches)))
        if self.here is before and len(batches) > 1:
            self._cascade(batches[: len(batches) // 2])
            self._cascade(batches[len(batches) // 2 :])
        elif self.here is before:
            changes = dict(zip(batches[0].changed, batches[0].changed_to, strict=True))
            values = tuple([changes.get(agent, value) for agent, value in enumerate(before.values)])
            try:
                self._move(before.parameter, Vector(values, before.over))
            except Refuted as error:
                raise Refuted(f"in one of the {len(self.waiting):,} records before this, {error}") from None

    def _ranks(self) -> Sequence[int]:
        """The order in which the push spreads to the agents whose slack is 0."""
        setting, here, past, ranks = self.setting, self.here, self.machine.state.past, [0] * self.size
        if past and self.all_pay:
            return ranks
        goal = here.over * setting.upwards
        ready = [i for i in range(self.size) if here.drives[i] >= 0 and here.values[i] != goal]
        pushed, listeners = [], dict[int, list[int]]()
        for i in ready:
            if (
                here.drives[i]
                or (past and setting.charging.rates[i])
                or is_eager(setting, here.over, i, here.values[i])
            ):
                pushed.append(i)
            else:
                for source in (source for source, weight in setting.rows[i].sources if weight):
                    listeners.setdefault(source, []).append(i)
        for source in pushed:  # the list grows
            for i in listeners.get(source, ()):
                if not ranks[i]:
                    ranks[i] = len(pushed)
                    pushed.append(i)
        return ranks
