from fractions import Fraction as F

import pytest
from hypothesis import given, settings

from pricecert import Instance, diff, equilibrium, price_groups, solve, verify
from pricecert.testing import instances
from tests.helpers.support import case, entries, forge


def reversed_agents(instance):
    data = instance.to_dict()
    return Instance.from_dict(data | {"agents": data["agents"][::-1]})


def test_order_and_steps_do_not_count(cli, tmp_path):
    solve(case("cascade")).save(tmp_path / "a.cert")
    solve(reversed_agents(case("cascade")), algorithm="recursive").save(tmp_path / "b.cert.gz")
    run = cli("diff", tmp_path / "a.cert", tmp_path / "b.cert.gz", "--json")
    assert (run.code, run.json["verdict"], run.json["revenue_change"]) == (0, "verified", "0")


def test_a_false_certificate_is_not_the_same_as_itself(cli, tmp_path):
    path = tmp_path / "forged.cert"
    solve(case("single")).save(path)
    path.write_text(path.read_text().replace('"revenue":"1/4"', '"revenue":"1/5"'))
    run = cli("diff", path, path)
    assert run.code == 1 and "forged.cert, line" in run.out
    assert cli("diff", tmp_path / "missing.cert", path).code == 2


def test_the_two_sides_part_at_the_highest_price_where_they_differ():
    details = diff(solve(case("jump")), solve(case("jump"), True)).details
    assert (details["same_instance"], details["parts_at"], details["price"]) == (True, 2, 2)
    assert (details["probabilities"], details["revenue_change"], details["best_prices"]) == ([0, 1], 2, [1, 2])


def test_curves_that_differ_at_one_price_only():
    judgement = diff(solve(case("critical")), solve(case("critical"), True))
    assert (judgement.verdict, judgement.details["price"], judgement.details["revenue_change"]) == ("refuted", 1, 0)


def test_curves_that_cross_in_the_middle_of_a_piece():
    first, second = (solve(Instance.build([interval])) for interval in [(0, 4), (1, 3)])
    assert diff(first, second).details["parts_at"] == 4


def test_sides_that_coincide_are_the_same():
    assert diff(solve(case("single")), solve(case("single"), True))
    assert diff(equilibrium(case("jump"), 3), equilibrium(case("jump"), 3, optimistic=True))


def test_another_instance_with_the_same_curve():
    stronger = Instance.build([(0, 1)] * 2, [(0, 1, 3), (1, 0, 3)])
    judgement = diff(solve(case("jump")), solve(stronger))
    assert not judgement and "by 2 against 3" in judgement.reason and "The curve is the same" in judgement.reason


def test_instances_with_other_agents():
    stranger = Instance.build([(0, 1)], ids=["x"])
    assert "no agent in common" in diff(solve(case("single")), solve(stranger)).reason
    assert "in common have the same" in diff(solve(case("single")), solve(Instance.build([(0, 1)] * 2))).reason


@settings(max_examples=settings().max_examples // 2)
@given(instances(max_agents=4))
def test_the_witness_is_real_and_nothing_differs_above_it(instance):
    least, greatest = solve(instance), solve(reversed_agents(instance), True)
    judgement = diff(least, greatest)
    if not judgement:
        price, agent = judgement.details["price"], judgement.details["agent"]
        assert least.at(price)[agent] != greatest.at(price)[agent]
    for corner in least.breakpoints + greatest.breakpoints:
        for price in corner - F(1, 10**9), corner, corner + F(1, 10**9):
            if judgement or price > judgement.details["parts_at"]:
                assert least.at(price) == greatest.at(price)


def test_results_at_one_price():
    low, high = (equilibrium(case("jump"), 1.5, optimistic=side) for side in (False, True))
    assert diff(low, equilibrium(reversed_agents(case("jump")), "3/2"))
    assert diff(low, high).details["revenue_change"] == 3


@pytest.mark.parametrize("other", [lambda jump: equilibrium(jump, 4), solve])
def test_different_questions(other):
    judgement = diff(equilibrium(case("jump"), 3), other(case("jump")))
    assert judgement.verdict == "refuted" and "different questions" in judgement.reason


def test_group_prices():
    pair = Instance.build([(0, 1)] * 2, [(0, 1, 2), (1, 0, 2)], groups=["g", "h"])
    family = price_groups(pair, ratios={"g": 1, "h": 2})
    assert diff(family, price_groups(reversed_agents(pair), ratios={"h": 2, "g": 1}))
    assert "different questions" in diff(family, price_groups(pair, ratios={"g": 1, "h": 3})).reason
    assert "parts_at" in diff(family, price_groups(pair, ratios={"g": 1, "h": 2}, optimistic=True)).details


def test_other_kinds_compare_their_figures():
    rivals = Instance.build([(0, 1)] * 2, [(0, 1, F(-1, 2)), (1, 0, F(-1, 4))])
    assert diff(equilibrium(rivals, 0.5), equilibrium(reversed_agents(rivals), 0.5))
    assert diff(equilibrium(rivals, 0.5), equilibrium(rivals, 0.25)).details["changes"]["price"] == ["1/2", "1/4"]


def test_bounds():
    pair = Instance.build([(0, 1), (0, 1)], [(0, 1, F(1, 3)), (1, 0, F(1, 7))])
    for run in solve, lambda instance, **options: equilibrium(instance, 0.7, **options):
        assert diff(run(pair), run(pair, method="bounds"))
        assert diff(run(pair), run(pair, method="bounds", optimistic=True)).verdict == "undecided"
    judgement = diff(solve(case("jump"), method="bounds"), solve(case("jump"), True))
    low, high = judgement.details["revenue_change"]
    assert judgement.verdict == "refuted" and low <= 2 <= high


GROUPED = Instance.build([(0, 1)] * 3, [(1, 2, 2), (2, 1, 2)], groups="abb")


def test_a_result_is_the_same_as_its_saved_certificate(tmp_path):
    result = price_groups(GROUPED, epsilon="0.1")
    result.save(tmp_path / "own.cert")
    assert diff(result, tmp_path / "own.cert")


def test_a_family_is_one_question_by_either_method():
    exact, bounds = (price_groups(GROUPED, ratios={"a": 1, "b": 2}, method=method) for method in ("exact", "bounds"))
    assert diff(exact, bounds) and diff(bounds, exact)
    assert "different questions" in diff(bounds, price_groups(GROUPED, ratios={"a": 1, "b": 3}, method="bounds")).reason


@pytest.mark.parametrize(("offset", "parts_at"), [(10, None), (2, 0)])
def test_families_are_compared_down_to_the_price_0_and_no_further(offset, parts_at):
    sides = (price_groups(GROUPED, offsets={"a": 0, "b": offset}, optimistic=side) for side in (False, True))
    judgement = diff(*sides)
    assert (bool(judgement), judgement.details.get("parts_at")) == (parts_at is None, parts_at)


def weakened(tmp_path, result, *records):
    """A true certificate with the result's header and instance, which proves next to nothing."""
    forge(result._answer.verified.certificate, records).save(tmp_path / "weak.cert")
    return tmp_path / "weak.cert"


def test_vacuous_bounds_are_not_the_same_as_a_curve(tmp_path):
    vacuous = weakened(
        tmp_path,
        solve(case("jump"), method="bounds"),
        {"type": "span", "to": "1000", **entries(16, 16)},
        {"type": "barrier", **entries(0, 0)},
        {"type": "offer", "price": "0"},
        {"type": "reached"},
        {"type": "conclusion", "guaranteed_revenue": "0", "revenue_bound": "2000", "gap": "1/1000000", "widened": True},
    )
    judgement = diff(vacuous, solve(case("jump")))
    assert (judgement.verdict, judgement.details["revenue_change"]) == ("undecided", (-1998, 2))
    assert "between 0 and 2000 in the first" in judgement.reason and "change" not in judgement.reason


def test_a_wide_enclosure_is_not_the_same_as_a_point(tmp_path):
    records = {"type": "reached"}, {"type": "barrier", **entries(16, 16)}, {"type": "conclusion"}
    wide = weakened(tmp_path, equilibrium(case("jump"), 1.5, method="bounds"), *records)
    judgement = diff(equilibrium(case("jump"), 1.5), wide)
    assert (judgement.verdict, judgement.details["revenue_change"]) == ("undecided", (0, 3))
    assert "<td>0</td><td>between 0 and 3</td>" in judgement._repr_html_()


@pytest.mark.parametrize("terms", [{"cost": 0.1}, {"value_error": 0.1}, {"weight_error": 0.1}, {"between": (0, 1)}])
def test_other_terms_are_another_question(terms):
    single = case("single")
    assert "different questions" in diff(solve(single), solve(single, **terms)).reason
    assert diff(solve(single, **terms), solve(single, method="bounds", **terms))
    if "between" not in terms:
        assert "different questions" in diff(equilibrium(single, 2), equilibrium(single, 2, **terms)).reason


def test_with_a_cost_profits_are_compared():
    details = diff(solve(case("jump"), cost=0.5), solve(case("jump"), True, cost=0.5)).details
    assert (details["profits"], details["profit_change"]) == ([1, 3], 2)


@pytest.mark.parametrize(("between", "parts_at"), [((0, 0.5), None), ((0.5, 1.5), 1.5), ((3, 4), None), ((1, 1), 1)])
def test_curves_are_compared_over_their_range(between, parts_at):
    judgement = diff(*(solve(case("jump"), side, between=between) for side in (False, True)))
    assert (bool(judgement), judgement.details.get("parts_at")) == (parts_at is None, parts_at)


def test_an_optimum_proves_its_price_and_not_its_curve():
    def verdict(name, side):
        return diff(solve(case(name), method="optimum"), solve(case(name), side)).verdict

    assert [verdict("jump", False), verdict("jump", True), verdict("single", True)] == [
        "verified",
        "refuted",
        "undecided",
    ]


def test_how_a_result_is_described_does_not_count(tmp_path):
    rivals = Instance.build([(0, 1)] * 2, [(0, 1, F(-1, 2)), (1, 0, F(-1, 4))])
    result = equilibrium(rivals, 0.5, cost=0)
    result.save(tmp_path / "own.cert")
    assert diff(result, verify(tmp_path / "own.cert", instance=rivals))
