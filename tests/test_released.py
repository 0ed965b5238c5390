"""A program written against release 0.1, through its documented names alone. It must never need a change."""

import json
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx
import pytest

import pricecert
from pricecert import Instance

EXAMPLES = Path(__file__).parent.parent / "examples"
PAIR = Instance.from_arrays(0, 1, [[0, 2], [2, 0]], ids=["a", "b"], groups=["g", "h"], scale=1)
SNOBS = Instance.from_arrays(0, 1, [[0, -1], [-2, 0]])
SOLVED = "method optimistic recommended_price guaranteed_revenue revenue_bound"
AT_PRICE = "method optimistic probabilities revenue"
CALLS = {
    "curve": (
        lambda: pricecert.solve(PAIR, False, algorithm="recursive", method="exact", gap=0.01),
        f"{SOLVED} price revenue attained breakpoints jumps",
    ),
    "bounds": (lambda: pricecert.solve(PAIR, True, method="bounds"), f"{SOLVED} gap widened"),
    "point": (lambda: pricecert.equilibrium(PAIR, Decimal("0.5"), optimistic=True), f"{AT_PRICE} price"),
    "enclosure": (
        lambda: pricecert.price_groups(PAIR, prices={"g": 1, "h": "1/2"}, method="bounds", gap="1e-3"),
        f"{AT_PRICE} prices intervals width guaranteed_revenue revenue_bound",
    ),
    "signed": (lambda: pricecert.equilibrium(SNOBS, 0.5), "method price exists probabilities revenue residual"),
    "family": (
        lambda: pricecert.price_groups(PAIR, offsets={"g": 0, "h": 1}, ratios=None),
        f"{AT_PRICE} prices revenue_bound attained parameter recommended_prices guaranteed_revenue",
    ),
    "group-bounds": (
        lambda: pricecert.price_groups(PAIR, epsilon=0.5),
        f"{AT_PRICE} prices revenue_is_exact revenue_bound epsilon gain",
    ),
    "partition": (
        lambda: pricecert.price_groups(PAIR, choose=1, epsilon=0.5),
        "optimistic prices partition revenue revenue_is_exact revenue_bound epsilon within_epsilon optimality",
    ),
    "nash": (
        lambda: pricecert.reduce_nash(([[1, 0], [0, 1]], [[0, 1], [1, 0]]), delta="0.01"),
        "row column regret support_regret regret_bound delta",
    ),
    "vertex-cover": (lambda: pricecert.reduce_vertex_cover(networkx.path_graph(2)), "cover revenue"),
}


@pytest.mark.parametrize("kind", CALLS)
def test_each_kind_keeps_its_attributes_and_keys(kind, tmp_path):
    call, names = CALLS[kind]
    result = call()
    printed = json.loads(json.dumps(result.to_dict()))
    assert isinstance(result, pricecert.Result) and (result.kind, result.engines) == (kind, ("exact",))
    assert [name for name in names.split() if not hasattr(result, name) or name not in printed] == []
    result.save(tmp_path / "a.cert.gz")
    with ThreadPoolExecutor(1) as pool:
        again = pricecert.verify(tmp_path / "a.cert.gz", instance=result.instance, timeout=5, executor=pool)
    assert again.instance == result.instance and pricecert.diff(result, again).verdict == "verified"


def test_instances_and_figures():
    karate = pricecert.load(EXAMPLES / "karate.json")
    assert Instance.from_dict(karate.to_dict()) == karate and len(karate) == 34
    path = Instance.from_networkx(networkx.path_graph(2), valuation=(0, 1), scale=2)
    assert (path.ids, path.low, path.high, path.groups) == (("0", "1"), (0, 0), (1, 1), (None, None))
    assert list(path.influences()) == [(0, 1, 2), (1, 0, 2)]
    curve = pricecert.solve(path)
    assert (curve.price, curve.revenue, curve.attained, curve.jumps) == (1, 2, False, [1])
    assert curve.at("1/2") == {"0": 1, "1": 1} and curve.revenue_at(0.25) == Fraction(1, 2)
    assert pricecert.solve(path, method="bounds").at(2) == {"0": (0, 0), "1": (0, 0)}
    assert pricecert.audit(path, best_price=1).verdict == "refuted"
    with pytest.raises(pricecert.InputError):
        pricecert.solve(SNOBS)


def test_commands_flags_and_exit_codes(cli, tmp_path):
    pair, saved = EXAMPLES / "auditing" / "pair.json", tmp_path / "a.cert"
    solved = cli("solve", pair, "--optimistic", "--gap", "0.1", "--certificate", saved, "--json").json
    assert (solved["verdict"], solved["price"], solved["revenue"], solved["attained"]) == ("verified", "2", "4", True)
    assert cli("verify", saved, "--instance", pair, "--engine", "z3", "--json").json["engines"] == ["z3"]
    assert cli("verify", saved, "--instance", EXAMPLES / "karate.json").code == 1
    assert cli("verify", tmp_path, "--json").json["certificates"]["a.cert"]["revenue"] == "4"
    assert cli("report", saved, "-o", tmp_path / "a.csv").code == 0
    assert cli("equilibrium", EXAMPLES / "snobs.csv", "--valuation", 0, 1, "--price", "1/2").code == 0
    assert cli("solve", EXAMPLES / "snobs.csv", "--valuation", 0, 1).code == 2
