import json
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pricecert
from tests.helpers.grouped import LINKED, buying, earned, grouped, one_each
from tests.helpers.mixtures import mixed
from tests.helpers.support import EXAMPLES
from verifier.check import verify
from verifier.model.instance import Instance

AMOUNTS = st.sampled_from([F(0), F(1), F(1, 2), F(2), F(7, 3)])
JUMP = Instance.build([(0, 1), (0, 1)], [(0, 1, 2), (1, 0, 2)], groups=["a=b", "c"])


@pytest.fixture
def jump(tmp_path):
    (tmp_path / "jump.json").write_text(json.dumps(JUMP.to_dict()))
    return tmp_path / "jump.json"


@given(grouped(), st.booleans(), AMOUNTS, AMOUNTS)
def test_given_prices_agree_with_the_oracle(instance, optimistic, x, y):
    result = pricecert.price_groups(instance, prices={"x": x, "y": y}, optimistic=optimistic)
    assert list(result.probabilities.values()) == buying(instance, result.prices, optimistic)
    assert result.revenue == earned(instance, {"x": x, "y": y}, optimistic)


@given(grouped(), st.booleans(), st.sampled_from(["offsets", "ratios"]), AMOUNTS, AMOUNTS.filter(bool))
def test_families_agree_with_the_oracle(instance, optimistic, family, x, y):
    def prices(t):
        return {"x": x * t, "y": y * t} if family == "ratios" else {"x": t + max(x - y, 0), "y": t + max(y - x, 0)}

    result = pricecert.price_groups(instance, optimistic=optimistic, **{family: {"x": x, "y": y}})
    assert result.parameter >= 0 and result.prices == prices(result.parameter)
    assert list(result.probabilities.values()) == buying(instance, result.prices, optimistic)
    assert result.revenue == earned(instance, result.prices, optimistic)
    assert result.guaranteed_revenue == earned(instance, result.recommended_prices, optimistic)
    assert result.attained == (result.revenue == result.revenue_bound)
    assert result.revenue >= (1 - F(1, 10**6)) * result.revenue_bound
    assert max(earned(instance, prices(F(t, 2)), optimistic) for t in range(12)) <= result.revenue_bound


@settings(max_examples=settings().max_examples // 3)  # five engines, of which two are slow to start
@given(grouped(), st.booleans(), st.data())
def test_the_engines_agree_when_a_breakpoint_falls_on_the_lowest_prices(instance, optimistic, data):
    """The dearer group's offset is a price at which it starts or jumps when the other pays 0."""
    alone = pricecert.price_groups(instance, ratios={"x": 0, "y": 1}, optimistic=optimistic)
    points = [segment.low for segment in alone._answer.verified.facts.segments if segment.is_point and segment.low >= 0]
    offsets = {"x": 0, "y": data.draw(st.sampled_from(points))}
    result = pricecert.price_groups(instance, offsets=offsets, optimistic=optimistic, engine="all")
    assert result.attained or result.parameter > 0


def test_a_ratio_of_zero_gives_the_good_away():
    result = pricecert.price_groups(one_each([(0, 1), (0, 1)], [(0, 1, 16)]), ratios={"x": 0, "y": 2})
    assert (result.prices, result.revenue, result.attained) == ({"x": 0, "y": 16}, 16, True)


def test_offsets_never_make_a_price_negative():
    """Paying a0 to buy would earn more."""
    instance = one_each([(0, 0), (0, 0)], [(0, 1, 10)])
    result = pricecert.price_groups(instance, offsets={"x": -6, "y": 5})
    assert (result.prices, result.revenue) == ({"x": 0, "y": 11}, 0)
    assert "none earn more than 0." in str(result)


def test_a_supremum_that_is_not_attained(cli, jump):
    words = ("groups", jump, "--ratios", "a=b=1", "--ratios", "c=1")
    figures = cli(*words, "--json").json
    prices = {group: F(price) for group, price in figures["prices"].items()}
    assert (figures["attained"], figures["revenue_bound"]) == (False, "2")
    assert F(figures["revenue"]) == earned(JUMP, prices, False) < 2
    assert "not attained" in cli(*words).out
    assert cli(*words, "--optimistic", "--json").json["prices"] == {"a=b": "2", "c": "2"}


@settings(max_examples=settings().max_examples // 2)
@given(grouped(), st.booleans())
def test_the_search_never_does_worse_than_one_price(instance, optimistic):
    result = pricecert.price_groups(instance, epsilon=0.9, optimistic=optimistic)
    single = pricecert.solve(instance, optimistic)
    assert single.guaranteed_revenue <= result.revenue == earned(instance, result.prices, optimistic)
    assert result.gain == max(0, result.revenue - single.revenue)


def test_one_group_gains_nothing():
    result = pricecert.price_groups(one_each([(0, 1)]), epsilon="1e-7")
    assert (result.prices, result.revenue, result.gain) == ({"x": F(1, 2)}, F(1, 4), 0)
    assert "not proved to gain" in str(result)


def test_the_karate_club_within_one_percent(cli, tmp_path):
    saved = tmp_path / "karate.cert"
    found = cli("groups", EXAMPLES / "karate.json", "--epsilon", "0.01", "--certificate", saved, "--json").json
    assert F(found["revenue"]) >= F(99, 100) * F(found["revenue_bound"])
    assert F(found["gain"]) == F(found["revenue"]) - F(found["one_price_revenue_bound"]) > 0
    checked = cli("verify", saved, "--instance", EXAMPLES / "karate.json", "--json").json
    assert checked.items() < found.items() and "prices" in checked
    charges = [word for pair in found["prices"].items() for word in ("--prices", "=".join(pair))]
    assert cli("groups", EXAMPLES / "karate.json", *charges, "--json").json["revenue"] == found["revenue"]


@pytest.fixture(scope="module")
def many_pairs():
    """Too many agents for `auto` to be exact. Each of 200 pairs is LINKED."""
    pairs = [(2 * k + s, 2 * k + t, weight) for k in range(200) for s, t, weight in LINKED.influences()]
    return Instance.build([(0, 1), (0, 2)] * 200, pairs, groups="xy" * 200)


@pytest.mark.parametrize("optimistic", [False, True])
@pytest.mark.parametrize(
    "question", [{"prices": {"x": 1, "y": 1}}, {"offsets": {"x": 1, "y": 2}}, {"ratios": {"x": 1, "y": 3}}], ids=str
)
def test_large_networks_get_intervals_around_the_exact_answer(many_pairs, question, optimistic):
    options = question | {"optimistic": optimistic, "engine": "exact"}
    large, small = (pricecert.price_groups(each, **options) for each in (many_pairs, LINKED))
    least = large.guaranteed_revenue
    assert (large.method, small.method) == ("bounds", "exact")
    assert (1 - F(1, 10**6)) * large.revenue_bound <= least <= 200 * small.revenue <= large.revenue_bound


def test_a_search_on_a_large_network(many_pairs):
    result = pricecert.price_groups(many_pairs, epsilon="0.05")
    actual = 200 * earned(LINKED, result.prices, False)
    assert (1 - F(1, 10**6)) * actual <= result.revenue <= actual <= result.revenue_bound
    assert not result.revenue_is_exact and result.probabilities is None
    assert "revenue of at least" in str(result) and "the gain is at least" in str(result)


def test_a_gap_that_is_out_of_reach_is_widened(many_pairs):
    result = pricecert.price_groups(many_pairs, ratios={"x": 1, "y": 3}, gap="1e-30")
    assert result.to_dict()["widened"] and "more than the gap asked for" in str(result)
    assert result.revenue >= (1 - F(1, 10**9)) * result.revenue_bound


def test_boxes_on_a_dask_cluster_give_the_same_certificate(cli, jump, tmp_path):
    distributed = pytest.importorskip("distributed")
    words = "groups", jump, "--epsilon", "0.2", "--certificate"
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **options) as cluster:
        assert cli(*words, tmp_path / "there", "--scheduler", cluster.scheduler_address).code == 0
    assert cli(*words, tmp_path / "here").code == 0
    assert (tmp_path / "there").read_bytes() == (tmp_path / "here").read_bytes()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--time-limit 0", "seconds above 0"),
        ("--time-limit soon", "time limit"),
        ("--time-limit 5 --prices c=1", "a time limit goes with"),
        ("--choose 2 --value-error 5%", "cannot take errors"),
        ("--epsilon 0.1 --prices c=1", "only one of"),
        ("--offsets c=1 --ratios c=1", "only one of"),
        ("--choose 2 --ratios c=1", "only one of"),
        ("--choose 0", "at least 1"),
        ("--epsilon 1", "below 1"),
        ("--epsilon 0", "above 0"),
        ("--epsilon 1e-10", "below the limit"),
        ("--epsilon 0.1 --method fast", "method"),
        ("--prices c", "GROUP=NUMBER"),
        ("--prices c=1 --prices c=2", "'c' twice"),
        ("--prices c=one", "group 'c': 'one' is not a number"),
        ("--prices c=1", "'a=b' has no price"),
        ("--prices c=1 --prices a=b=1 --prices d=1", "no agent is in the group 'd'"),
        ("--prices c=-1 --prices a=b=1", "negative price"),
        ("--ratios c=-1 --ratios a=b=1", "negative ratio"),
        ("--ratios c=0 --ratios a=b=0", "must be positive"),
    ],
)
def test_wrong_options_are_explained(cli, jump, words, message):
    run = cli("groups", jump, *words.split())
    assert run.code == 2 and message in run.err


@pytest.mark.parametrize(
    ("instance", "question", "message"),
    [
        (Instance.build([(0, 1)]), {"epsilon": 0.1}, "'a0' has no group"),
        (Instance.build([(0, 1)]), {"offsets": {}}, "'a0' has no group"),
        (one_each([(0, 1), (0, 1)], [(0, 1, -1)]), {"epsilon": 0.1}, "negative influence"),
        (JUMP, {"prices": [1, 2]}, "must map each group"),
        (JUMP, {"prices": {1: 1, "1": 2}}, "twice"),
        (JUMP, {"choose": 2.5}, "whole number"),
    ],
)
def test_wrong_arguments_are_explained(instance, question, message):
    with pytest.raises(pricecert.InputError, match=message):
        pricecert.price_groups(instance, **question)


def test_a_bare_search_aims_at_one_percent_and_shows_each_group(cli, tmp_path):
    (tmp_path / "linked.json").write_text(json.dumps(LINKED.to_dict()))
    found = json.loads(cli("groups", tmp_path / "linked.json", "--json").out)
    assert (found["epsilon"], found["within_epsilon"], found["cliff"]) == ("1/100", True, False)
    prices = {group: F(price) for group, price in found["prices"].items()}
    assert list(map(F, found["buyers_by_group"].values())) == buying(LINKED, prices, False)
    assert sum(map(F, found["revenue_by_group"].values())) == F(found["revenue"])


def test_a_time_limit_ends_with_the_gap_that_is_proved(tmp_path):
    result = pricecert.price_groups(LINKED, epsilon="1e-8", time_limit="1e-6")
    assert not result.within_epsilon and "A longer --time-limit" in str(result)
    assert F(1, 10**8) < 1 - result.revenue / result.revenue_bound <= result.epsilon
    result.save(tmp_path / "early.cert")
    assert not pricecert.verify(tmp_path / "early.cert").within_epsilon


def test_prices_on_a_cliff_are_warned_of_and_errors_cure_that():
    fixed = one_each([(3, 3), (5, 5)])
    result = pricecert.price_groups(fixed, epsilon="0.1")
    assert result.cliff and "these prices stand on a cliff" in result.warnings[0]
    safe = pricecert.price_groups(fixed, epsilon="0.1", value_error="1%")
    assert not safe.cliff and earned(fixed.scaled(F(99, 100), F(1)), safe.prices, False) == safe.revenue > 7


def test_a_family_takes_errors():
    result = pricecert.price_groups(LINKED, ratios={"x": 1, "y": 2}, weight_error="50%", gap="0.01")
    assert result.revenue == earned(LINKED.scaled(F(1), F(1, 2)), result.prices, False) and result.family == "ratios"


def test_an_interrupted_check_names_the_prices(monkeypatch):
    def interrupted(certificate, checking):
        if certificate.kind == "group-bounds":
            raise KeyboardInterrupt
        return verify(certificate, checking)

    monkeypatch.setattr("pricecert.api.proving.verify", interrupted)
    with pytest.raises(KeyboardInterrupt, match=r"UNPROVED, are .* for 'x'"):
        pricecert.price_groups(LINKED, epsilon="0.5")


def test_a_group_whose_price_rests_on_the_highest_answers_is_named():
    surveyed = mixed([[(1, 1, 97), (900, 900, 3)], [(2, 4, 1), (5, 5, 1)]], groups="xy")
    warnings = pricecert.price_groups(surveyed, epsilon="0.1", value_error="1%").warnings
    assert [words.split(" rests on the few")[0] for words in warnings] == ["the price for 'x'"]
