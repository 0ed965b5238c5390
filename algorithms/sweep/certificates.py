"""The certificates that the exact solvers make: a curve or a window of it, a family of group prices, or one price."""

from collections.abc import Callable, Generator, Iterator
from fractions import Fraction

from gmpy2 import mpq

from algorithms.sweep import constrained, default, recursive
from algorithms.sweep.estimates import require_within_reach
from algorithms.sweep.market import Market, Rational, to_rational
from algorithms.sweep.optimum import Stretch, choice, conclusion
from algorithms.sweep.recorder import Fields, Recorder
from algorithms.sweep.settle import settle
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate
from verifier.kinds.sweep.setting import Setting, by_group
from verifier.model.instance import Instance
from verifier.model.numbers import Vector, number_text
from verifier.model.terms import PLAIN, Terms

Sweep = Callable[[Recorder], Iterator[Fields]]

DEFAULT_GAP = Fraction(1, 10**6)
ALGORITHMS = {"sweep": default.sweep, "constrained": constrained.sweep, "recursive": recursive.sweep}
_INSTEAD_OF_A_CURVE = (
    "try --method optimum for the exact best price alone, --between LOW HIGH for a narrow range, "
    "or --method bounds, which suits any size"
)


def require_sweepable(instance: Instance) -> None:
    instance.require_intervals_if_signed()
    if negative := instance.negative_influence():
        raise InputError(
            f"{negative}. With negative influence demand need not fall as the price rises and there may be no "
            "least or greatest equilibrium, so prices cannot be swept (Theorem 4.1 of the paper). "
            "`pricecert equilibrium --price P` finds an equilibrium at one price."
        )


def curve(
    instance: Instance,
    optimistic: bool = False,
    algorithm: str = "sweep",
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> Certificate:
    """The extreme equilibrium at every price, or at those in `terms.between`, and the best of these prices."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"the algorithm is one of {', '.join(ALGORITHMS)}, not {quote(algorithm)}")
    require_sweepable(instance)
    setting = Setting.uniform(terms.worst_case(instance), optimistic).under(terms)
    if algorithm == "constrained":
        constrained.require_dominance(setting.instance)
    if terms.between:
        require_within_reach(setting, [terms.between], "an exact sweep of this range", _INSTEAD_OF_A_CURVE)
    else:
        require_within_reach(setting, None, "the whole exact curve", _INSTEAD_OF_A_CURVE)
    records = _curve_records(setting, ALGORITHMS[algorithm], gap)
    return Certificate.make("curve", {"optimistic": optimistic}, instance, records, terms)


def family(
    instance: Instance,
    optimistic: bool,
    key: str,
    values: dict[str, Fraction],
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> Certificate:
    """The curve along a family of Claim C.2. `key` is "offsets" (the lowest must be 0) or "ratios"."""
    require_sweepable(instance)
    if terms.has_errors or terms.between or terms.among:
        raise InputError("a family of group prices takes a cost, but no errors and no range or list")
    setting = {"offsets": Setting.with_offsets, "ratios": Setting.with_ratios}[key](instance, optimistic, values)
    require_within_reach(setting, None, "the exact curve of a family", "--epsilon bounds the best prices of groups")
    claim = {"optimistic": optimistic, key: _texts(values)}
    return Certificate.make("family", claim, instance, _curve_records(setting.under(terms), default.sweep, gap), terms)


def point(
    instance: Instance, optimistic: bool, price: Fraction | dict[str, Fraction], terms: Terms = PLAIN
) -> Certificate:
    """The extreme equilibrium at one price, or at one price for each group, with no sweep."""
    require_sweepable(instance)
    if terms.between:
        raise InputError("an equilibrium at given prices takes no range of prices")
    claim: Fields = {"optimistic": optimistic}
    if isinstance(price, dict):
        prices, claim["prices"] = by_group(instance, price, "price"), _texts(price)
    else:
        prices, claim["price"] = [price] * len(instance), number_text(price)
    setting = Setting.at_prices(terms.worst_case(instance), optimistic, prices).under(terms)
    require_within_reach(setting, [(Fraction(0),) * 2], "the exact equilibrium", "--method bounds encloses it")

    def records() -> Iterator[Fields]:
        recorder = point_recorder(setting)
        yield from point_records(recorder)
        yield {"type": "conclusion", "revenue": str(recorder.sample(recorder.at).fixed)}

    return Certificate.make("point", claim, instance, records(), terms)


def point_recorder(setting: Setting) -> Recorder:
    return Recorder(setting, Market(setting), mpq(0), stop=mpq(0))


def point_records(recorder: Recorder) -> Iterator[Fields]:
    """The proof that `verifier.kinds.sweep.walk.walk_point` reads. Afterwards the recorder is at the equilibrium."""
    yield from settle(recorder, below=False)
    yield recorder.point()


def exact_point(setting: Setting) -> tuple[Vector, list[Fields]]:
    """The extreme equilibrium at given prices, and the records that prove it."""
    recorder = point_recorder(setting)
    records, at = list(point_records(recorder)), recorder.at
    return Vector([int(at.one - x if setting.optimistic else x) for x in at.q], int(at.one)), records


def _texts(values: dict[str, Fraction]) -> dict[str, str]:
    return {group: number_text(values[group]) for group in sorted(values)}


def window_records(
    setting: Setting, market: Market, ends: tuple[Fraction, Fraction], sweep: Sweep = default.sweep
) -> Generator[Fields, None, list[Stretch]]:
    """The sweep from one of these prices to the other. Returns what is earned on the way."""
    stop, price = sorted(setting.sign * to_rational(end) for end in ends)
    recorder = Recorder(setting, market, price, stop)
    yield recorder.start()
    yield from settle(recorder, below=False)
    for record in _moves(recorder, sweep):
        yield record
        if record["type"] == "point" and recorder.at.price == stop:
            break
    return recorder.stretches


def _curve_records(setting: Setting, sweep: Sweep, gap: Fraction) -> Iterator[Fields]:
    market = Market(setting)
    if setting.between:
        stretches = yield from window_records(setting, market, setting.between, sweep)
    else:
        recorder = Recorder(setting, market, _opening_price(market))
        yield recorder.start()
        yield from _moves(recorder, sweep)
        yield recorder.rest()
        stretches = recorder.stretches
    if setting.among:
        yield choice(stretches, setting.among, setting.cost)
    yield conclusion(stretches, setting, to_rational(gap))


def _moves(recorder: Recorder, sweep: Sweep) -> Iterator[Fields]:
    # A restart of Algorithm 2 that lowers nobody needs no record.
    return (record for record in sweep(recorder) if record.get("agents") != [])


def _opening_price(market: Market) -> Rational:
    """A price at which nobody who pays buys, even if all who pay nothing do."""
    free = [not rate for rate in market.rate]
    price = market.first_price(free) or mpq(0)
    at_a_tie = market.pushed(market.corner(price, free), below=False)
    return price + 1 if at_a_tie else price
