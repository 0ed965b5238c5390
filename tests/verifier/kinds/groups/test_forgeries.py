"""Each check of the kind "group-bounds" has a certificate that it refuses, in every engine."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.groups.certificates import group_bounds
from tests.helpers.boxes import TINY, covered, engine_for, leaf
from tests.helpers.grouped import LINKED, buying, earned, grouped, one_each
from tests.helpers.support import changed, engines, entries, facts, forge, records_of, sides
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.groups.steps import Fan
from verifier.model.instance import Instance

JUMP = one_each([(0, 1), (0, 1)], [(0, 1, 2), (1, 0, 2)])
FOLLOWING = one_each([(0, 1), (0, 1)], [(0, 1, 1)])
# a1 and a2 hold each other up at any common level, whatever a0 pays.
HOLDING = Instance.build([(0, 1)] * 3, [(1, 2, 1), (2, 1, 1)], groups="xyy")


@pytest.fixture(scope="module")
def honest():
    return group_bounds(LINKED, False, F(1, 2), max_tables=0)


@pytest.fixture(scope="module")
def with_offsets():
    return group_bounds(LINKED, True, F(1, 4), ("offsets", {"x": F(1), "y": F(0)}), exactly=False)


def with_last_box(certificate, exact, *proof):
    records = records_of(certificate)
    last = max(k for k, record in enumerate(records) if record["type"] == "box")
    return forge(certificate, [*records[:last], {"type": "box", "exact": exact}, *proof, records[-1]])


@engines
@sides
def test_honest_certificates_pass(engine, optimistic):
    instance = Instance.build([(0, 1), (0, 1), (1, 1)], [(0, 1, 2), (1, 0, 2), (2, 0, 1)], groups="xxy")
    found = facts(group_bounds(instance, optimistic, F(1, 2), exactly=optimistic, max_tables=0), engine)
    assert found.bound / 2 <= found.revenue <= found.bound


@engines
def test_false_figures_are_refused(honest, engine):
    found = facts(honest)
    forgeries = {
        "above the bound": changed(honest, "cover", bound=str(found.bound * F(999, 1000))),
        "not within 0.5": changed(honest, "cover", bound=str(2 * found.revenue + TINY)),
        "not within 0.001": forge(honest, epsilon="1/1000"),
        "the proved revenue is": changed(honest, "conclusion", revenue=str(found.revenue + TINY)),
        "agent 'a": forge(honest, prices={"x": "9/10", "y": "19/10"}),
        r"\(barrier\).*passes the barrier": changed(honest, "barrier", **entries(0, 0)),
        "need not drop": changed(honest, "drop", **entries(0, 0)),
    }
    for words, forgery in forgeries.items():
        with pytest.raises(Refuted, match=words):
            facts(forgery, engine)


@engines
def test_false_claims_about_a_family_are_refused(with_offsets, engine):
    found = facts(with_offsets, engine)
    forgeries = {
        "above the bound": changed(with_offsets, "cover", bound=str(found.revenue)),
        "passes the barrier": changed(with_offsets, "barrier", **entries(16, 16)),
        r"\(climb\)": changed(with_offsets, "climb", **entries(0, 0)),
    }
    for words, forgery in forgeries.items():
        with pytest.raises(Refuted, match=words):
            facts(forgery, engine)


@engines
def test_a_pessimistic_bound_does_not_hold_on_the_optimistic_side(engine):
    """At the prices (3/2, 3/2) nobody buys in the least equilibrium, and both do in the greatest."""
    certificate = covered(JUMP, True, [(0, F(3, 2)), (1, F(3, 2))], 100)
    nobody = {"type": "climb"} | entries(0, 0), {"type": "reached"}
    with pytest.raises(Refuted, match=r"\(climb\)"):
        facts(with_last_box(certificate, False, *nobody), engine)


@engines
@pytest.mark.parametrize(
    ("instance", "cuts", "reached", "box"),
    [
        (one_each([(0, 1), (0, 0)], [(0, 1, 1000)]), [(1, 1)], 1000, r"× \[1, ∞\)"),
        (Instance.build([(0, 0), (0, 0), (1, 1)], [(0, 2, 5), (1, 2, 5)], groups="xxy"), [], 11, r"× \[0, ∞\)"),
        (one_each([(0, 0), (3, 3)]), [(1, 3)], 3, r"× \[0, 3\)"),
        (one_each([(0, 0), (0, 0)], [(0, 1, 3)]), [(1, 3)], 3, r"× \[3, ∞\)"),
        (one_each([(0, 0), (0, 0)], [(0, 1, 3)]), [(1, 4)], 3, r"× \[0, 4\)"),
        (one_each([(0, 0), (2, 2)], [(1, 0, 3)]), [(0, 3)], 2, r"\[0, 3\) ×"),
    ],
    ids=["unbounded", "influences add up", "tie", "at the floor", "across the floor", "no floor"],
)
def test_a_bound_just_below_what_prices_earn_is_refused(engine, instance, cuts, reached, box):
    with pytest.raises(Refuted, match=f"{box}.* may earn"):
        facts(covered(instance, False, cuts, reached - TINY), engine)


@given(grouped(max_agents=3), st.booleans(), st.booleans(), st.data())
def test_no_tree_of_cuts_hides_a_price(instance, optimistic, worthless, data):
    if worthless:
        instance = replace(instance, low=(F(0),) * len(instance), high=(F(0),) * len(instance))
    amounts = [F(1, 4), F(1, 2), F(1), F(2), F(3), F(6)]
    cuts = data.draw(st.lists(st.tuples(st.integers(0, 1), st.sampled_from(amounts)), max_size=5))
    best = max(earned(instance, {"x": x, "y": y}, optimistic) for x, y in product([0, *amounts], repeat=2))
    with pytest.raises(Refuted, match="may earn"):
        facts(covered(instance, optimistic, cuts, best - TINY))


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ({"epsilon": "1"}, "not between 0 and 1"),
        ({"epsilon": "0"}, "not between 0 and 1"),
        ({"prices": {"x": "1/3", "y": "1"}}, "not a decimal"),
        ({"prices": {"x": "-1", "y": "1"}}, "negative price"),
        ({"prices": {"x": "1"}}, "has no price"),
        ({"instance": one_each([(0, 1), (0, 2)], [(0, 1, -1)])}, "non-negative influence"),
        ({"instance": replace(LINKED, groups=("x", None))}, "has no group"),
        ({"instance": Instance.build([(0, 0)] * 17, groups=list("abcdefghijklmnopq"))}, "17 groups"),
        ({"offsets": {"x": "0", "y": "9"}}, "do not keep the offsets"),
        ({"offsets": {"x": "1", "y": "2"}}, "lowest offset must be 0"),
        ({"ratios": {"x": "0", "y": "1"}, "prices": {"x": "1", "y": "1"}}, "do not keep the offsets or ratios"),
        ({"ratios": {"x": "0", "y": "0"}}, "must be positive"),
        ({"ratios": {"x": "-1", "y": "1"}}, "negative ratio"),
        ({"offsets": {"x": "0", "y": "0"}, "ratios": {"x": "1", "y": "1"}}, "not allowed"),
        ({"gain": "1"}, "not allowed"),
    ],
)
def test_malformed_claims_are_refused(honest, claim, words):
    with pytest.raises(Refuted, match=words):
        facts(forge(honest, **claim))


def test_a_bound_on_a_family_is_no_bound_on_all_prices(with_offsets):
    claim = {key: with_offsets.header.fields[key] for key in ("optimistic", "epsilon", "prices")}
    with pytest.raises(Refuted, match=r"need not drop|passes|may earn|moves"):
        facts(Certificate.make("group-bounds", claim, LINKED, records_of(with_offsets)))


@pytest.mark.parametrize(
    ("type", "fields", "words"),
    [
        ("offer", {"exact": False}, "expected a record"),
        ("box", {"exact": True}, "expected a record"),
        ("cut", {"at": "0"}, "not inside the box"),
        ("cut", {"axis": -1}, "outside 0 to 1"),
        ("drop", {"axis": 2}, "outside 0 to 1"),
        ("drop", entries(17, 0), "probability above 1"),
        ("drop", entries(0), "1 entries, not 2"),
        *((type, {"note": ""}, "not allowed") for type in ("offer", "cover", "cut", "box", "drop", "conclusion")),
    ],
)
def test_malformed_records_are_refused(honest, type, fields, words):
    with pytest.raises(Refuted, match=words):
        facts(changed(honest, type, **fields))


@pytest.mark.parametrize(
    ("type", "words"), [("cut", "not inside the box"), ("drop", "order of the axes"), ("conclusion", "may follow")]
)
def test_a_repeated_record_is_refused(honest, type, words):
    records = records_of(honest)
    first = next(k for k, record in enumerate(records) if record["type"] == type)
    with pytest.raises(Refuted, match=words):
        facts(forge(honest, [*records[: first + 1], *records[first:]]))


def test_a_misplaced_drop_is_refused():
    """At the prices (1, 0), x may rise to 2 and y not at all."""
    certificate = covered(one_each([(0, 2), (0, 0)]), False, [(0, 1)], 100)
    barrier = {"type": "barrier"} | entries(9, 16)
    cases = (1, entries(9, 16), "where the price can rise"), (0, entries(10, 16), "'a0' rises")
    for axis, vector, words in cases:
        with pytest.raises(Refuted, match=words):
            facts(with_last_box(certificate, False, barrier, {"type": "drop", "axis": axis} | vector))
    *body, conclusion = records_of(certificate)
    with pytest.raises(Refuted, match=r"\(drop\): expected"):
        facts(forge(certificate, [*body, {"type": "drop", "axis": 0} | entries(0, 16), conclusion]))


def test_no_box_can_be_left_out(honest):
    records = records_of(honest)
    starts = [k for k, record in enumerate(records) if record["type"] in ("cut", "box", "conclusion")]
    assert len(starts) > 5
    reasons = {
        "cut": "may earn",
        "box": "passes the barrier|not inside the box|expected a record of type 'box'",
        "conclusion": "ends before its conclusion",
    }
    for start, stop in zip(starts, [*starts[1:], len(records)], strict=True):
        with pytest.raises(Refuted, match=reasons[records[start]["type"]]):
            facts(forge(honest, records[:start] + records[stop:]))


def drops_of(box):
    return Fan(box.where, box.box.low, box.spans, box.drops)


@engines
@pytest.mark.parametrize(
    ("instance", "low", "upper", "sound", "false"),
    [
        (FOLLOWING, ("1/2", 1), (9, 10), (4, 4), (3, 4)),
        (FOLLOWING, ("1/2", 1), (9, 10), (5, 5), (5, 4)),
        (FOLLOWING, ("1/2", 0), (9, 16), (4, 16), (4, 15)),
        (HOLDING, ("1/2", 1), (9, 16, 16), (4, 16, 16), (4, 15, 15)),
        (one_each([(1, 1), (0, 1)]), ("7/8", "1/2"), (16, 9), (16, 8), (0, 8)),
        (one_each([(0, 1), (1, 1)]), ("1/2", 1), (9, 16), (4, 16), (4, 0)),
    ],
    ids=["own price", "influence", "slack to spare", "held up", "fixed valuation", "tie"],
)
def test_a_drop_that_is_too_steep_is_refused(engine, instance, low, upper, sound, false):
    with engine_for(engine, instance, optimistic=True) as checker:
        checker.fan(drops_of(leaf(checker, low, ("1/4", 0), upper, {0: sound})))
        with pytest.raises(Refuted, match="need not drop"):
            checker.fan(drops_of(leaf(checker, low, ("1/4", 0), upper, {0: false})))


@engines
def test_the_bound_on_a_box_is_sharp(engine):
    """The corner earns 13/32. Along x the gain is 13/128 − 5/128, and along y the drop outweighs the gain."""
    with engine_for(engine, one_each([(0, 1), (0, 1)])) as checker:
        box = leaf(checker, ("1/4", "13/16"), ("1/8", "1/16"), (13, 4), {0: (8, 4), 1: (13, 1)})
        most = F(13, 32) + F(13, 128) - F(5, 128)
        checker.fan(drops_of(box))
        checker.bounded(box, most)
        with pytest.raises(Refuted, match="above the bound"):
            checker.bounded(box, most - TINY)


@settings(max_examples=settings().max_examples // 2)
@given(grouped(max_agents=3), st.booleans(), st.data())
def test_accepted_drops_are_true(instance, optimistic, data):
    price = st.sampled_from([F(1, 2), F(1), F(3, 2), F(2), F(3)])
    low, spans = data.draw(st.tuples(price, price)), data.draw(st.tuples(price, price))
    upper = [min(16 * q // 1 + 1, 16) for q in buying(instance, dict(zip("xy", low, strict=True)), optimistic)]
    ends = {0: list(upper), 1: list(upper)}
    # Grow the drops for as long as the engine lets them.
    with engine_for("exact", instance, optimistic) as checker:
        for step, axis, agent in product([8, 4, 2, 1, 1], ends, range(len(instance))):
            was, ends[axis][agent] = ends[axis][agent], max(ends[axis][agent] - step, 0)
            try:
                checker.fan(drops_of(leaf(checker, low, spans, upper, ends)))
            except Refuted:
                ends[axis][agent] = was
    for engine in "sympy", "z3":
        with engine_for(engine, instance, optimistic) as checker:
            checker.fan(drops_of(leaf(checker, low, spans, upper, ends)))
    for s, t in product([0, F(1, 7), 1], repeat=2):
        actual = buying(instance, {"x": low[0] + s * spans[0], "y": low[1] + t * spans[1]}, optimistic)
        for q, most, along_x, along_y in zip(actual, upper, ends[0], ends[1], strict=True):
            assert 16 * q <= most - F(s * (most - along_x) + t * (most - along_y), 2)
