"""Trusted: reads a certificate as the problem and the claims of NashSpec.v, and words what was proved of it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.customers import customers_of, profile_of
from verifier.coq.generated import nash_checker
from verifier.coq.generated import nash_spec as spec
from verifier.coq.generated.network_spec import Profile
from verifier.coq.network import Network
from verifier.coq.records import Record, require
from verifier.coq.statement import last, named, shown
from verifier.errors import Refuted

MAX_STRATEGIES = 60


class Statement(statement.Statement[spec.Claim]):
    """The header holds the game. The conclusion makes every claim."""

    checker = nash_checker

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.require_question(["rows", "columns", "A", "B", "delta"])
        self.rows = header.texts("rows")
        self.columns = header.texts("columns")
        for names in self.rows, self.columns:
            require(1 <= len(names) <= MAX_STRATEGIES, f"a player must have 1 to {MAX_STRATEGIES} strategies")
        self.row_payoffs = header.number_rows("A", len(self.rows), len(self.columns))
        self.column_payoffs = header.number_rows("B", len(self.rows), len(self.columns))
        self.delta = header.number("delta")
        self.profile: Profile | None = None

    def problem(self) -> spec.Problem:
        """The game, and the instance that should be its gadget."""
        return spec.Problem(
            row_count=len(self.rows),
            column_count=len(self.columns),
            row_payoffs=self.row_payoffs,
            column_payoffs=self.column_payoffs,
            delta=self.delta,
            customers=customers_of(self.network),
        )

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """Where the strategies come from, their regret, and its bound."""
        if record.type == "profile":
            self.profile = profile_of(record, self.network)
        if record.type != "conclusion":
            return
        if self.profile is None:
            raise Refuted("the profile is missing")
        row = record.numbers("row", len(self.rows))
        column = record.numbers("column", len(self.columns))
        support_regret = record.number("support_regret")
        yield spec.FromGadget(row=row, column=column, buying=self.profile, revenue=record.number("revenue"))
        yield spec.RegretBound(support_regret=support_regret, bound=record.number("regret_bound"))
        yield spec.Strategies(row=row, column=column, regret=record.number("regret"), support_regret=support_regret)

    def headlines(self, proved: Sequence[spec.Claim]) -> dict[str, object]:
        """The figures have the names of the file's fields."""
        strategies = last(proved, spec.Strategies)
        return {
            "A": self.row_payoffs,
            "B": self.column_payoffs,
            "delta": self.delta,
            "row": strategies.row,
            "column": strategies.column,
            "regret": strategies.regret,
            "support_regret": strategies.support_regret,
            "regret_bound": last(proved, spec.RegretBound).bound,
        }

    def summary(self, proved: Sequence[spec.Claim], list_agents: bool) -> Iterator[str]:
        """The regret and the strategies, and on request the game's payoffs."""
        strategies = last(proved, spec.Strategies)
        game = f"{len(self.rows)} x {len(self.columns)} game"
        yield f"In the file's {game}, the most that either player gains by switching is {shown(strategies.regret)}."
        yield f"The row player plays {played(self.rows, strategies.row)}."
        yield f"The column player plays {played(self.columns, strategies.column)}."
        yield f"The most that a strategy played loses against a best response is {shown(strategies.support_regret)}."
        yield f"The bound on that for delta = {shown(self.delta)} is {shown(last(proved, spec.RegretBound).bound)}."
        yield "The instance is the game's gadget, and the strategies come from an equilibrium of it at the price 0.5."
        if list_agents:
            for player, payoffs in ("row", self.row_payoffs), ("column", self.column_payoffs):
                for number, entries in enumerate(payoffs, start=1):
                    yield f"In row {number} the {player} player gets {', '.join(map(shown, entries))}."


def played(names: Sequence[str], strategy: Sequence[Fraction]) -> str:
    """The strategies that have a probability. Names may be empty or repeated, so each goes by its number."""
    phrases = []
    for number, (name, probability) in enumerate(zip(names, strategy, strict=True), start=1):
        label = f"strategy {number}" if name in ("", str(number)) else f"strategy {number} ({named(name)})"
        if probability > 0:
            phrases.append(f"{label} with the probability {shown(probability)}")
    return ", ".join(phrases)
