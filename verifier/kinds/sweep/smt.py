"""The z3 and cvc5 engines: each step becomes a search for a counterexample in the model's own terms."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from verifier.format.certificate import Certificate
from verifier.kinds.among.smt import ask_about_choice
from verifier.kinds.among.steps import Choice
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
from verifier.kinds.sweep.model import Path, Profile, constants
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.smt_optimum import ask_about_optimum
from verifier.kinds.sweep.steps import Conclusion, Idle, Lift, Piece, Pivot, Point, Ray, Scope, Segment
from verifier.kinds.sweep.walk import walk
from verifier.model.numbers import Vector, show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, Words, counterexample_query, every, real, script, some, times, total

FREE_FORM_AGENTS = 10


def check(certificate: Certificate, sink: Sink) -> CurveFacts | PointFacts:
    return walk(certificate, partial(SmtEngine, sink=sink))


class SmtEngine:
    def __init__(self, setting: Setting, sink: Sink) -> None:
        self.setting, self.sink, self.instance = setting, sink, setting.instance
        self.agents = range(len(self.instance))
        self.free_form = len(self.instance) <= FREE_FORM_AGENTS
        # `<` on the pessimistic side: later in the sweep for prices, short of a bound for probabilities.
        self.short = ">" if setting.optimistic else "<"
        self.extreme = "greatest" if setting.optimistic else "least"
        self.reals = {"p": "price" if any(setting.rates) else "", "way": ""}
        sink.note(f"{self.extreme} equilibrium checked in the {'free' if self.free_form else 'contact'} form")

    def restart(self) -> None:
        """Each step carries all that this engine needs."""

    def lift(self, step: Lift) -> None:
        fault, scope = "an equilibrium falls short of this step", step.scope
        if self.free_form:
            prices = [] if scope.opening else [f"({self.short}{'' if scope.past else '='} p {real(scope.price)})"]
            self._no_rival(step.where, fault, prices, Path.resting(scope.price, step.after))
        else:
            self._no_contact(step.where, fault, scope, Path(scope.price, step.before, scope.price, step.after))

    def pivot(self, step: Pivot) -> None:
        self.lift(step)
        u = step.direction.fractions()

        def suspects() -> Iterator[tuple[str, str]]:
            for agent in filter(u.__getitem__, self.agents):
                inflow = total(times(weight, real(u[source])) for source, weight in self.instance.inflows[agent])
                own = times(self.instance.high[agent] - self.instance.low[agent], real(u[agent]))
                broken = f"({'<' if agent == step.last else 'distinct'} {inflow} {own})"
                yield broken, f"{self.instance.name(agent)}, where it is {show(u[agent])}"

        fault = "the direction does not solve the pivot equation"
        self.sink.require_unsat(counterexample_query(step.where, fault, suspects()))

    def point(self, step: Point) -> None:
        path = Path.resting(step.price, step.value)
        self._is_extreme(step.where, [f"(= p {real(step.price)})"], path, path.price)

    def ray(self, step: Ray) -> None:
        ends = ("p", real(step.price)) if step.last else (real(step.price), "p")
        path = Path.resting(step.price, step.value)
        self._is_extreme(step.where, [f"({self.short} {ends[0]} {ends[1]})"], path, times(path.unit, "p"))

    def piece(self, step: Piece) -> None:
        path = Path(step.start, step.before, step.end, step.after)
        inside = [f"(= {times(path.unit, 'p')} {path.price})", f"(< 0.0 way {path.length})"]
        self._is_extreme(step.where, inside, path, path.price)
        if not self.free_form:
            fault = f"the piece is not the {self.extreme} equilibrium"
            self._no_contact(step.where, fault, Scope(step.start, past=True), path)
        self._events(step)

    def optimum(self, segments: list[Segment], claim: Conclusion, idle: Idle) -> None:
        ask_about_optimum(self.sink, segments, claim, idle)

    def choice(self, claim: Choice) -> None:
        ask_about_choice(self.sink, claim)

    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        margins = (price - self.setting.cost for price in self.setting.offsets)
        earned = total(map(times, margins, constants(value)))
        text = script(["earned"], [f"(= earned {earned})", f"(distinct earned {real(claimed)})"])
        self.sink.require_unsat(Obligation(where, f"the revenue is not {show(claimed)}", text, {"earned": "revenue"}))

    def _blame(self, agent: int, path: Path, fault: str) -> Words:
        def words() -> str:
            ends = map(show, dict.fromkeys([path.before[agent], path.after[agent]]))
            return f"{self.instance.name(agent)}, claimed at {' to '.join(ends)}, {fault}"

        return words

    def _is_extreme(self, where: str, prices: list[str], path: Path, price: str) -> None:
        form = Profile(self.setting, "q", price, path.q, path.unit)
        suspects = [(form.wants_more(i), self._blame(i, path, "would buy more")) for i in self.agents]
        suspects += [(form.wants_less(i), self._blame(i, path, "would buy less")) for i in self.agents]
        self.sink.require_unsat(
            counterexample_query(
                where, "not an equilibrium", suspects, reals=self.reals, given=prices, definitions=form.definitions
            )
        )
        if self.free_form:
            self._no_rival(where, f"not the {self.extreme} equilibrium", prices, path)

    def _no_rival(self, where: str, fault: str, prices: list[str], path: Path) -> None:
        """The free form: no equilibrium at these prices is short of the path."""
        rival, given = Profile(self.setting, "z", "p"), list(prices)
        for i, z in enumerate(rival.q):
            given += [f"(<= 0.0 {z} 1.0)", f"(not {rival.wants_more(i)})", f"(not {rival.wants_less(i)})"]
        suspects = (
            (f"({self.short} {times(path.unit, z)} {path.q[i]})", self._blame(i, path, "falls short"))
            for i, z in enumerate(rival.q)
        )
        reals = self.reals | {z: self.instance.name(i) for i, z in enumerate(rival.q)}
        self.sink.require_unsat(
            counterexample_query(where, fault, suspects, reals=reals, given=given, definitions=rival.definitions)
        )

    def _no_contact(self, where: str, fault: str, scope: Scope, path: Path) -> None:
        """The contact form: an equilibrium beyond the path's start but short of its end would touch the path.

        z is the path's point plus a clearance, at the path's price plus a lead, both in the direction of the sweep.
        Only an agent that touches is assumed to be content, which admits more models and is quicker to refute.
        """
        sign, clear = self.setting.sign, [f"clear{agent}" for agent in self.agents]
        terms = [total([path.q[i], times(sign, clear[i])]) for i in self.agents]
        rival = Profile(self.setting, "z", total([path.price, times(-sign, "lead")]), terms, path.unit)
        moves_on = rival.wants_less if self.setting.optimistic else rival.wants_more
        moving = [i for i in self.agents if sign * path.slopes[i] > 0]
        # Past the price, every agent who pays is pushed directly, so the agents that rest play no part.
        involved = moving if scope.past and all(self.setting.rates) else self.agents
        given = [] if scope.opening else [f"({'<' if scope.past else '<='} 0.0 lead)"]
        given += ["(<= 0.0 way)", f"(< way {path.length})", *(f"(<= 0.0 {name})" for name in clear)]
        given += [f"(=> (<= {clear[i]} 0.0) (not {moves_on(i)}))" for i in involved]
        suspects = ((f"(<= {clear[i]} 0.0)", self._blame(i, path, "can stop on the way")) for i in moving)
        reals = dict.fromkeys([*clear, "lead", "way"], "")
        self.sink.require_unsat(
            counterexample_query(where, fault, suspects, reals=reals, given=given, definitions=rival.definitions)
        )

    def _events(self, step: Piece) -> None:
        """With the form an equilibrium up to the end, an event there makes epsilon the minimum of Step 3."""
        start, end = Path.resting(step.start, step.before), Path.resting(step.end, step.after)
        first = Profile(self.setting, "start", start.price, start.q, start.unit)
        last = Profile(self.setting, "end", end.price, end.q, end.unit)
        goals, listed = ("0.0", "0.0") if self.setting.optimistic else (first.one, last.one), set(step.events)

        def suspects() -> Iterator[tuple[str, str]]:
            for i in self.agents:
                starts = every([f"({self.short} {first.gain[i]} 0.0)", f"(= {last.gain[i]} 0.0)"])
                finishes = every([f"(distinct {first.q[i]} {goals[0]})", f"(= {last.q[i]} {goals[1]})"])
                event = some([starts, finishes])
                if i in listed:
                    yield f"(not {event})", f"{self.instance.name(i)} does not change its state"
                else:
                    yield event, f"{self.instance.name(i)} changes its state but is not listed"

        fault, definitions = f"the events at price {show(step.end)} are wrong", first.definitions + last.definitions
        self.sink.require_unsat(counterexample_query(step.where, fault, suspects(), definitions=definitions))
