"""The certificate of kind `optimum`: bounds at a fine gap, then an exact sweep of what they leave open."""

from collections.abc import Iterator
from fractions import Fraction

from algorithms.bounds.covering import span_records
from algorithms.bounds.price_list import ListSearch
from algorithms.bounds.search import Search
from algorithms.floating.system import System
from algorithms.optimum.windows import merged, windows
from algorithms.sweep.certificates import DEFAULT_GAP, require_sweepable, window_records
from algorithms.sweep.estimates import require_within_reach
from algorithms.sweep.market import Market, to_rational
from algorithms.sweep.optimum import choice, conclusion
from algorithms.sweep.recorder import Fields
from verifier.format.certificate import Certificate
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.table import KINDS
from verifier.model.instance import Instance
from verifier.model.terms import PLAIN, Terms

_FINEST_GAP = Fraction(1, 10**12)


def optimum(
    instance: Instance, optimistic: bool = False, gap: Fraction = DEFAULT_GAP, terms: Terms = PLAIN
) -> Certificate:
    """The exact best price. As for a curve, `gap` concerns only the recommended decimal."""
    require_sweepable(instance)
    setting = Setting.uniform(terms.worst_case(instance), optimistic).under(terms)
    records = _records(setting, gap, terms)
    return Certificate.make("optimum", {"optimistic": optimistic}, instance, records, terms, KINDS["optimum"].since)


def _records(setting: Setting, gap: Fraction, terms: Terms) -> Iterator[Fields]:
    # Breakpoints lie about 1/n of the price apart, and each costs an exact solve, so a window should be far
    # narrower. Revenue falls from a smooth peak by the square of the distance.
    leeway = Fraction(1, 200 * len(setting.instance))
    search = Search(System(setting.instance, setting.optimistic), max(leeway**2, _FINEST_GAP), terms)
    spans = yield from span_records(search, whole=True)
    found = windows(spans, search.best.revenue, terms, leeway)
    ceilings: list[Fields] = []
    if terms.among:
        listed = ListSearch(search.system, terms.among, spans, terms, search.gap)
        found, ceilings = merged(found + listed.contenders()), list(listed.ceiling_records())
        del listed
    del search
    require_within_reach(setting, found, "the exact optimum", "--method bounds proves a price to within a gap")
    market, stretches = Market(setting), []
    for ends in found:
        stretches += yield from window_records(setting, market, ends)
    if terms.among:
        yield from [*ceilings, choice(stretches, terms.among, terms.cost)]
    yield conclusion(stretches, setting, to_rational(gap))
