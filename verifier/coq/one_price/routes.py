"""Untrusted: plans the checker's steps for the climbs, barriers and spans of docs/formats/bounds.md.

A plan needs no answer from the checker. So it can be made ahead, and one pass over the influences serves many vectors.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby
from types import NoneType

from verifier.coq.generated.descents import Flight
from verifier.coq.generated.lifts import Batch
from verifier.coq.generated.rows import Setting
from verifier.coq.generated.steps import Cascade, Descend, Foresee, Move, NoteHere, Pass, Restart, State, Step
from verifier.coq.one_price.vectors import HeldVector
from verifier.coq.records import Record, Vector, require

Test = Callable[[State, State], bool]  # of the states before and after a step

MOST_LANES = 32  # vectors in one pass
WIDEST_LANE = 512  # bits; past this, long products cost more than the passes that they save
NOT_A_LIFT = "an agent moves though nothing pushes it, or further than its slack allows"
NOT_A_BARRIER = "a best response passes the barrier"
NOT_A_SPAN = "the span is not proved to lie above the equilibrium"


class Workload:
    """What a step costs on one network, counted in agents and influences."""

    def __init__(self, setting: Setting) -> None:
        self.each = [len(row.sources) + 1 for row in setting.rows]
        self.total = sum(self.each)
        self.fullest = max(row.fullest for row in setting.rows)

    def is_few(self, agents: Sequence[int]) -> bool:
        """In a cascade, a change costs its row twice and more. A move costs every row once."""
        return len(agents) < len(self.each) and 4 * sum([self.each[agent] for agent in agents]) < self.total


@dataclass
class Leg:
    """A step, and the vector that it arrives at if that is another. If `succeeded` says no, `failure` says why."""

    step: Step
    arrival: Vector | None = None
    succeeded: Test = field(default=lambda before, after: True)
    failure: str = ""
    first_update: int = 0  # how many updates came before the first that it checks


def read_update(record: Record, size: int) -> tuple[Sequence[int], Vector]:
    """The agents that a record lists, and their entries."""
    agents: Sequence[int]
    if "exact" in record.keys:
        agents = record.agents("agents", size)
        entries = record.vector("exact", len(agents))
    else:
        width = record.integer("bytes")
        require(0 < width < 8, "'bytes' is outside 1 to 7")
        agents = range(size) if record.holds("agents", NoneType) else _packed_agents(record, size)
        entries = Vector(record.packed("values", width), 2 ** (8 * width - 1))
    fits = len(entries.values) == len(agents) and max(entries.values, default=0) <= entries.over
    require(fits, "each agent needs one probability")
    return agents, entries


def _packed_agents(record: Record, size: int) -> Sequence[int]:
    agents = record.packed("agents", 4)
    in_order = list(agents) == sorted(set(agents)) and max(agents, default=0) < size
    require(in_order, f"'agents' must be strictly increasing, from 0 to {size - 1}")
    return agents


def _notes_upper_bound(before: State, after: State) -> bool:
    return len(after.arcs) > len(before.arcs) and after.arcs[-1].status.is_upper


class Route:
    """Takes the records in order, and hands out the legs that check them. It starts at the origin, at t = 0."""

    def __init__(self, setting: Setting, workload: Workload) -> None:
        self.setting, self.workload = setting, workload
        self.size, self.upwards = setting.count, setting.upwards
        self.no_ranks = (0,) * self.size
        self.t = Fraction(0)
        self.held = HeldVector(self.size, not self.upwards)
        self.spanning = False
        self.updates = 0
        self.legs: list[Leg] = []
        # Small changes wait, to be checked together: at one t as batches, and among the spans as flights.
        self.batches: list[Batch] = []
        self.flights: list[Flight] = []
        self.first_waiting = 0

    def restart(self, t: Fraction) -> None:
        """Begins a near or a far proof."""
        self._settle()
        self.t, self.spanning = t, False
        self.held = HeldVector(self.size, not self.upwards)
        self.legs.append(Leg(Restart(t, 1)))

    def begin_spans(self, t: Fraction) -> None:
        """All buy at first, which bounds the equilibrium from above."""
        self.restart(t)
        if self.upwards:
            self.held.replace(Vector((1,) * self.size, 1))
            self.legs.append(self._move())
        self.legs += [Leg(NoteHere()), Leg(Pass())]
        self.spanning = True

    def add(self, step: Step) -> None:
        """A step that needs no vector, and cannot fail."""
        self._settle()
        self.legs.append(Leg(step))

    def climb(self, record: Record) -> None:
        agents, entries = self._read(record)
        if self._may_wait(agents, entries):
            self._wait(self._changes(agents, entries))
        else:
            self._set(agents, entries)
            self.legs.append(self._move(lambda before, after: after.bounding, NOT_A_LIFT))

    def barrier(self, record: Record) -> None:
        """It is tested when the proof concludes, or else with the next span."""
        agents, entries = self._read(record)
        if self.spanning and self._may_wait(agents, entries) and self._only_falls(agents, entries):
            self._wait(self._changes(agents, entries))
        else:
            self._set(agents, entries)
            self.legs.append(self._move())

    def span(self, record: Record) -> None:
        agents, entries = self._read(record)
        to = record.number("to")
        require(to > self.t, "the price must rise")
        if not agents:
            self._wait(Batch((), ()))
            self.flights.append(Flight(tuple(self.batches), to))
            self.batches, self.t = [], to
            return
        self._set(agents, entries)
        self.t = to
        self.legs.append(self._move(_notes_upper_bound, NOT_A_SPAN))
        self.legs += [Leg(NoteHere()), Leg(Pass())]

    def conclude(self, upper: bool) -> None:
        """Ends a near or a far proof, of an upper bound or a lower one."""

        def is_bound(before: State, after: State) -> bool:
            status = after.arcs[-1].status
            return status.is_upper if upper else status.is_lower

        self._settle()
        self.legs.append(Leg(NoteHere(), None, is_bound, NOT_A_BARRIER, self.updates - 1))

    @property
    def is_full(self) -> bool:
        """Whether the legs so far are enough for one pass."""
        return sum(leg.arrival is not None for leg in self.legs) >= MOST_LANES

    def take(self, whole: bool = True) -> Iterator[Leg]:
        """The legs so far. Unless `whole`, small changes go on waiting."""
        if whole:
            self._settle()
        legs, self.legs = self.legs, []
        vectors = [leg.arrival for leg in legs if leg.arrival]
        arrivals = [vector for vector, _ in groupby(vectors) if self._is_worth_a_lane(vector)]
        if len(arrivals) > 2 and self.workload.total > 3 * self.size:
            bits = (self.workload.fullest * max(vector.over for vector in arrivals)).bit_length()
            yield Leg(Foresee(bits, tuple([(vector.over, vector.values) for vector in arrivals])))
        yield from legs

    def _is_worth_a_lane(self, vector: Vector) -> bool:
        is_level = all(value == vector.values[0] for value in vector.values)
        return not is_level and (self.workload.fullest * vector.over).bit_length() <= WIDEST_LANE

    def _may_wait(self, agents: Sequence[int], entries: Vector) -> bool:
        return self.held.over % entries.over == 0 and self.workload.is_few(agents)

    def _read(self, record: Record) -> tuple[Sequence[int], Vector]:
        self.updates += 1
        return read_update(record, self.size)

    def _set(self, agents: Sequence[int], entries: Vector) -> None:
        self._settle()
        if len(agents) == self.size:
            self.held.replace(entries)
        else:
            self.held.set(agents, entries)

    def _move(self, succeeded: Test = lambda before, after: True, failure: str = "") -> Leg:
        arrival = self.held.copy()
        step = Move(self.t, arrival.over, arrival.values, self.no_ranks)
        return Leg(step, arrival, succeeded, failure, self.updates - 1)

    def _only_falls(self, agents: Sequence[int], entries: Vector) -> bool:
        factor, held = self.held.over // entries.over, self.held.values
        return all(value * factor <= held[agent] for agent, value in zip(agents, entries.values, strict=True))

    def _changes(self, agents: Sequence[int], entries: Vector) -> Batch:
        """Sets these entries, and returns those that change."""
        held = self.held.values
        before = [held[agent] for agent in agents]
        self.held.set(agents, entries)
        changed = tuple([agent for agent, was in zip(agents, before, strict=True) if held[agent] != was])
        return Batch(changed, tuple([held[agent] for agent in changed]))

    def _wait(self, changes: Batch) -> None:
        if not self.batches and not self.flights:
            self.first_waiting = self.updates - 1
        self.batches.append(changes)

    def _settle(self) -> None:
        """Turns the changes that wait into a leg."""
        if self.spanning and self.batches:
            self.flights.append(Flight(tuple(self.batches), self.t))
        elif self.batches:
            step = Cascade(tuple(self.batches))
            self._add_waiting(step, lambda before, after: after.here is not before.here, NOT_A_LIFT)
        if count := len(self.flights):
            descent = Descend(tuple(self.flights))
            failure = NOT_A_SPAN if self.upwards else NOT_A_LIFT
            self._add_waiting(descent, lambda before, after: len(after.arcs) == len(before.arcs) + count, failure)
        self.batches, self.flights = [], []

    def _add_waiting(self, step: Step, succeeded: Test, failure: str) -> None:
        self.legs.append(Leg(step, self.held.copy(), succeeded, failure, self.first_waiting))
