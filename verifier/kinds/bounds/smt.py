"""The z3 and cvc5 engines: each step becomes a search for a counterexample in the model's own terms."""

from fractions import Fraction
from functools import partial

from verifier.errors import Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.among.smt import ask_about_choice
from verifier.kinds.among.steps import Choice
from verifier.kinds.bounds.smt_model import MixedProfile
from verifier.kinds.bounds.steps import Conclusion, Move, Span, require_small
from verifier.kinds.bounds.vectors import Entries, Integers, Prices, probability
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts, walk
from verifier.kinds.sweep import smt as sweep
from verifier.kinds.sweep.model import Profile
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, real, times, total

MAX_AGENTS, MAX_INFLUENCES = 300, 3_000
MAX_BANDS = 20_000  # of all agents together


def check(certificate: Certificate, sink: Sink) -> BoundsFacts | EnclosureFacts:
    return walk(certificate, partial(SmtEngine, sink=sink), partial(sweep.SmtEngine, sink=sink))


class SmtEngine:
    """In every query, each agent pays `extra` on top of the step's own price."""

    def __init__(self, instance: Instance, optimistic: bool, sink: Sink) -> None:
        require_small(instance, "SMT engine", MAX_AGENTS, MAX_INFLUENCES)
        self.instance, self.optimistic, self.sink = instance, optimistic, sink
        self.agents = range(len(instance))
        if (bands := sum(len(instance.bands(agent)) for agent in self.agents)) > MAX_BANDS:
            raise Undecided(
                f"the SMT engine checks bounds where all agents together have at most {MAX_BANDS:,} bands, and "
                f"these have {bands:,}; use the exact engine"
            )

    def climb(self, move: Move, prices: Prices) -> None:
        self._no_contact(move, prices, _scope(prices))

    def barrier(self, where: str, vector: Entries, prices: Prices, changed: Integers | None = None) -> None:
        self._no_passing(where, [real(probability(entry)) for entry in vector], prices, [_scope(prices)])

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        prices, rise = Prices.of(self.instance, low), times(high - low, "way")
        if self.optimistic:
            self._no_contact(move, prices, f"(> extra {rise})")
        else:
            # The line is continuous, so what holds above each of its prices holds at each but the first.
            given = ["(<= 0.0 way 1.0)", f"(> extra {rise})"]
            self._no_passing(move.where, _segment(move), prices, given)

    def choice(self, claim: Choice) -> None:
        ask_about_choice(self.sink, claim)

    def revenues(self, spans: list[Span], sold: Fraction, claim: Conclusion) -> None:
        earned = f"(* (- {real(claim.recommended_price)} {real(claim.cost)}) {real(sold)})"
        short = f"(< {earned} {real(claim.guaranteed_revenue)})", f"demand is only proved to be {show(sold)}"
        fault = f"the price {show(claim.recommended_price)} may earn less than {show(claim.guaranteed_revenue)}"
        self.sink.require_unsat(counterexample_query(claim.where, fault, [short]))
        for span in spans:
            price = total([real(span.low), times(span.high - span.low, "way")])
            buyers = total([real(span.at_low), times(span.at_high - span.at_low, "way")])
            above = f"(> (* (- p {real(claim.cost)}) {buyers}) {real(claim.revenue_bound)})"
            query = counterexample_query(
                claim.where,
                f"a price may earn more than {show(claim.revenue_bound)}",
                [(above, f"between {show(span.low)} and {show(span.high)}")],
                reals={"p": "price", "way": ""},
                given=[f"(= p {price})", "(<= 0.0 way 1.0)"],
                logic="QF_NRA",
            )
            self.sink.require_unsat(query)

    def _profile(self, prices: Prices, terms: list[str]) -> Profile | MixedProfile:
        if self.instance.distributions:
            return MixedProfile(self.instance, [total([real(prices[i]), "extra"]) for i in self.agents], terms)
        rates = [Fraction(1)] * len(self.instance)
        setting = Setting(self.instance, self.optimistic, [prices[i] for i in self.agents], rates)
        return Profile(setting, "z", "extra", terms)

    def _no_passing(self, where: str, barrier: list[str], prices: Prices, given: list[str]) -> None:
        """Tarski: the least equilibrium is below every z with f(z) ≤ z, and the greatest above the reverse."""
        z = self._profile(prices, barrier)
        passes = z.wants_less if self.optimistic else z.wants_more
        query = counterexample_query(
            where,
            "a best response passes the barrier",
            ((passes(i), self.instance.name(i)) for i in self.agents),
            reals={"extra": "rise in price", "way": ""},
            given=given,
            definitions=z.definitions,
        )
        self.sink.require_unsat(query)

    def _no_contact(self, move: Move, prices: Prices, scope: str) -> None:
        """An equilibrium beyond the start of the move, but short of its end, would touch the segment between."""
        if self.instance.distributions:
            self._no_rest(move, prices, scope)
            return
        self.sink.note("bounds checked in the contact form")
        clearances, away = [f"clear{i}" for i in self.agents], -1 if self.optimistic else 1
        terms = zip(_segment(move), clearances, strict=True)
        z = self._profile(prices, [total([on, times(away, clear)]) for on, clear in terms])
        given = [scope, "(<= 0.0 way)", "(< way 1.0)", *(f"(<= 0.0 {clear})" for clear in clearances)]
        for i in self.agents:
            given += [f"(<= 0.0 {z.q[i]} 1.0)", f"(not {z.wants_more(i)})", f"(not {z.wants_less(i)})"]
        query = counterexample_query(
            move.where,
            "an equilibrium falls short of this step",
            ((f"(<= clear{i} 0.0)", f"{self.instance.name(i)} stops on its way") for i in move.agents.tolist()),
            reals=dict.fromkeys(clearances, "") | {"extra": "rise in price", "way": "share of the way"},
            given=given,
            definitions=z.definitions,
        )
        self.sink.require_unsat(query)

    def _no_rest(self, move: Move, prices: Prices, scope: str) -> None:
        """An agent that an equilibrium touches would be at rest on the segment itself, where less pushes it.

        With many bands, solvers decide this far sooner than they can rule out the equilibrium.
        """
        z = self._profile(prices, _segment(move))
        pushed = z.wants_less if self.optimistic else z.wants_more
        query = counterexample_query(
            move.where,
            "an equilibrium may fall short of this step",
            ((f"(not {pushed(i)})", f"{self.instance.name(i)} stops on its way") for i in move.agents.tolist()),
            reals={"extra": "rise in price", "way": "share of the way"},
            given=[scope, "(<= 0.0 way)", "(< way 1.0)"],
            definitions=z.definitions,
        )
        self.sink.require_unsat(query)


def _scope(prices: Prices) -> str:
    return "(> extra 0.0)" if prices.above else "(= extra 0.0)"


def _segment(move: Move) -> list[str]:
    ends = zip(map(probability, move.before()), map(probability, move.after), strict=True)
    return [total([real(start), times(end - start, "way")]) for start, end in ends]
