"""Untrusted: reads the proofs at given prices that a certificate embeds, as steps of the checker for one price."""

from collections.abc import Generator
from fractions import Fraction
from typing import NamedTuple, TypeVar, cast

from verifier.coq.generated import enclosures, steps
from verifier.coq.generated.rows import Setting
from verifier.coq.kernel import Machine
from verifier.coq.one_price.form import EXACT_UPDATE, FIELDS, UPDATE
from verifier.coq.one_price.routes import Route, Workload, read_update
from verifier.coq.one_price.sweeps import Sweep
from verifier.coq.primitives import Some
from verifier.coq.records import Record, Vector, require

Value = TypeVar("Value")
Reading = Generator[None, Record, Value]  # it is sent records until it has a value


class Feed:
    """Lets a reader ask for the records that the kernel hands out one by one."""

    def __init__(self) -> None:
        self._next: Record | None = None

    def peek(self) -> Reading[Record]:
        if self._next is None:
            self._next = yield
        return self._next

    def comes(self, *types: str) -> Reading[bool]:
        return (yield from self.peek()).type in types

    def take(self, type: str, keys: str = "") -> Reading[Record]:
        """The next record, which must have this type and exactly these fields."""
        record = yield from self.peek()
        require(record.type == type, f"expected a record of type {type!r} here")
        record.require_keys(["type", *keys.split()])
        self._next = None
        return record


class Embedded(NamedTuple):
    """The steps of a proof, and the vector at which they end."""

    steps: tuple[steps.Step, ...]
    vector: Vector


class _Rehearsal:
    """A sweep's hints look at the checker's state. This copy of the checker lets them, and notes their steps."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.state = setting, cast(Some[steps.State], steps.start(setting)).value
        self.steps: list[steps.Step] = []

    def advance(self, step: steps.Step) -> None:
        self.state = steps.advance(self.setting, self.state, step)
        self.steps.append(step)


class Proofs:
    def __init__(self, feed: Feed, setting: Setting) -> None:
        self.feed, self.setting, self.workload = feed, setting, Workload(setting)

    def bound(self, upper: bool, stand_ins: int = 0) -> Reading[Embedded]:
        """An upper or a lower proof. The checker holds agents in place of stand-ins, so their entries are left out."""
        route = Route(self.setting, self.workload)
        route.restart(Fraction(0))
        if upper == self.setting.upwards:
            route.barrier((yield from self._update("barrier", stand_ins)))
        else:
            while (yield from self.feed.comes("climb")):
                route.climb((yield from self._update("climb", stand_ins)))
            yield from self.feed.take("reached")
        return Embedded(tuple([leg.step for leg in route.take()]), route.held.copy())

    def no_buyers(self) -> Embedded:
        """The lower proof that goes without saying."""
        nobody = (0,) * self.setting.count
        return Embedded(
            () if self.setting.upwards else (steps.Move(Fraction(0), 1, nobody, nobody),), Vector(nobody, 1)
        )

    def exact(self, prices: tuple[Fraction, ...]) -> Reading[Embedded]:
        """The steps of a point."""
        require(self.setting.no_stairs, "an exact proof does not hold for distributions")
        rehearsal = _Rehearsal(enclosures.reprice(self.setting, prices))
        sweep = Sweep(cast(Machine, rehearsal), self.workload)
        while (yield from self.feed.comes("lift", "pivot")):
            if (yield from self.feed.comes("lift")):
                sweep.lift((yield from self.feed.take("lift", FIELDS["lift"])))
            else:
                sweep.pivot((yield from self.feed.take("pivot", FIELDS["pivot"])))
        structure = (yield from self.feed.take("point", FIELDS["point"])).text("structure")
        sweep.flush()
        values, over = vector = sweep.held.copy()
        letters = "".join(["Z" if value == 0 else "O" if value == over else "W" for value in values])
        require(structure == letters, "the vector does not have this structure")
        return Embedded(tuple(rehearsal.steps), vector)

    def _update(self, type: str, stand_ins: int) -> Reading[Record]:
        is_exact = not self.setting.no_stairs and "exact" in (yield from self.feed.peek()).keys
        record = yield from self.feed.take(type, EXACT_UPDATE if is_exact else UPDATE)
        if not stand_ins:
            return record
        agents, entries = read_update(record, self.setting.count + stand_ins)
        own = [agent for agent in agents if agent < self.setting.count]
        values = [str(value) for value in entries.values[: len(own)]]
        return Record({"agents": own, "exact": {"values": values, "over": str(entries.over)}})
