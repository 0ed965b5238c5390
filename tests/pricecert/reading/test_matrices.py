from fractions import Fraction as F

import pytest

from pricecert import InputError
from tests.helpers.read import agents, edges, read, workbook

LABELLED = {
    "both labels": ",a,b,c\na,0,0.5,0\nb,0,0,2\nc,0,0,0\n",
    "a named corner": "from/to,a,b,c\na,0,0.5,0\nb,0,0,2\nc,0,0,0\n",
    "no corner, as R writes": '"a" "b" "c"\n"a" 0 0.5 0\n"b" 0 0 2\n"c" 0 0 0\n',
    "columns in another order": ",c,a,b\na,0,0,0.5\nb,2,0,0\nc,0,0,0\n",
    "labels on top": "a,b,c\n0,0.5,0\n0,0,2\n0,0,0\n",
    "labels at the side": "a,0,0.5,0\nb,0,0,2\nc,0,0,0\n",
    "an empty diagonal": ";a;b;c\na;;0,5;0\nb;0;;2\nc;0;0;\n",
    "a title": "Who sways whom\n\n,a,b,c\na,0,0.5,0\nb,0,0,2\nc,0,0,0\n",
    "workbook": workbook(m=[[None, "a", "b", "c"], ["a", 0, 0.5, 0], ["b", 0, 0, 2], ["c", 0, 0, 0]]),
}
BARE = "0 0.5 0 0\n0 0 2 0\n0 0 0 0\n0 0 0 0\n"


@pytest.mark.parametrize("form", LABELLED)
def test_row_influences_column(file, form):
    assert edges(read(file(LABELLED[form]))[0]) == {("a", "b"): F(1, 2), ("b", "c"): 2}


def test_a_bare_matrix_numbers_its_agents_from_0_and_keeps_the_isolated(file):
    instance, _ = read(file(BARE))
    assert (instance.ids, edges(instance)) == (("0", "1", "2", "3"), {("0", "1"): F(1, 2), ("1", "2"): 2})


@pytest.mark.parametrize("ids", ["wxyz", "1234"])
def test_an_agent_table_names_the_rows_of_a_bare_matrix_aloud(file, ids):
    table = file("id,low,high\n" + "".join(f"{name},0,{k}\n" for k, name in enumerate(ids)), "agents.csv")
    instance, (warning,) = read(file(BARE), agents=table, valuation=None)
    assert edges(instance)[ids[1], ids[2]] == 2 and agents(instance)[ids[3]] == (0, 3, None)
    assert "agent table" in warning


def test_a_table_that_could_be_either_is_refused_until_the_format_is_given(file):
    path = file("0,1,2\n1,0,3\n2,3,0\n")
    with pytest.raises(InputError, match=r"line 1: .*--format matrix or --format edges"):
        read(path)
    assert edges(read(path, format="edges")[0]) == {("0", "1"): 2, ("1", "0"): 3, ("2", "3"): 0}
    assert edges(read(path, format="matrix")[0])["0", "2"] == 2


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (",a,b,c\na,0,1,0\nb,0,0,\nc,0,0,0\n", "line 3: an entry is missing.*--missing 0"),
        (",a,b,c\na,0,1,0\nbb,0,0,1\nc,0,0,0\n", "line 1: .*'b', 'bb' label only a row or only a column"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "4 columns, but not as many rows"),
    ],
)
def test_a_damaged_matrix_does_not_pass_for_an_edge_list(file, text, said):
    with pytest.raises(InputError, match=said):
        read(file(text))
