"""The moves that all three sweeps are made of: a linear piece, a pivot, and agents buying outright."""

from bisect import bisect_left
from dataclasses import dataclass

from gmpy2 import mpq, mpz

from algorithms.sweep.linear import Direction, Systems
from algorithms.sweep.market import Integer, Market, Position, Rational


@dataclass(frozen=True)
class PivotMove:
    agent: int
    last: int
    direction: Direction
    end: Position


def advance(market: Market, at: Position, direction: Direction, length: Rational, *, sweeping: bool) -> Position:
    """q + length·direction; when sweeping, the price falls by `length` too."""
    step = length * at.one / direction.over
    top, bottom = step.numerator, step.denominator
    q = [x * bottom for x in at.q]
    for agent, u in direction.values.items():
        q[agent] += top * u
    t = at.t * bottom - (top * direction.over if sweeping else 0)
    return market.position(t, q, at.one * bottom)


def _first(at: Position, direction: Direction, ways: list[tuple[Integer, Integer, int]]) -> tuple[Rational, int]:
    """The least distance / speed among (distance, speed, agent), and the first agent that has it."""
    # Short rounded-down quotients rule out all but near-ties, which spares a long gcd for each agent.
    shift = max(0, 64 + direction.over.bit_length() - at.one.bit_length())
    rough = [(distance << shift) // speed for distance, speed, _ in ways]
    least = min(rough)
    ratio, agent = min((mpq(way[0], way[1]), way[2]) for way, key in zip(ways, rough, strict=True) if key == least)
    return ratio * direction.over / at.one, agent


def _ways_to_one(at: Position, direction: Direction) -> list[tuple[Integer, Integer, int]]:
    return [(at.one - at.q[i], u, i) for i, u in direction.values.items() if u]


def first_to_fill(at: Position, direction: Direction) -> tuple[Rational, int]:
    """How far along the direction an agent first reaches 1, and which."""
    return _first(at, direction, _ways_to_one(at, direction))


def slope(systems: Systems, working: list[int]) -> Direction | None:
    """The paper's ℓ_W (Step 2), or None where ρ(L_WW) ≥ 1."""
    return systems.solve(working, [systems.market.rate[i] for i in working])


def epsilon_min(market: Market, at: Position, direction: Direction, stop: Rational | None = None) -> Rational | None:
    """The paper's Step 3: how far the price falls until an agent starts or finishes, or else to `stop`.

    None if nothing ever ends the piece.
    """
    u, ways = direction.dense(market.size), _ways_to_one(at, direction)
    for i, slack in enumerate(at.slack):
        if slack < 0 and not at.q[i] and (speed := market.rate[i] * direction.over + market.inflow(i, u)):
            ways.append((-slack, speed, i))
    lengths = [_first(at, direction, ways)[0]] if ways else []
    return min(lengths if stop is None else [*lengths, at.price - stop], default=None)


def pivot(systems: Systems, at: Position, working: list[int]) -> PivotMove:
    """Section 3.4.1, for a working set with ρ ≥ 1. ρ grows with the prefix, so bisection finds W₁ and w."""
    market = systems.market

    def critical(count: int) -> bool:
        return systems.solve(working[:count], [mpz(1)] * count) is None

    count = bisect_left(range(len(working)), True, key=critical)
    stable, last = working[: count - 1], working[count - 1]
    unit = Direction({last: mpz(1)}, mpz(1)).dense(market.size)
    response = systems.solve(stable, [market.inflow(i, unit) for i in stable])
    if response is None:
        raise ArithmeticError("a stable set has no response")
    direction = Direction({i: u for i, u in response.values.items() if u} | {last: response.over}, response.over)
    length, agent = first_to_fill(at, direction)
    return PivotMove(agent, last, direction, advance(market, at, direction, length, sweeping=False))


def buy(market: Market, at: Position, buyers: list[int]) -> Position:
    q = list(at.q)
    for agent in buyers:
        q[agent] = at.one
    return market.position(at.t, q, at.one)
