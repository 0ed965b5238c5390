"""Each check of the kinds "partition" and "vertex-cover" has a certificate that it refuses."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from algorithms import vertex_cover
from algorithms.partition.certificates import exact_offer
from tests.helpers.support import ENGINES, changed, engines, facts, forge, records_of, refuted, refuted_alike, sides
from verifier.check import Checking, verify
from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.payment import best_payment
from verifier.model.instance import Instance

TINY = F(1, 10**30)
SINGLE, FIXED = Instance.build([(0, 1)]), Instance.build([(1, 1), (3, 3)])
MUTUAL = Instance.build([(0, 0)] * 2, [(0, 1, 1), (1, 0, 1)])
LEAF = {"type": "leaf"}


def record(type, **fields):
    return {"type": type, **fields}


def search(bound, *records):
    return [record("search", bound=str(bound), resolution=4), *records]


def chosen(instance, proof, count=1, optimistic=False, offer=None, within=False):
    """By default the offer is to give the product away."""
    merged = Merged.of(instance)
    offer = offer or exact_offer(merged, optimistic, [F(0)] * len(merged.instance))[0]
    claim = {"optimistic": optimistic, "groups": count, "epsilon": "0"}
    return Certificate.make("partition", claim, instance, [*offer, *proof, record("conclusion", within_epsilon=within)])


def floor(instance, price, agents, to, revenue):
    return [
        record("offer", prices=[price], groups=[0] * len(instance)),
        record("floor", resolution=4, agents=agents, to=to),
        record("earns", revenue=revenue),
    ]


def split_at(price, group=0):
    return record("split-price", group=group, at=str(price))


@engines
@pytest.mark.parametrize(
    ("instance", "count", "tree", "least"),
    [
        (SINGLE, 1, [LEAF], F(1, 4)),
        (Instance.build([(0, 1)] * 3), 1, [LEAF], F(3, 4)),  # merged into one
        (Instance.build([(2, 3)]), 1, [LEAF], 2),
        (FIXED, 1, [split_at(1), LEAF, LEAF], 3),
        (FIXED, 2, [split_at(1), LEAF, LEAF], 4),
        (FIXED, 2, [split_at(1, 1), LEAF, record("split-agent", agent=0, group=0), LEAF, LEAF], 4),
    ],
)
def test_a_bound_just_below_the_optimum_is_refused(engine, instance, count, tree, least):
    assert facts(chosen(instance, search(least, *tree), count), engine).bound == least
    refuted_alike(chosen(instance, search(least - TINY, *tree), count), engine, "payments")


@pytest.mark.parametrize("solver", [engine for engine in ENGINES if engine in ("z3", "cvc5")])
@pytest.mark.parametrize("instance", [SINGLE, FIXED], ids=["uniform", "fixed"])
def test_the_solvers_do_not_trust_the_exact_engines_payments(monkeypatch, solver, instance):
    monkeypatch.setattr("verifier.kinds.partition.smt.best_payment", lambda *span: best_payment(*span) - TINY)
    refuted_alike(chosen(instance, search(9, LEAF)), solver, "can pay more than")


@engines
def test_a_ceiling_needs_everyone_in_it_to_hold_back(engine):
    def lowered(optimistic, cut, agents):
        ceiling = record("ceiling", agents=agents, to=[0] * len(agents))
        return chosen(MUTUAL, search(9, split_at(cut), LEAF, ceiling, LEAF), optimistic=optimistic)

    assert facts(lowered(False, 0, [0, 1]), engine) and facts(lowered(True, 1, [0, 1]), engine)
    refuted_alike(
        lowered(True, 0, [0, 1]), engine, "can exceed 0", "ceiling falls below"
    )  # at the greatest they hold each other up
    refuted_alike(lowered(False, 0, [0]), engine, "can exceed 0", "ceiling falls below")
    refuted_alike(
        chosen(MUTUAL, search(9, record("ceiling", agents=[0, 1], to=[0, 0]), LEAF)),
        engine,
        "can exceed 0",
        "ceiling falls below",
    )
    refuted_alike(
        chosen(SINGLE, search(9, record("ceiling", agents=[0], to=[3]), LEAF)),
        engine,
        "can exceed 0.75",
        "ceiling falls below",
    )


@engines
def test_a_floor_needs_buyers_who_come_in_turn_at_the_least_equilibrium(engine):
    both = floor(MUTUAL, "1", [0, 1], [4, 4], "2")
    assert facts(chosen(MUTUAL, search(9, LEAF), optimistic=True, offer=both), engine).offer.revenue == 2
    refuted_alike(chosen(MUTUAL, search(9, LEAF), offer=both), engine, "is below 1", "floor rises above")


@engines
@sides
def test_an_offer_earns_what_it_says(engine, optimistic):
    def offering(*claim):
        return chosen(SINGLE, search(9, LEAF), optimistic=optimistic, offer=floor(SINGLE, "1/2", [0], *claim))

    assert facts(offering([2], "1/4"), engine).offer.revenue == F(1, 4)
    refuted_alike(offering([3], "3/8"), engine, "is below 0.75", "floor rises above")
    refuted_alike(offering([2], str(F(1, 4) + TINY)), engine, "payments")


@engines
def test_the_bound_by_pairs_holds_only_where_buyers_come_in_turn(engine):
    assert facts(chosen(MUTUAL, [record("pairs", bound="1")], 2), engine).bound == 1
    refuted_alike(chosen(MUTUAL, [record("pairs", bound="1/2")], 2), engine, "payments")
    refuted_alike(chosen(MUTUAL, [record("pairs", bound="1")], optimistic=True), engine, "only for the least")
    refuted_alike(chosen(SINGLE, [record("pairs", bound="1")]), engine, "with fixed valuations")


PLAIN = chosen(FIXED, search(9, LEAF), 2)


@pytest.mark.parametrize(
    ("certificate", "saying"),
    [
        (forge(PLAIN, groups=0), "must be positive"),
        (forge(PLAIN, epsilon="1"), "epsilon"),
        (forge(PLAIN, instance=Instance.build([(0, 1)] * 2, [(0, 1, -1)])), "non-negative influence"),
        (changed(PLAIN, "conclusion", within_epsilon=True), "not within"),
        (changed(PLAIN, "offer", prices=["0", "1", "2"]), "1 to 2 prices"),
        (changed(PLAIN, "offer", prices=["-1"]), "none below 0"),
        (changed(PLAIN, "offer", prices=["0", "0"], groups=[0, 1]), "rising"),
        (changed(PLAIN, "offer", prices=["0", "1"]), "offered to nobody"),
        (chosen(FIXED, search(9, split_at(1), LEAF)), "expected a record of type 'leaf'|ends before it covers"),
        (chosen(FIXED, search(9, split_at(-1), LEAF, LEAF)), "does not split the prices"),
        (chosen(FIXED, search(9, record("split-agent", agent=0, group=1), LEAF, LEAF), 2), "does not split groups"),
        (chosen(FIXED, search(9, record("ceiling", agents=[0], to=[4]), LEAF)), "must fall"),
        (chosen(FIXED, search(9, record("twins", agents=[0, 1]), LEAF)), "not interchangeable"),
        (chosen(MUTUAL, search(9, *[record("twins", agents=[0, 1])] * 2, LEAF)), "none is in another class"),
    ],
)
def test_a_malformed_partition_is_refused(certificate, saying):
    refuted_alike(certificate, saying=saying)


PATH = [(0, 1), (1, 2)]
NO_CLIQUES = record("cliques", vertices=[], sizes=[])


def cover_of_path(free, minimum, cover=None, bound=()):
    """The path 0 – 1 – 2, whose least cover is {1}, with these vertices' agents at the price 0."""
    honest = vertex_cover.certificate("abc", PATH)
    merged = Merged.of(honest.instance)
    offer, _ = exact_offer(merged, False, [F(agent not in free) for agent in range(len(merged.instance))])
    return forge(honest, [*offer, record("cover", vertices=cover or free), *minimum, *bound, record("conclusion")])


def cliques(*each):
    return record("cliques", vertices=[v for clique in each for v in clique], sizes=list(map(len, each)))


@engines
def test_a_true_cover_is_accepted_and_a_false_revenue_is_not(engine):
    honest = cover_of_path([1], [cliques([0, 1])])
    assert facts(honest, engine).cover == [1]
    assert facts(cover_of_path([1], [record("dominates", vertex=1, over=0), NO_CLIQUES]), engine).cover == [1]
    refuted_alike(changed(honest, "earns", revenue="32"), engine)
    refuted_alike(cover_of_path([1], [cliques([0, 1])], bound=search(31, LEAF)), engine, "payments")


@pytest.mark.parametrize(
    ("arguments", "saying"),
    [
        (([0], [cliques([0, 1])]), "is not covered"),
        (([0], [cliques([0, 1])], [1]), "must earn exactly"),
        (([0, 2], [cliques([0, 1])], [0, 1]), "not the cover that|1 vertices or more, not 2"),
        (([0, 2], [cliques([0, 1])]), "1 vertices or more, not 2"),
        (([0, 2], [cliques([0, 1, 2])]), "not joined"),
        (([0, 2], [cliques([0, 1], [1, 2])]), "disjoint"),
        (([0, 2], [record("cliques", vertices=[0, 1, 2], sizes=[2])]), "add up"),
        (([0, 2], [record("dominates", vertex=0, over=1), cliques([1, 2])]), "and all its neighbours"),
        (([0, 2], [record("branch", vertex=0), cliques([1, 2]), NO_CLIQUES]), "1 vertices or more, not 2"),
        (([0, 2], [record("branch", vertex=0)] * 2), "already decided"),
        (([1], [cliques([0, 1])], None, search(99, LEAF)), "is not the revenue"),
    ],
)
def test_a_cover_that_is_not_a_least_one_or_not_the_pricings_is_refused(arguments, saying):
    refuted_alike(cover_of_path(*arguments), saying=saying)


def test_z3_finds_a_smaller_cover_that_a_fault_in_the_shared_proof_hides(monkeypatch):
    monkeypatch.setattr("verifier.kinds.vertex_cover.minimum._needed", lambda *_: 2)
    too_large = cover_of_path([0, 2], [NO_CLIQUES])
    assert facts(too_large).cover == facts(too_large, "sympy").cover == [0, 2]
    refuted_alike(too_large, "z3", "fewer than 2 vertices.*vertex 'b' = 1")
    monkeypatch.setattr("verifier.kinds.vertex_cover.smt.MAX_SEARCHED_VERTICES", 2)
    assert "did not search" in verify(too_large, Checking("z3")).notes[-1]


def test_the_gadget_must_be_the_graphs():
    honest = vertex_cover.certificate("abc", PATH)
    refuted_alike(forge(honest, lower_ends=[0, 0], upper_ends=[1, 2]), saying="should influence", by_coq="not covered")
    refuted_alike(forge(honest, lower_ends=[0], upper_ends=[1]), saying="32 agents, not 31")
    refuted_alike(forge(honest, lower_ends=[1, 0], upper_ends=[2, 1]), saying="increasing order")
    refuted_alike(forge(honest, vertices=["a", "b", 3]), saying="names", by_coq="must be a str")
    richer = replace(honest.instance, high=(*honest.instance.high[:-1], F(2)))
    refuted_alike(forge(honest, records_of(honest), richer), saying="'crowd 26'", by_coq="6 entries, not 7")
    keener = Instance.build(
        list(zip(honest.instance.low, honest.instance.high, strict=True)),
        [(source, target, weight * (1 + (source == 0))) for source, target, weight in honest.instance.influences()],
        ids=honest.instance.ids,
    )
    by_theorem = cover_of_path([1], [cliques([0, 1])])
    refuted_alike(forge(by_theorem, instance=keener), saying="not the graph's gadget.*'edge 0'")


def with_cost(instance, records, since=3):
    claim = {"optimistic": False, "groups": 2, "epsilon": "0", "cost": "2"}
    conclusion = record("conclusion", within_epsilon=False)
    return Certificate.make("partition", claim, instance, [*records, conclusion], since=since)


@engines
def test_a_cost_counts_in_the_offer_and_in_every_leaf(engine):
    instance = Instance.build([(0, 2), (0, 6)])
    offer = [record("offer", prices=["1", "4"], groups=[0, 1]), record("floor", resolution=3, agents=[1], to=[1])]
    honest, proof = [*offer, record("earns", revenue="-1/3")], search("2/3", record("leaf"))
    assert facts(with_cost(instance, [*honest, *proof]), engine).bound == F(2, 3)
    refuted_alike(
        with_cost(instance, [*offer, record("earns", revenue="2/3"), *search(1, record("leaf"))]), engine, "add up"
    )
    refuted_alike(with_cost(instance, [*honest, *search(F(2, 3) - TINY, record("leaf"))]), engine, "add up")
    refuted_alike(with_cost(instance, [*honest, *proof], since=2), engine, "version 2 has no such")


def test_the_bound_by_pairs_takes_no_cost():
    offer = [record("offer", prices=["9"], groups=[0]), record("floor", resolution=1, agents=[], to=[])]
    records = [*offer, record("earns", revenue="0"), record("pairs", bound="3")]
    refuted_alike(with_cost(Instance.build([(3, 3)]), records), saying="and no cost")


def test_the_bound_on_all_prices_counts_each_merged_agent_and_needs_version_3():
    def bounded(bound):
        separate = record("separate", balance=[1, 1], unit="1/4", bound=bound)
        return chosen(Instance.build([(0, 1)] * 2), [record("quadratic", resolution=4, mutual=None), separate])

    def in_version_3(older):
        claim = {"optimistic": False, "groups": 1, "epsilon": "0"}
        return Certificate.make("partition", claim, older.stated, records_of(older), since=3)

    assert facts(in_version_3(bounded("1/2"))).bound == F(1, 2)
    refuted(in_version_3(bounded("1/4")), saying="may earn more")
    refuted(bounded("1/2"), saying="version 1 has no such")
