"""Reading a nash certificate, whose instance must be the gadget of the game in its header."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from verifier.errors import InputError
from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.kinds.nash.game import Game, Payoffs
from verifier.kinds.signed.walk import ClaimedProfile, read_profile
from verifier.model.instance import Instance
from verifier.model.numbers import show

_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Player:
    """`payoffs[i][k]` is for its own strategy i against the other's k. Strategy i is the agent `agents[i]`."""

    name: str
    payoffs: Payoffs
    agents: range
    strategy: list[Fraction]


@dataclass(frozen=True)
class NashClaim:
    """What the engines check and, once one has, the facts."""

    where: str
    game: Game
    delta: Fraction
    equilibrium: ClaimedProfile
    row: Player
    column: Player
    regret: Fraction
    support_regret: Fraction
    regret_bound: Fraction

    @property
    def pairings(self) -> tuple[tuple[Player, Player], ...]:
        """Each player, with its opponent."""
        return (self.row, self.column), (self.column, self.row)

    def headlines(self) -> dict[str, object]:
        return {
            "A": self.game.a,
            "B": self.game.b,
            "delta": self.delta,
            "row": tuple(self.row.strategy),
            "column": tuple(self.column.strategy),
            "regret": self.regret,
            "support_regret": self.support_regret,
            "regret_bound": self.regret_bound,
        }


def read_claim(certificate: Certificate) -> NashClaim:
    header = certificate.claim("rows", "columns", "A", "B", "delta")
    instance, reader, delta = certificate.instance, certificate.reader(), header.number("delta")
    game = stated_game(header)
    try:
        game.check_delta(delta)
    except InputError as error:
        header.refuse(str(error))
    (m, n), by_column = game.shape, tuple(zip(*game.b, strict=True))
    gadget = _gadget(game.a, by_column, delta)
    if difference := instance.difference(gadget):
        header.refuse(f"the instance is not the gadget of this game: {difference}")
    if instance.ids != gadget.ids:
        header.refuse("the gadget's agents are out of order")
    profile, q = read_profile(reader, instance)
    last = reader.conclusion("revenue", "row", "column", "regret", "support_regret", "regret_bound")
    support_regret, bound = last.number("support_regret"), last.number("regret_bound")
    if support_regret > bound:
        last.refuse(f"the support regret {show(support_regret)} is above the bound {show(bound)}")
    return NashClaim(
        where=last.where,
        game=game,
        delta=delta,
        equilibrium=ClaimedProfile(profile.where, instance, _HALF, q, Fraction(0), last.number("revenue")),
        row=Player("row", game.a, range(m), last.numbers("row", m)),
        column=Player("column", by_column, range(m, m + n), last.numbers("column", n)),
        regret=last.number("regret"),
        support_regret=support_regret,
        regret_bound=bound,
    )


def stated_game(header: Record) -> Game:
    try:
        return Game(_matrix(header, "A"), _matrix(header, "B"), _names(header, "rows"), _names(header, "columns"))
    except InputError as error:
        header.refuse(str(error))


def _names(header: Record, key: str) -> tuple[str, ...]:
    names = header.items(key)
    if any(type(name) is not str for name in names):
        header.refuse(f"{key!r} must be a list of names")
    return tuple(names)


def _matrix(header: Record, key: str) -> Payoffs:
    rows = header.items(key)
    if any(type(row) is not list for row in rows):
        header.refuse(f"{key!r} must be a list of rows")
    return tuple(tuple(header.exact(key, text) for text in row) for row in rows)


def _gadget(by_row: Payoffs, by_column: Payoffs, delta: Fraction) -> Instance:
    """Built by name from the specification, apart from the solver's construction."""
    players = ("X", "U", "Y", by_row), ("Y", "V", "X", by_column)
    intervals: dict[str, tuple[Fraction, Fraction]] = {}
    for own, _, _, payoffs in players:
        intervals |= {f"{own}{i}": (Fraction(0), Fraction(1)) for i in range(1, len(payoffs) + 1)}
    weights: dict[tuple[str, str], Fraction] = {}
    for own, letter, other, payoffs in players:
        for i, j, gains in _switches(payoffs):
            judge = f"{letter}{i}_{j}"
            intervals[judge] = _HALF - delta, _HALF - delta + delta * delta
            weights[judge, f"{own}{i}"] = Fraction(-1)
            weights |= {(f"{other}{k}", judge): gain for k, gain in enumerate(gains, 1) if gain}
    place = {name: agent for agent, name in enumerate(intervals)}
    influences = [(place[source], place[target], weight) for (source, target), weight in weights.items()]
    return Instance.build(list(intervals.values()), influences, ids=list(intervals))


def _switches(payoffs: Payoffs) -> Iterator[tuple[int, int, list[Fraction]]]:
    """What switching from i to j gains against each opposing strategy, with payoffs that fill [−1, 1]."""
    unit = (max(map(max, payoffs)) - min(map(min, payoffs))) / 2 or Fraction(1)
    for i, before in enumerate(payoffs, 1):
        for j, after in enumerate(payoffs, 1):
            yield i, j, [(new - old) / unit for old, new in zip(before, after, strict=True)]
