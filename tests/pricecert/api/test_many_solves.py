"""Results as a study uses them: pickled, summarised, and checked again."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction as F

import pytest

import pricecert
from pricecert.api import pickles
from pricecert.api.kinds import KINDS
from tests.helpers.support import CASES, SAMPLES, case, changed
from verifier.format.certificate import Certificate

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
PAIR = pricecert.Instance.from_arrays(0, 1, [[0, 2], [2, 0]], ids=["a", "b"], groups=["g", "h"])
SNOBS = pricecert.Instance.from_arrays(0, 1, [[0, -1], [-2, 0]])
# The smallest stored certificate of each kind, in each version.
BY_SIZE = sorted(SAMPLES.glob("v*/*.cert"), key=lambda path: -path.stat().st_size)
STORED = {(Certificate.open(path).kind, path.parent.name): path for path in BY_SIZE}


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_survives_pickling_and_has_a_flat_summary(kind, tmp_path):
    paths = [path for (its_kind, _), path in STORED.items() if its_kind == kind]
    assert paths
    for path in paths:
        result = pricecert.verify(path, engine="exact")
        printed, row, twin = result.to_dict(), result.summary(), copied(result)
        twin.save(tmp_path / "a.cert")
        assert (tmp_path / "a.cert").read_bytes() == path.read_bytes() and twin.instance == result.instance
        assert twin.to_dict() == pricecert.verify(twin, engine="exact").to_dict() == printed
        assert twin.summary() == row and set(map(type, row.values())) <= {float, bool, str}
        numbers = [key for key in row.keys() & printed.keys() if isinstance(row[key], float)]
        assert all(row[key] == float(F(printed[key])) for key in numbers if isinstance(printed[key], str))


def test_what_only_the_solving_run_knows_survives_too():
    result = pricecert.price_groups(PAIR, epsilon="0.5", cost=0, time_limit=100)
    twin = copied(result)
    assert twin.to_dict() == result.to_dict() and twin.one_price.jumps == result.one_price.jumps == [1]
    row = twin.summary()
    assert (row["prices.g"], row["gain"], row["time_limit"]) == (float(result.prices["g"]), float(result.gain), 100)
    assert row["profit"] == row["revenue"] and not [key for key in row if key.endswith(".a")]


def test_judgements_explanations_and_errors_survive():
    for made in pricecert.audit(PAIR, best_price=1), pricecert.explain(PAIR):
        assert (str(copied(made)), copied(made).to_dict()) == (str(made), made.to_dict())
    for kind in pricecert.Refuted, pricecert.Undecided, pricecert.InputError:
        assert repr(copied(kind("why"))) == repr(kind("why"))


def test_a_pickle_changes_no_figure(monkeypatch):
    result = pricecert.solve(PAIR)
    result.attained, result.label = True, "mine"
    data = pickle.dumps(result)
    assert (pickle.loads(data).attained, pickle.loads(data).label) == (False, "mine")
    with pytest.raises(pricecert.InputError, match="is damaged"):
        pickle.loads(data.replace(b'"revenue":"2"', b'"revenue":"3"'))
    monkeypatch.setattr(pickles, "VERSION", "9.9")
    with pytest.raises(pricecert.InputError, match=r"and this is 9\.9; to keep a result, save its certificate"):
        pickle.loads(data)


def test_verify_checks_a_result_anew_and_holds_it_to_demands():
    result = pricecert.solve(PAIR, algorithm="recursive")
    again = pricecert.verify(result, engine="z3", instance=PAIR, kind="curve")
    assert (again.engines, again.instance_matched, again.summary()["algorithm"]) == (("z3",), True, "recursive")
    with pytest.raises(pricecert.Refuted, match="another instance"):
        pricecert.verify(result, instance=SNOBS)
    verified = result._answer.verified
    vars(verified)["certificate"] = changed(verified.certificate, "conclusion", revenue="3")
    with pytest.raises(pricecert.Refuted, match="conclusion"):
        pricecert.verify(result)
    with pytest.raises(pricecert.InputError, match="a certificate's path or a result"):
        pricecert.verify(PAIR)


def assert_a_study_works(executor, tmp_path):
    instances = [PAIR, case("cascade")]
    for instance, result in zip(instances, executor.map(pricecert.solve, instances), strict=True):
        result.save(tmp_path / "a.cert")
        assert pricecert.verify(tmp_path / "a.cert", instance=instance).jumps == result.jumps
    assert executor.submit(pricecert.verify, result, engine="exact").result(60).revenue == result.revenue
    with pytest.raises(pricecert.InputError, match="negative influence"):
        executor.submit(pricecert.solve, SNOBS).result(60)


def test_a_process_pool(tmp_path):
    with ProcessPoolExecutor(1) as pool:
        assert_a_study_works(pool, tmp_path)


@pytest.mark.parametrize("processes", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_dask_cluster(tmp_path, processes):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0", "processes": processes}
    with distributed.LocalCluster(n_workers=1, **local) as cluster, cluster.get_client() as client:
        assert_a_study_works(client.get_executor(), tmp_path)
        assert client.submit(pricecert.solve, client.scatter([PAIR])[0]).result(60).instance == PAIR


def test_the_algorithm_is_named_only_where_it_is_known(cli, tmp_path):
    jump, saved = CASES / "jump.json", tmp_path / "a.cert"
    solved = cli("solve", jump, "--algorithm", "recursive", "--json", "--certificate", saved)
    assert solved.json["algorithm"] == "recursive"
    assert "Algorithm: sweep." in cli("solve", jump).out and "Algorithm" not in cli("verify", saved).out
    assert pricecert.verify(saved).summary()["algorithm"] == "unknown"
    assert cli("explain", saved, "--algorithm", "recursive", "--json").json["algorithm"] == "recursive"
    assert "diagonally dominant" in cli("explain", jump, "--algorithm", "constrained").err
    with pytest.raises(pricecert.InputError, match="pass its instance"):
        pricecert.explain(pricecert.solve(PAIR), algorithm="recursive")
