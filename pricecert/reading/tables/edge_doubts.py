"""Once every row of an edge list is read: could an unread column matter, or is the table something else?"""

import re
from collections.abc import Iterator

import numpy as np

from pricecert.reading.cells import are_times, are_truths, counts_rows, is_number, is_whole, is_zero, truth
from pricecert.reading.headings import WEIGHT_NAMES, is_numbering, plain, weigh_rivals, words_of
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, counted, listed
from pricecert.reading.tables.edge_ends import is_nodexl
from pricecert.reading.tables.edge_plan import ONE_WAY_WORDS, TIE, EdgePlan, names_relations
from pricecert.reading.tables.lookalikes import says_edge_list
from pricecert.reading.tables.table import cell
from verifier.errors import quote

_FRACTIONAL = re.compile(r"^-?[0-9]*[.,][0-9]+$", re.MULTILINE)
_QUANTITY = re.compile(r"(?:[^\w\s]|[A-Z]{3} )? ?[0-9][0-9.,]*+\D{0,12}")  # 4 kg, <5, XAF 400
_SAYS_SIZE = re.compile(r"#\s*Nodes: \d+ Edges: (\d{1,12})\b|%\s*(\d{1,12}) \d+ \d+$")
_DESCRIBES_A_TIE = re.compile("mutual|recipro|symmetric|bidirect|direct|same|verified|confirmed|new|close|online")
_NODEXL_LOOKS = {"color", "width", "style", "opacity", "visibility", "labelfontsize", "dynamicfilter"}

Unread = dict[int, list[str]]  # the different cells of each column


def review(plan: EdgePlan, network: Network) -> None:
    says_directed = plan.directions() and plan.directions() <= ONE_WAY_WORDS
    if not says_directed and plan.directions().isdisjoint([*plan.both_ways, "directed"]):
        plan.roles.pop("direction", None)  # a column called Type may hold anything
    unread = {at: cells for at, cells in plan.unread().items() if cells and not _is_furniture(plan, at)}
    doubts = [*_odd_directions(plan), *_several_relations(plan, unread)]
    doubts += [*_further_ends(plan, unread, network), *_codes_for_nobody(plan, network)]
    if plan.options.weight is None and not plan.options.unweighted:
        _numbers_that_could_weigh(plan, unread, network)
        doubts += _text_that_could_weigh(plan, unread)
    if plan.header is None:
        doubts += [*_weights_among_ids(network), *_many_zeros(plan), *_header_as_edge(plan, network)]
        if not says_edge_list(plan.table):
            doubts += [*_counts_as_edge(plan, network), *_ids_as_weights(plan, network)]
    for doubt in [*doubts, *_other_size(plan, network)]:
        network.warn(doubt)
    plan.table.warn_of_long_ids(network.index)


def _is_furniture(plan: EdgePlan, at: int) -> bool:
    """Row numbers, or how NodeXL draws an edge."""
    heading = cell(plan.headings, at)
    if is_nodexl(plan.headings) and plain(heading) in _NODEXL_LOOKS:
        if heading in ("Width", "Visibility"):
            plan.table.warn(f"NodeXL's {quote(heading)} is not read, so it neither weighs nor hides an edge")
        return True
    if not plan.has_headings:
        return at < min(plan.roles.values())
    return at == plan.table.margin and len(plan.head) > 2 and counts_rows(plan.column(at))


def _mostly_numbers(cells: list[str]) -> bool:
    return 2 * sum(map(is_number, cells)) >= len(cells)


def _numbers_that_could_weigh(plan: EdgePlan, unread: Unread, network: Network) -> None:
    numeric = [at for at, cells in unread.items() if _mostly_numbers(cells)]
    if plan.has_headings and plan.lister is None:
        weight = None if plan.weight is None else plan.headings[plan.weight]
        weigh_rivals(weight, plan.examples(numeric), network.warn, plan.line)
    elif rivals := [
        at for at in numeric if not are_times(unread[at]) and not is_numbering(cell(plan.headings, at) or "?")
    ]:
        weight = "every weight is 1" if plan.weight is None else f"the weight is column {plan.weight + 1}"
        network.warn(f"{weight}; the numbers in column {plan.names(rivals)} are not read")


def _text_that_could_weigh(plan: EdgePlan, unread: Unread) -> Iterator[str]:
    for at, cells in unread.items():
        heading, name = cell(plan.headings, at), plan.name(at)
        if are_truths(cells) and False in map(truth, cells):
            found, describes = f"column {name} holds {listed(cells, 2)}", _DESCRIBES_A_TIE.search(plain(heading))
            if plan.weight is None and plan.lister is None and not describes:
                advice = f"give --weight {name} if only the true rows are edges, or --unweighted if all are"
                raise Problem(f"{found}; {advice}", plan.line or None)
            if plan.weight is None or not describes:
                yield f"{found}, but is not read, so the false rows are edges too"
        elif plan.weight is None and _are_amounts_in_words(heading, cells, has_gaps="" in plan.seen[at]):
            yield f"every weight is 1; column {name} may be meant to weigh, but holds text such as {listed(cells, 2)}"


def _are_amounts_in_words(heading: str, cells: list[str], has_gaps: bool) -> bool:
    if _mostly_numbers(cells) or are_times(cells) or is_numbering(heading):
        return False
    ticks = has_gaps and len(cells) == 1 and TIE.fullmatch(plain(heading))
    return bool(ticks or set(words_of(heading)) & set(WEIGHT_NAMES)) or any(map(_QUANTITY.fullmatch, cells))


def _odd_directions(plan: EdgePlan) -> Iterator[str]:
    if "direction" in plan.roles and (odd := plan.directions() - plan.both_ways - ONE_WAY_WORDS):
        yield f"an edge marked {listed(sorted(odd))} is read as directed"


def _several_relations(plan: EdgePlan, unread: Unread) -> Iterator[str]:
    for at, kinds in unread.items() if plan.options.relation is None else ():
        if len(kinds) > 1 and names_relations(cell(plan.headings, at)) and not are_truths(kinds):
            found = f"column {plan.name(at)} holds several kinds of tie, {listed(kinds)}, which are read as one"
            yield f"{found}; --relation {quote(kinds[0])} reads one kind, and --relation all reads all"


def _further_ends(plan: EdgePlan, unread: Unread, network: Network) -> Iterator[str]:
    for at, cells in unread.items() if plan.options.ends is None else ():
        named = not _mostly_numbers(cells) and cell(plan.headings, at) != "_id"  # Neo4j's rows of nodes
        if named and 2 * sum(text in network.index for text in cells) > len(cells):
            yield f"column {plan.name(at)} holds agents, but is not read; --ends SOURCE TARGET names the ends"


def _codes_for_nobody(plan: EdgePlan, network: Network) -> Iterator[str]:
    """Surveys write 0 or -9 where nobody is named."""
    if plan.lister is not None and (len(plan.targets) > 1 or plan.column(plan.lister).all_differ()):
        own = set(network.sources if plan.lister == plan.source else network.targets)
        codes = [
            name for name, agent in network.index.items() if agent not in own and re.fullmatch("0|-[0-9]+|99+", name)
        ]
        for code in codes:
            if code not in plan.options.marks_for_nobody():
                yield f"{quote(code)} is read as an agent; if it stands for nobody, give --nobody={code}"


def _other_size(plan: EdgePlan, network: Network) -> Iterator[str]:
    for stated in filter(None, map(_SAYS_SIZE.match, plan.table.remarks)):
        count, found = int(stated[1] or stated[2]), len(network.sources)
        if found not in (count, 2 * count):
            yield f"a comment promises {counted(count, 'edge')}, but there are {found:,}; is the file whole?"


def _weights_among_ids(network: Network) -> Iterator[str]:
    fractional = _FRACTIONAL.findall("\n".join(network.index))
    if 0 < len(fractional) < len(network.index):
        yield f"some ids look like weights ({listed(fractional, 3)}); --ends SOURCE TARGET names the right columns"


def _many_zeros(plan: EdgePlan) -> Iterator[str]:
    weights = [] if plan.weight is None else plan.column(plan.weight)
    if weights and 2 * sum(is_number(text) and is_zero(text) for text in weights) >= len(weights):
        yield "half or more of the weights are 0; is this a matrix, or does a decimal comma split a number?"


def _header_as_edge(plan: EdgePlan, network: Network) -> Iterator[str]:
    """The first row is unlike the others, and its two agents have no other edge."""
    (line, first), names = plan.head[0], list(network.index)
    ends = [cell(first, plan.source), cell(first, plan.targets[0])]
    worded = not any(map(is_number, first[:-1] if first[2:] == ["0"] else first))
    odd = worded or (all(map(is_number, ends)) and not any(map(is_number, names[2:100])))
    if plan.options.header is None and len(names) > 3 and odd and not are_times(first[-1:]):
        mentions = sum((np.asarray(side) < 2).sum() for side in (network.sources, network.targets))
        if mentions == 2:
            yield f"line {line} is read as an edge, {listed(ends)}; if it is a header, give --header"


def _counts_as_edge(plan: EdgePlan, network: Network) -> Iterator[str]:
    line, first = plan.head[0]
    size, count = (int(text) if is_whole(text) else 0 for text in (first[plan.table.margin], first[-1]))
    if count == len(network.sources) - 1 > 2 and size >= len(network.index) - 2 and size > 2:
        yield f"line {line} is read as an edge; if it counts the agents and the edges, delete it"


def _ids_as_weights(plan: EdgePlan, network: Network) -> Iterator[str]:
    """The third column holds agents: as further neighbours, or because the first holds row numbers or times."""
    one, two, three = plan.columns(plan.source, 3)
    listing = plan.weight is not None and one.all_differ() and len(one) > 3
    neighbours = listing and 2 * len(set(three)) > len(three) and all(text in network.index for text in three)
    # In a path or a ring, too, the sources count the rows.
    indexed = listing and counts_rows(one) and two[:-1] != one[1:] and three.all_whole() and len({*three} & {*two}) > 1
    ends = f"--ends {two.at + 1} {three.at + 1} --unweighted"
    if neighbours or indexed:
        found = f"column {three.at + 1} is read as the weight, though it holds agents' ids"
        yield f"{found}; is this an adjacency list? If column 1 numbers the rows, give {ends}"
    elif one.all_numbers() and two.meets(three) and not any(map(str.__eq__, two, three)):
        in_order = one.all_whole() and one == sorted(one, key=int) and plan.table.width > plan.source + 4
        if in_order or not one.meets(two + three):
            yield f"column {one.at + 1} is read as the source; if it holds times and the ends follow it, give {ends}"
