from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pricecert
from algorithms import nash
from pricecert.api.subjects import require_game
from pricecert.reading.games import read_game
from tests.helpers.support import EXAMPLES
from tests.helpers.truth import CHECKS

A, B = ((1, 2), (F(1, 2), 0), (-3, 0)), ((4, F(1, 3)), (0, 0), (5, 6))
FORMS = {
    "payoffs": 'NFG 1 D "t" { "R" "C" } { 3 2 }\n\n1 4 0.5 0 -3 5\n2 1/3 0 0 0 6\n',
    "outcomes": 'NFG 1 R "a \\"b\\" {" { "R" "C" }\n{ { "x" "y" "z" } { "l" "r" } }\n"note"\n'
    '{ { "" 0, 6 } { "" 1, 4 } { "" 1/2, 0 } { "" -3, 5 } { "" 2, 1/3 } }\n2 3 4 5 0 1\n',
    "JSON": '{"A": [[1, 2], [0.5, 0], [-3, 0]], "B": [[4, "1/3"], [0, 0], [5, 6]]}',
}


@st.composite
def games(draw):
    rows, columns, payoff = draw(st.integers(1, 4)), draw(st.integers(1, 4)), st.sampled_from([0, 0, 1, -1, 50])
    matrix = st.lists(st.lists(payoff, min_size=columns, max_size=columns), min_size=rows, max_size=rows)
    return draw(matrix), draw(matrix)


@given(games(), st.sampled_from([F(1, 12), F(1, 1000), F(1, 10**30)]))
def test_any_game_maps_back_within_the_bound(game, delta):
    result = pricecert.reduce_nash(game, delta=delta)
    CHECKS["nash"](result)
    assert result.regret <= delta * max(np.ptp(game[0]), np.ptp(game[1]))


@pytest.mark.parametrize(
    ("game", "row", "column"),
    [
        (([[7]], [[-7]]), [1], [1]),
        ((np.zeros((2, 2)), [[0, 1], [0, 1]]), [F(1, 2)] * 2, [0, 1]),  # the printed gadget plays column 1
        (([[0, 0, 0]], [[1, 3, 2]]), [1], [0, 1, 0]),
    ],
)
def test_games_that_trip_other_tools(game, row, column):
    result = pricecert.reduce_nash(game, engine="all")
    assert (result.row, result.column, result.regret) == (row, column, 0)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_file_gives_the_same_game(tmp_path, form):
    (path := tmp_path / "game").write_bytes(FORMS[form].replace("\n", "\r\n").encode("utf-8-sig"))
    assert (read_game(path).a, read_game(path).b) == (A, B)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (FORMS["payoffs"][:-3], "line 4: .*row 3, column 2"),
        (FORMS["payoffs"] + "1 1", "line 5: expected the end"),
        (FORMS["payoffs"].replace('"C"', '"C" "D"'), "3 players"),
        (FORMS["payoffs"].replace("{ 3 2 }", "{ 99999999 2 }"), "1 to 60 strategies"),
        (FORMS["outcomes"].replace("0 1\n", "0 6\n"), "line 5: expected an outcome from 0 to 5"),
        ('{"A": [[1, 2],\n[3]], "B": [[1, 2], [3, 4]]}', "line 2: row 2 of A has 1 payoff"),
        ('{"A": [[1]], "C": [[1]]}', "the keys 'A' and 'B'"),
        ('EFG 2 R ""', "extensive form"),
    ],
)
def test_a_faulty_game_is_refused_with_its_line(tmp_path, text, said):
    (path := tmp_path / "game").write_text(text)
    with pytest.raises(pricecert.InputError, match=f"game.*{said}"):
        pricecert.reduce_nash(path)


def test_delta_shrinks_until_a_dominated_row_is_not_played():
    game = [[[-1, -1, -1], [0, 0, 0], [-1, -1, -10000]]] * 2
    assert pricecert.reduce_nash(game, delta="0.001").regret == F(1, 2)
    result = pricecert.reduce_nash(game)
    assert (result.row, result.regret, result.delta) == ([0, 1, 0], 0, F(1, 10**7))
    assert pricecert.reduce_nash(([[1], [0]], [[0], [0]])).delta == F(1, 1000)


def test_a_certificate_is_bound_to_its_game_or_its_gadget(tmp_path):
    (path := tmp_path / "game").write_text(FORMS["outcomes"])
    certificate = nash.certificate(read_game(path), F(1, 10))
    assert require_game(certificate, path) == require_game(certificate, (A, B)) == "game"
    assert require_game(certificate, certificate.stated) == "instance"
    path.write_text(FORMS["outcomes"].replace('"z"', '"w"'))
    others = {
        "called 'z' against 'w'": path,
        "B has 4 against 1 in row 1, column 1": (A, A),
        "3 × 2 against 2 × 2": (A[:2], B[:2]),
        "another instance": nash.gadget_of(read_game(path), F(1, 11)),
        "another instance.*only one": EXAMPLES / "karate.json",
    }
    for saying, other in others.items():
        with pytest.raises(pricecert.Refuted, match=saying):
            require_game(certificate, other)
    with pytest.raises(pricecert.InputError, match="absent: cannot read"):
        require_game(certificate, tmp_path / "absent")


def test_the_command_saves_a_gadget_that_its_certificate_is_about(cli, tmp_path):
    (game := tmp_path / "g.nfg").write_text(FORMS["outcomes"])
    gadget, proof = tmp_path / "gadget.json", tmp_path / "g.cert"
    run = cli("reduce", "nash", game, "--gadget", gadget, "--certificate", proof, "--json")
    assert run.code == 0 and (len(run.json["row"]), len(run.json["column"])) == (3, 2)
    assert cli("verify", proof, "--instance", gadget, "--json").json == run.json
    assert cli("reduce", "nash", game, "--delta", "1/9").code == 2
