"""The roles that an edge list's columns get, and what is said about those that get none."""

import io
from fractions import Fraction as F

import pytest

from pricecert import InputError
from tests.helpers.read import edges, pairs, read

CHAIN = pairs("a>b b>c")
READ = {  # the file, what it means, and part of each warning
    "TRUE and FALSE": ("from,to,tie\na,b,TRUE\nb,a,FALSE\nb,c,TRUE\nc,a,FALSE\n", CHAIN, "2 rows with FALSE"),
    "yes and no": ("from,to,is_friend\na,b,Yes\nb,a,No\nb,c,Yes\n", CHAIN, "1 row with FALSE"),
    "t and f": ("from,to,weight\na,b,t\nb,a,f\nb,c,t\n", CHAIN, "1 row with FALSE"),
    "truths with no header": ("a,b,True\nb,a,False\nb,c,True\na,c,False\n", CHAIN, "2 rows with FALSE"),
    "truths that describe": ("from,to,mutual\na,b,TRUE\nb,c,FALSE\n", CHAIN, "false rows are edges too"),
    "ticks": ("from,to,tie\na,b,x\nb,c,\n", CHAIN, "'tie' may be meant to weigh"),
    "amounts with units": ("from,to,talk\na,b,4 min\nb,c,9 min\n", CHAIN, "'talk' may be meant to weigh"),
    "weights in words": ("from,to,bond strength\na,b,weak\nb,c,weak\n", CHAIN, "may be meant to weigh"),
    "sizes of groups": ("source,target,0\na,b,2\nb,c,2\n", pairs("a>b b>c", 2), "counts that pandas heads '0'"),
    "sizes under other words": ("user,friend,0\na,b,1\nb,c,1\n", CHAIN, "taken as a header", "pandas heads"),
    "agents called source and target": (
        "source,target,5\nsource,a,5\n",
        pairs("source>target source>a", 5),
        "'source' is read as an agent",
        "'target' is read as an agent",
    ),
    "target first": ("target_user,source_user\nb,a\nc,b\n", CHAIN),
    "target first, in other words": ("FirmTo,FirmFrom\nb,a\nc,b\n", CHAIN),
    "ends further on": ("subject,receiver email,sender email\nx,b,a\ny,c,b\n", CHAIN),
    "dates are no ends": ("user,friend,to_date,from_date\na,b,2021-01-01,2020-01-01\nb,c,,\n", CHAIN, "as a header"),
    "Neo4j's export": ("_id,name,_start,_end,_type\na,Al,,,\n,,a,b,K\n,,b,c,K\n", CHAIN, "1 row with an end missing"),
    "Neo4j's Bloom": ("~id,~start_node_id,~end_node_id,~relationship_type\n5:1,a,b,K\n5:2,b,c,K\n", CHAIN),
    "Neo4j's import": (":TYPE,:END_ID,:START_ID\nK,b,a\nK,c,b\n", CHAIN),
    "an empty target": ("from,to\na,b\nb,c\nc,\n", CHAIN, "1 row with an end missing (the first: line 4)"),
    "a third end": ("from,to,cc\na,b,c\nb,c,a\n", CHAIN, "'cc' holds agents, but is not read"),
    "referrals": ("customer,referred_by\n1,\n2,1.0\n3,2.0\n", pairs("1>2 2>3"), "from 'referred_by' to 'customer'"),
    "referrals from R": (
        "joined,user,inviter\n2020-01-01,a,NA\n2020-01-02,b,a\n2020-01-03,c,b\n",
        CHAIN,
        "'inviter' to",
    ),
    "referrer and referee": ("id,referee,referrer\n1,b,a\n2,c,b\n", CHAIN, "from 'referrer' to 'referee'"),
    "a web site as referrer": ("u,v,weight,referrer\na,b,1,web\nb,c,1,ad\n", CHAIN, "taken as a header"),
    "referrals and more": ("id,invited_by,age\n1,,30\n2,1,40\n", pairs("1>2"), "--reverse", "'age' are not read"),
    "gaps under other words": (
        "pupil,tutor\n1,\n2,1\n3,1\n4,2\n",
        pairs("2>1 3>1 4>2"),
        "as a header",
        "an end missing",
    ),
    "nominations": (
        "id,friend1,friend2\n1,2,3\n2,3,\n3,,\n",
        pairs("1>2 1>3 2>3"),
        "from 'id' to 'friend1', 'friend2'",
    ),
    "nominations with gaps": ("name,Friend A,Friend B\na,,b\nb,c,NA\n", CHAIN, "--reverse"),
    "nominations from pandas": (
        ",id,nom_1,nomx,nom_2\n0,5,6,x,7.0\n1,6,7,y,\n2,7,5,z,\n",
        pairs("5>6 5>7 6>7 7>5"),
        "--reverse",
    ),
    "nominations and more": ("who,age,Q5_1,Q5_2\na,9,b,\nb,8,c,\nc,7,,\n", CHAIN, "--reverse", "'age' are not read"),
    "numbered ends": ("id,node1,node2\n1,2,3\n2,3,1\n3,1,2\n4,1,3\n", pairs("2>3 3>1 1>2 1>3"), "taken as a header"),
    "money like days": ("a,b,35000\nb,c,40000\nc,d,42000\n", None, "read as the weight, but may hold dates"),
    "money like years": ("a b 1950\nb c 2000\n", {("a", "b"): 1950, ("b", "c"): 2000}, "may hold dates"),
    "years under a heading": ("source,target,lastupdate\na,b,2019\nb,c,2020\n", CHAIN, "'lastupdate' are not read"),
    "a repeated entry": (
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 .5\n1 2 .5\n",
        pairs("1>2", F(1, 2)),
        "counted once",
    ),
    "R's headings": (",Al.Li,X2b\nAl Li,0,4\n2b,0,0\n", {("Al Li", "2b"): 4}),
    "a crosstab": ("source,b,c\na,1,0\nb,0,1\n", CHAIN, "'a', 'c' label only a row or only a column"),
    "a long crosstab": (",b,c\na,1,0\nb,0,1\nd,1,0\n", pairs("a>b b>c d>b"), "counts of source by target"),
    "a crosstab of numbers": ("from,2,3,4\n1,1,0,0\n2,0,1,1\n", pairs("1>2 2>3 2>4"), "counts of source by target"),
    "JSON Lines": ('{"from":"a","to":"b"}\n{"from":"b","to":"c"}\n', CHAIN),
    "NA among numbers": ("from,to\nNA,1\n1,2\n", pairs("1>2"), "'NA' is taken to mean nobody"),
    "NA with no weight": ("from,to,weight\n1,NA,NA\n1,2,1\n", pairs("1>2"), "1 row with an end missing"),
    "NA in a graph file": ("digraph { 1 -> NA; 1 -> 2 }", pairs("1>2"), "'NA' is taken to mean nobody"),
    "a header in the middle": (
        "from,to\na,b\nFROM,TO\n",
        pairs("a>b FROM>TO"),
        "'FROM' is read as an",
        "'TO' is read as an",
    ),
    "a comma in a name": ('from,to\n"Lee, A.",Bo Li\n', {("Lee, A.", "Bo Li"): 1}),
}


@pytest.mark.parametrize("kind", READ)
def test_with_no_option(file, kind):
    content, meant, *said = READ[kind]
    instance, warnings = read(file(content))
    assert len(warnings) == len(said) and all(map(str.__contains__, warnings, said)), warnings
    assert edges(instance) == meant if meant else instance.weights == (35000, 40000, 42000)


def test_an_agent_whom_nobody_referred_stays(file):
    assert read(file("customer,referred_by\nal,\nbo,\ncy,bo\n"))[0].ids == ("al", "bo", "cy")


def test_an_adjacency_list_may_have_the_header_of_nominations(file):
    assert edges(read(file("id,friend1,friend2\na,b,\nb,,c\n"), format="adjacency")[0]) == CHAIN


def test_ends_may_name_numbered_columns_by_their_common_word(file):
    path = file("id,friend1,friend2,foe1,foe2\na,c,,b,\nb,a,,,c\n")
    assert edges(read(path, ends=("id", "foe"))[0]) == CHAIN


@pytest.mark.parametrize(
    ("content", "options", "said"),
    [
        ("from,to,tie\n" + "a,b,TRUE\n" * 200 + "b,a,3\n", {}, "line 202: '3' is neither TRUE nor FALSE"),
        ("from,to,type\na,b,kin\n", {"relation": "foe"}, "no relation is called 'foe'; there are 'kin'"),
        ("a,b\n,c\nc,a\nc,b\n", {}, "line 2: the source is missing; rows may have gaps only under a header"),
        ("from,to\na,b\nExported in May\n", {}, "line 3: the target is missing"),
        ("to_user,user,weight\na,b,1\n", {}, "cannot tell the source and the target"),
        ("from,to" + ",x" * 20_000 + "\na,b\n", {}, "past the limit of 20,000"),
    ],
    ids=range(6),
)
def test_a_row_that_breaks_the_plan_is_refused(file, content, options, said):
    with pytest.raises(InputError, match=said):
        read(file(content), **options)


def test_the_summary_names_each_column_that_is_not_read(file, cli):
    table = file("customer_id,wtp_low,wtp_high,city\na,0,$1,x\nb,0,$1,y\n", "agents.csv")
    first, second = cli("convert", file("note,from,to,type\nx,a,b,kin\n"), "--agents", table).err.splitlines()
    assert "amounts in $. Not read: columns 'note', 'type'." in first
    assert second.endswith("low from column 'wtp_low', high from column 'wtp_high'. Not read: column 'city'.")


def arrow_file(form, **columns):
    import pyarrow
    from pyarrow import feather, parquet

    data = io.BytesIO()
    (parquet.write_table if form == "parquet" else feather.write_feather)(pyarrow.table(columns), data)
    return data.getvalue()


@pytest.mark.parametrize("form", ["parquet", "feather"])
def test_parquet_and_feather_lose_no_digit(file, form):
    import pyarrow as pa

    ends = {"from": [2**60 + 1, 12345678901], "to": [12345678901.0, 7.0]}
    network = arrow_file(form, **ends, weight=pa.array([0.1, 0.7], pa.float32()), tags=[[1], []])
    groups = pa.array([None, "x"]).dictionary_encode()
    table = arrow_file(form, id=["7", "12345678901"], low=[0.25, 1], high=[2, 3], segment=groups)
    instance, _ = read(file(network), agents=file(table, "agents"))
    assert edges(instance) == {(str(2**60 + 1), "12345678901"): F(1, 10), ("12345678901", "7"): F(7, 10)}
    assert (instance.low[:2], instance.groups[:2]) == ((F(1, 4), 1), (None, "x"))
    with pytest.raises(InputError, match="line 3: the weight is missing"):
        read(file(arrow_file(form, **ends, weight=[1, float("nan")])))
    with pytest.raises(InputError, match="line 2: the source is a list"):
        read(file(arrow_file(form, source=[[1]], target=["a"])))


def test_a_matrix_that_pandas_saved_as_parquet_keeps_its_labels(tmp_path):
    frame = pytest.importorskip("pandas").DataFrame([[0, 0.5], [0, 0]], index=["a", "b"], columns=["a", "b"])
    frame.to_parquet(tmp_path / "m.parquet")
    assert edges(read(tmp_path / "m.parquet")[0]) == pairs("a>b", F(1, 2))
