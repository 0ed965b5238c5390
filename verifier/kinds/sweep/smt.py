"""The z3 and cvc5 engines: each step becomes a search for a counterexample in the model's own terms."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from verifier.format.certificate import Certificate
from verifier.kinds.among.smt import ask_about_choice
from verifier.kinds.among.steps import Choice
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
from verifier.kinds.sweep.model import Path, Profile, constants, resting
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.smt_optimum import ask_about_optimum
from verifier.kinds.sweep.steps import Conclusion, Idle, Lift, Piece, Pivot, Point, Ray, Scope, Segment
from verifier.kinds.sweep.walk import walk
from verifier.model.numbers import Vector, show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, Words, counterexample_query, every, real, script, times, total

FREE_FORM_AGENTS = 10

Suspect = tuple[str, Words]


def check(certificate: Certificate, sink: Sink) -> CurveFacts | PointFacts:
    return walk(certificate, partial(SmtEngine, sink=sink))


class SmtEngine:
    def __init__(self, setting: Setting, sink: Sink) -> None:
        self.setting, self.sink, self.instance = setting, sink, setting.instance
        self.agents = range(len(self.instance))
        self.free_form = len(self.instance) <= FREE_FORM_AGENTS
        # `<` on the pessimistic side: later in the sweep for prices, short of a bound for probabilities.
        self.short = ">" if setting.optimistic else "<"
        extreme = "greatest" if setting.optimistic else "least"
        self.not_extreme = f"not the {extreme} equilibrium"
        self.reals = {"p": "price" if any(setting.rates) else "", "early": "", "late": ""}
        self._end_of_piece: tuple[Fraction, Vector] | None = None  # where the last piece's query took in its end
        sink.note(f"{extreme} equilibrium checked in the {'free' if self.free_form else 'contact'} form")

    def restart(self) -> None:
        """Each step carries all that this engine needs."""

    def lift(self, step: Lift) -> None:
        fault, scope = "an equilibrium falls short of this step", step.scope
        if self.free_form:
            prices = [] if scope.opening else [f"({self.short}{'' if scope.past else '='} p {real(scope.price)})"]
            self._no_rival(step.where, fault, prices, constants(step.after), [step.after])
        else:
            path = Path(self.setting, scope.price, step.before, scope.price, step.after)
            self._no_contact(step.where, fault, scope, path)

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
        prices = [f"(= p {real(step.price)})"]
        if (step.price, step.value) != self._end_of_piece:
            self._is_equilibrium(step.where, prices, step.price, step.value)
        if self.free_form:
            self._no_rival(step.where, self.not_extreme, prices, constants(step.value), [step.value])

    def ray(self, step: Ray) -> None:
        ends = ("p", real(step.price)) if step.last else (real(step.price), "p")
        prices = [f"({self.short} {ends[0]} {ends[1]})"]
        self._is_equilibrium(step.where, prices, "p", step.value)
        if self.free_form:
            self._no_rival(step.where, self.not_extreme, prices, constants(step.value), [step.value])

    def piece(self, step: Piece) -> None:
        path = Path(self.setting, step.start, step.before, step.end, step.after)
        self._is_piece(step, path)
        if self.free_form:
            inside = ["(< 0.0 early)", "(< 0.0 late)", f"(= {path.one} 1.0)", f"(= p {path.price})"]
            ends = path.start.inputs + path.end.inputs
            self._no_rival(step.where, self.not_extreme, inside, path.q, [step.before, step.after], ends)
        else:
            self._no_contact(step.where, self.not_extreme, Scope(step.start, past=True), path)

    def optimum(self, segments: list[Segment], claim: Conclusion, idle: Idle) -> None:
        ask_about_optimum(self.sink, segments, claim, idle)

    def choice(self, claim: Choice) -> None:
        ask_about_choice(self.sink, claim)

    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        margins = (price - self.setting.cost for price in self.setting.offsets)
        earned = total(map(times, margins, constants(value)))
        text = script(["earned"], [f"(= earned {earned})", f"(distinct earned {real(claimed)})"])
        self.sink.require_unsat(Obligation(where, f"the revenue is not {show(claimed)}", text, {"earned": "revenue"}))

    def _blame(self, agent: int, claimed: list[Vector], fault: str) -> Words:
        def words() -> str:
            ends = map(show, dict.fromkeys(vector[agent] for vector in claimed))
            return f"{self.instance.name(agent)}, claimed at {' to '.join(ends)}, {fault}"

        return words

    def _discontent(self, form: Profile, claimed: list[Vector]) -> Iterator[Suspect]:
        for i in self.agents:
            yield form.wants_more(i), self._blame(i, claimed, "would buy more")
            yield form.wants_less(i), self._blame(i, claimed, "would buy less")

    def _is_equilibrium(self, where: str, prices: list[str], price: Fraction | str, vector: Vector) -> None:
        form = resting(self.setting, "q", price, vector)
        suspects = self._discontent(form, [vector])
        self.sink.require_unsat(
            counterexample_query(
                where, "not an equilibrium", suspects, reals=self.reals, given=prices, definitions=form.definitions
            )
        )

    def _is_piece(self, step: Piece, path: Path) -> None:
        """The path is an equilibrium, and the events are right.

        Only a fixed valuation can leave the equilibrium at the very end. If no event is one's, the query takes in
        the end too, and a point there needs no query of its own.
        """
        with_end = all(self.instance.low[i] != self.instance.high[i] for i in step.events)
        form, first, last = Profile(self.setting, "q", path.price, path.q, path.one), path.start, path.end
        waiting = [i for i in self.agents if step.structure[i] == ("O" if self.setting.optimistic else "Z")]
        query = counterexample_query(
            step.where,
            f"not an equilibrium with these events at price {show(step.end)}",
            [*self._discontent(form, [step.before, step.after]), *self._wrong_events(step, path, set(waiting))],
            reals={"early": "", "late": ""},
            given=[f"({'<=' if with_end else '<'} 0.0 early)", "(< 0.0 late)"],
            definitions=first.inputs + first.gains(waiting) + last.inputs + last.gains(waiting) + form.definitions,
        )
        self.sink.require_unsat(query)
        self._end_of_piece = (step.end, step.after) if with_end else None

    def _wrong_events(self, step: Piece, path: Path, waiting: set[int]) -> Iterator[Suspect]:
        """With the form an equilibrium up to the end, an event there makes epsilon the minimum of Step 3.

        Only an agent who is `waiting` can start: any other with such gains would not be content on the way.
        """
        first, last = path.start, path.end
        goals, listed = ("0.0", "0.0") if self.setting.optimistic else (first.one, last.one), set(step.events)
        for i in self.agents:
            starts = every([f"({self.short} {first.gain[i]} 0.0)", f"(= {last.gain[i]} 0.0)"])
            finishes = every([f"(distinct {first.q[i]} {goals[0]})", f"(= {last.q[i]} {goals[1]})"])
            event = starts if i in waiting else finishes
            if i in listed:
                yield f"(not {event})", f"{self.instance.name(i)} does not change its state"
            else:
                yield event, f"{self.instance.name(i)} changes its state but is not listed"

    def _no_rival(
        self, where: str, fault: str, prices: list[str], q: list[str], claimed: list[Vector], uses: Sequence[str] = ()
    ) -> None:
        """The free form: no equilibrium at these prices is short of the terms `q`, which use the definitions `uses`."""
        rival, given = Profile(self.setting, "z", "p"), list(prices)
        for i, z in enumerate(rival.q):
            given += [f"(<= 0.0 {z} 1.0)", f"(not {rival.wants_more(i)})", f"(not {rival.wants_less(i)})"]
        suspects = (
            (f"({self.short} {z} {q[i]})", self._blame(i, claimed, "falls short")) for i, z in enumerate(rival.q)
        )
        reals = self.reals | {z: self.instance.name(i) for i, z in enumerate(rival.q)}
        definitions = [*uses, *rival.definitions]
        self.sink.require_unsat(
            counterexample_query(where, fault, suspects, reals=reals, given=given, definitions=definitions)
        )

    def _no_contact(self, where: str, fault: str, scope: Scope, path: Path) -> None:
        """The contact form: an equilibrium beyond the path's start but short of its end would touch the path.

        z is the path's point plus a clearance, at the path's price plus a lead, both in the direction of the sweep.
        Only an agent that touches is assumed to be content, which admits more models and is quicker to refute.
        """
        sign, clear = self.setting.sign, [f"clear{agent}" for agent in self.agents]
        terms = [total([path.q[i], times(sign, clear[i])]) for i in self.agents]
        rival = Profile(self.setting, "z", total([path.price, times(-sign, "lead")]), terms, path.one)
        moves_on = rival.wants_less if self.setting.optimistic else rival.wants_more
        moving = [i for i in self.agents if sign * path.rise(i) > 0]
        # Past the price, every agent who pays is pushed directly, so the agents that rest play no part.
        involved = moving if scope.past and all(self.setting.rates) else self.agents
        given = [] if scope.opening else [f"({'<' if scope.past else '<='} 0.0 lead)"]
        given += ["(< 0.0 early)", "(<= 0.0 late)", *(f"(<= 0.0 {name})" for name in clear)]
        given += [f"(=> (<= {clear[i]} 0.0) (not {moves_on(i)}))" for i in involved]
        ends = [path.before, path.after]
        query = counterexample_query(
            where,
            fault,
            ((f"(<= {clear[i]} 0.0)", self._blame(i, ends, "can stop on the way")) for i in moving),
            reals=dict.fromkeys([*clear, "lead", "early", "late"], ""),
            given=given,
            definitions=path.start.inputs + path.end.inputs + rival.inputs + rival.gains(involved),
        )
        self.sink.require_unsat(query)
