"""Untrusted: turns a certificate's records into the checker's steps, and says why one failed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.coq.generated import spec
from verifier.coq.generated.facts import Arc
from verifier.coq.generated.one_price import Advice
from verifier.coq.generated.rows import Setting
from verifier.coq.generated.steps import Move, NoteAhead, NoteBehind, NoteHere, Pass, Restart
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.one_price.form import Form
from verifier.coq.one_price.routes import Route, Workload
from verifier.coq.one_price.statement import AT_GIVEN_PRICES
from verifier.coq.one_price.sweeps import Sweep
from verifier.coq.one_price.tours import plan_list, plan_tour, side_of_limit
from verifier.coq.records import Record, Vector, require
from verifier.errors import Refuted

UPDATES = ("climb", "barrier", "span")
SMALL_WORKLOAD = 500  # below this, each step is taken at its own record, so that a refusal names that line
NO_ADVICE = Advice((), Fraction(0))
FAILURES = {
    spec.Constant: "the vector is not the extreme equilibrium there, or does not have this structure",
    spec.Piece: "the piece is not the extreme equilibrium, or its structure or events are wrong",
    spec.AtLeast: "the vector is not proved to lie below the equilibrium",
    spec.AtMost: "the vector is not proved to lie above the equilibrium",
    spec.Earns: "the price is out of range, or is not proved to earn exactly that",
    spec.Guarantee: "the price is out of range, or is not proved to earn that much",
    spec.Bound: "not every price is proved to stay within the bound",
    spec.Among: "the price is not one of the list, or not every price of the list is proved to stay within the bound",
    spec.Best: "the price, the supremum and 'attained' do not follow from the records",
}


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.kind, self.form, self.machine = header.text("kind"), Form(header, network), machine
        self.setting: Setting = machine.setting
        self.upwards = self.setting.upwards
        workload = Workload(self.setting)
        self.sweep, self.route = Sweep(machine, workload), Route(self.setting, workload)
        self.is_small = workload.total < SMALL_WORKLOAD
        # The price at which the next near or far proof starts afresh, once the spans are over.
        self.fresh: Fraction | None = Fraction(0) if self.kind in AT_GIVEN_PRICES else None
        # Under a price list: how far the present ceiling reaches, and how many arcs came before the first.
        self.reach: Fraction | None = None
        self.free_arcs: int | None = None
        self.spanning = self.kind in ("bounds", "optimum")
        if self.spanning:
            self.route.begin_spans(self.setting.least_choice if self.kind == "bounds" else Fraction(0))

    def read(self, record: Record) -> None:
        self.form.check(record)
        if record.type != "lift":
            self.sweep.flush()
        if self.spanning and record.type not in UPDATES:
            self.spanning = False
            self.route.add(NoteBehind() if self.upwards else NoteAhead())
        if record.type in (*UPDATES, "offer", "reached"):
            self._plan(record)
            return
        self._follow_route(record)
        match record.type:
            case "start":
                self.sweep.start(record.number("price"))
            case "lift":
                self.sweep.lift(record)
            case "pivot":
                self.sweep.pivot(record)
            case "floor":
                self.fresh = record.number("price")
            case "ceiling":
                self.fresh, self.reach = record.number("price"), record.number("to")
                self.free_arcs = self.free_arcs or len(self.machine.state.arcs)

    def _plan(self, record: Record) -> None:
        """Adds a record of bounds to the route, and follows that as soon as it pays, or a claim needs it."""
        if record.type in ("climb", "barrier", "reached") and self.fresh is not None:
            self.route.restart(self.fresh)
            self.fresh = None
        match record.type:
            case "climb":
                self.route.climb(record)
            case "barrier":
                self.route.barrier(record)
            case "span":
                self.route.span(record)
            case "offer":
                self.fresh = record.number("price")
        concludes = record.type in ("barrier", "reached") and not self.spanning
        if concludes:
            self.route.conclude(upper=self.upwards == (record.type == "barrier"))
            self._extend_ceiling()
            self.fresh = self.setting.least_choice  # the next proof is at the low end of the range
        if self.is_small or (concludes and self.kind in AT_GIVEN_PRICES):
            self._follow_route(record)
        elif self.route.is_full:
            self._follow_route(record, whole=False)

    def _extend_ceiling(self) -> None:
        """The vector that an upper proof ends on is an upper bound at higher prices too."""
        if self.reach is not None and self.reach > self.route.t:
            vector = self.route.held.copy()
            self.route.add(Move(self.reach, vector.over, vector.values, self.route.no_ranks))
            self.route.add(NoteHere())
        self.reach = None

    def _arcs_for_a_free_choice(self) -> Sequence[Arc]:
        """Between the listed prices, a ceiling may be looser than the spans."""
        return self.machine.state.arcs[: self.free_arcs]

    def _follow_route(self, record: Record, whole: bool = True) -> None:
        for leg in self.route.take(whole):
            before = self.machine.state
            self.machine.advance(leg.step)
            if not leg.succeeded(before, self.machine.state):
                earlier = self.route.updates - leg.first_update
                if earlier > 1:
                    raise Refuted(f"in one of the last {earlier:,} updates, {leg.failure}")
                raise Refuted(leg.failure if record.type in UPDATES else f"in the last update, {leg.failure}")

    def lead_to(self, claim: spec.Claim) -> Advice:
        """Takes the steps that the claim needs, and returns a tour and a price beside the best one."""
        match claim:
            case spec.Constant(on=spec.At()):
                self.machine.advance(NoteHere())
                self.machine.advance(Pass())
            case spec.Constant():
                self.machine.advance(NoteBehind() if isinstance(claim.on, spec.Above) == self.upwards else NoteAhead())
            case spec.Piece(stated=piece):
                self.sweep.piece(piece.last_choice, Vector(piece.last_values, piece.last_over))
            case spec.Bound():
                return Advice(plan_tour(self.setting, self._arcs_for_a_free_choice()), Fraction(0))
            case spec.Among():
                return Advice(plan_list(self.setting, self.machine.state.arcs, claim.choices), Fraction(0))
            case spec.Best():
                return self._lead_to_best(claim)
        return NO_ADVICE

    def _lead_to_best(self, best: spec.Best) -> Advice:
        idle_price = max(self.setting.least_choice, self.setting.unit_cost)
        chosen = self.kind == "family" and self.setting.unit_cost
        require(best.supremum or chosen or best.t == idle_price, "where nothing is earned, the price is the lowest")
        if self.kind == "optimum" and not best.supremum:  # no window need hold a price that earns nothing
            zeros = (0,) * self.setting.count
            for step in Restart(best.t, 1), Move(best.t, 1, zeros, zeros), NoteHere():
                self.machine.advance(step)
        arcs = self._arcs_for_a_free_choice()
        tour = plan_tour(self.setting, arcs)
        return Advice(tour, side_of_limit(tour, arcs, best.t, best.supremum))

    def failure(self, claim: spec.Claim) -> str:
        return FAILURES[type(claim)]

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        """At given prices, the vector that a proof ends on bounds the equilibrium from one side or both."""
        if self.kind in AT_GIVEN_PRICES:
            below, above = ("reached", "barrier") if self.upwards else ("barrier", "reached")
            here = self.machine.state.here
            if record.type in ("point", below):
                yield spec.AtLeast(here.values, here.over)
            if record.type in ("point", above):
                yield spec.AtMost(here.values, here.over)
