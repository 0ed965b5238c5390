"""The z3 and cvc5 engines: each step becomes a search for a counterexample in the model's own terms."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial

from verifier.certificate import Certificate
from verifier.numbers import Vector, show
from verifier.prover import Sink
from verifier.smtlib import Obligation, counterexample_query, every, real, script, some, times, total
from verifier.sweep.facts import CurveFacts, PointFacts
from verifier.sweep.model import Profile, constants
from verifier.sweep.setting import Setting
from verifier.sweep.smt_optimum import optimum_obligations
from verifier.sweep.steps import Conclusion, Lift, Piece, Pivot, Point, Ray, Scope, Segment
from verifier.sweep.walk import walk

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
        sink.note(f"{self.extreme} equilibrium checked in the {'free' if self.free_form else 'contact'} form")

    def lift(self, step: Lift) -> None:
        fault = "an equilibrium falls short of this step"
        if self.free_form:
            self._no_rival(step.where, fault, self._scope(step.scope), constants(step.after))
        else:
            self._no_contact(step.where, fault, self._scope(step.scope), step.before, step.after)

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
        self._is_extreme(step.where, [f"(= p {real(step.price)})"], constants(step.value))

    def ray(self, step: Ray) -> None:
        ends = ("p", real(step.price)) if step.last else (real(step.price), "p")
        self._is_extreme(step.where, [f"({self.short} {ends[0]} {ends[1]})"], constants(step.value))

    def piece(self, step: Piece) -> None:
        # The price and the form are both linear in `way`, the share of the piece that lies behind.
        price = total([real(step.start), times(step.end - step.start, "way")])
        inside = [f"(= p {price})", "(< 0.0 way 1.0)"]
        self._is_extreme(step.where, inside, self._segment(step.before, step.after))
        if not self.free_form:
            fault = f"the piece is not the {self.extreme} equilibrium"
            self._no_contact(step.where, fault, [f"({self.short} p {price})"], step.before, step.after)
        self._events(step)

    def optimum(self, segments: list[Segment], claim: Conclusion) -> None:
        for obligation in optimum_obligations(segments, claim):
            self.sink.require_unsat(obligation)

    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        earned = total(map(times, self.setting.offsets, constants(value)))
        text = script(["earned"], [f"(= earned {earned})", f"(distinct earned {real(claimed)})"])
        self.sink.require_unsat(Obligation(where, f"the revenue is not {show(claimed)}", text, {"earned": "revenue"}))

    def _scope(self, scope: Scope) -> list[str]:
        return [] if scope.opening else [f"({self.short}{'' if scope.past else '='} p {real(scope.price)})"]

    def _segment(self, before: Vector, after: Vector) -> list[str]:
        pairs = zip(before.fractions(), after.fractions(), strict=True)
        return [total([real(start), times(end - start, "way")]) for start, end in pairs]

    def _price_label(self) -> dict[str, str]:
        return {"p": "price" if any(self.setting.rates) else "", "way": ""}

    def _is_extreme(self, where: str, prices: list[str], form: list[str]) -> None:
        claimed = Profile(self.setting, "q", "p", form)
        suspects = (
            (
                every(
                    [
                        f"(distinct {q} {claimed.response(i)})",
                        f"(= stated {q})",
                        f"(= due {claimed.response(i)})",
                    ]
                ),
                self.instance.name(i),
            )
            for i, q in enumerate(claimed.q)
        )
        reals = self._price_label() | {"stated": "claimed probability", "due": "best response"}
        self.sink.require_unsat(
            counterexample_query(
                where,
                "not an equilibrium",
                suspects,
                reals=reals,
                given=prices,
                definitions=claimed.definitions,
            )
        )
        if self.free_form:
            self._no_rival(where, f"not the {self.extreme} equilibrium", prices, form)

    def _no_rival(self, where: str, fault: str, prices: list[str], bound: list[str]) -> None:
        """The free form: no equilibrium at these prices is short of the bound."""
        rival = Profile(self.setting, "z", "p")
        suspects = ((f"({self.short} {z} {bound[i]})", self.instance.name(i)) for i, z in enumerate(rival.q))
        reals = {z: self.instance.name(i) for i, z in enumerate(rival.q)}
        self._no_equilibrium(where, fault, rival, prices, suspects, reals)

    def _no_contact(self, where: str, fault: str, prices: list[str], before: Vector, after: Vector) -> None:
        """The contact form: an equilibrium beyond `before` but short of `after` would touch the segment between.

        z is the segment's point at `way`, plus a clearance ≥ 0 in the direction of the sweep.
        """
        sign, clearances = self.setting.sign, [f"clear{agent}" for agent in self.agents]
        terms = zip(self._segment(before, after), clearances, strict=True)
        rival = Profile(self.setting, "z", "p", [total([on, times(sign, clear)]) for on, clear in terms])
        given = [*prices, "(<= 0.0 way)", "(< way 1.0)", *(f"(<= 0.0 {clear})" for clear in clearances)]
        suspects = (
            (
                f"(<= {clearances[i]} 0.0)",
                f"{self.instance.name(i)} stops on its way from {show(before[i])} to {show(after[i])}",
            )
            for i in self.agents
            if sign * (after[i] - before[i]) > 0
        )
        reals = dict.fromkeys(clearances, "") | {"way": "share of the way"}
        self._no_equilibrium(where, fault, rival, given, suspects, reals)

    def _no_equilibrium(
        self,
        where: str,
        fault: str,
        rival: Profile,
        given: list[str],
        suspects: Iterable[tuple[str, str]],
        reals: dict[str, str],
    ) -> None:
        self.sink.require_unsat(
            counterexample_query(
                where,
                fault,
                suspects,
                reals=self._price_label() | reals,
                given=[*given, *rival.is_equilibrium()],
                definitions=rival.definitions,
            )
        )

    def _events(self, step: Piece) -> None:
        """With the form an equilibrium up to the end, an event there makes epsilon the minimum of Step 3."""
        first = Profile(self.setting, "start", real(step.start), constants(step.before))
        last = Profile(self.setting, "end", real(step.end), constants(step.after))
        goal, listed = real(0 if self.setting.optimistic else 1), set(step.events)

        def suspects() -> Iterator[tuple[str, str]]:
            for i in self.agents:
                threshold = real(first.widths[i] if self.setting.optimistic else 0)
                starts = every([f"({self.short} {first.surplus[i]} {threshold})", f"(= {last.surplus[i]} {threshold})"])
                finishes = every([f"(distinct {first.q[i]} {goal})", f"(= {last.q[i]} {goal})"])
                event = finishes if step.structure[i] == "W" else some([starts, finishes])
                if i in listed:
                    yield f"(not {event})", f"{self.instance.name(i)} does not change its state"
                else:
                    yield event, f"{self.instance.name(i)} changes its state but is not listed"

        fault, definitions = (
            f"the events at price {show(step.end)} are wrong",
            first.definitions + last.definitions,
        )
        self.sink.require_unsat(counterexample_query(step.where, fault, suspects(), definitions=definitions))
