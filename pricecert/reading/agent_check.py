"""One last look at the agents, whatever the format: is one a mark for nobody, a heading, a list or a misspelling?"""

import re
import shlex
from collections.abc import Collection, Container, Iterator
from itertools import islice
from unicodedata import normalize

from pricecert.reading.cells import MISSING_MARKS
from pricecert.reading.network import Network
from pricecert.reading.problems import counted, listed
from verifier.errors import quote

_HEADINGS = ("source", "target", "weight", "from", "src", "dst", "id", "node1", "node2")
_TOTALS = {"total", "totals", "total:", "grand total", "subtotal", "sum", "all", "overall", "summe", "gesamt"}
_TOTALS |= {"mean", "average", "median"}
_SEPARATORS = (";", "|", ",", "/", "&", "+", " and ", " ")
_EXAMINED = 2000  # of the ids that hold a separator
_PLAIN_NUMBER = re.compile(r"(0|[1-9][0-9]*)(\.0)?")
_DECIMAL = re.compile(r"([+-]?)([0-9]+)(?:[.,]([0-9]*))?(?:e([+-]?[0-9]{1,4}))?")
# Between line breaks: a name with a space or a point at its end, or a number that is not a plain whole one.
_ODDLY_SPELT = re.compile(r"\n(?:(?<=[\0- .]\n)|[\0- ]|(?!(?:0|[1-9][0-9]*+)\n)[+-]?[0-9][0-9.,eE+-]*+\n)")


def drop_nobody(network: Network, vouched_for: Container[str] = ()) -> None:
    """`NA` may be a name, but not among numbers. The agent table vouches for those that it lists."""
    given = [name for name in network.options.marks_for_nobody() if name in network.index]
    marks = sorted(
        name for name in MISSING_MARKS if name in network.index and name not in vouched_for and name not in given
    )
    if marks and not network.has_exact_ids:
        others = [name for name in network.index if name not in marks and name not in given]
        if others and all(map(_PLAIN_NUMBER.fullmatch, others)):
            network.warn(f"among numbers, {listed(marks)} is taken to mean nobody, and is dropped with its edges")
            given += marks
        else:
            for name in marks:
                network.warn(
                    f"{quote(name)} is read as an agent; if it means nobody, give --nobody={shlex.quote(name)}"
                )
    if given:
        network.remove_agents(given)


def check_agents(network: Network, vouched_for: Container[str] = ()) -> None:
    ids, joined = network.index, "\n".join(network.index)
    if not joined.encode(errors="replace").translate(None, b"\n").isdigit():
        for name in _spellings([*_HEADINGS, *network.headings], ids):
            if name not in vouched_for:
                network.warn(f"{quote(name)} is read as an agent; if its row is a header, delete it")
        for name in _spellings(sorted(_TOTALS), ids):
            network.warn(f"{quote(name)} is read as an agent; if its row holds totals, delete it")
        _warn_of_lists(network, joined, vouched_for)
    warn_of_twins(network, ids, "agents")


def _spellings(words: Collection[str], ids: Container[str]) -> Iterator[str]:
    written = (
        spelling for word in words for spelling in (word, word.lower(), word.title(), word.capitalize(), word.upper())
    )
    return (name for name in dict.fromkeys(written) if name in ids and not name.isdigit())


def _warn_of_lists(network: Network, joined: str, vouched_for: Container[str]) -> None:
    for separator in filter(joined.__contains__, _SEPARATORS):
        holders = list(islice((name for name in network.index if separator in name), _EXAMINED))
        unusual = len(holders) < min(len(network.index), _EXAMINED)
        lists = [n for n in holders if n not in vouched_for and _is_list(n, separator, network.index, unusual)]
        if lists:
            found = f"{counted(len(lists), 'id')} may each list several agents, such as {quote(lists[0])}"
            advice = f"give --split {quote(separator)}" if network.can_split else "give each an edge of its own"
            network.warn(f"{found}; if so, {advice}")
            return


def _is_list(name: str, separator: str, ids: Container[str], unusual: bool) -> bool:
    """`unusual` says that other ids lack the separator. A comma or a space often stands inside one name."""
    parts = [part.strip(" '\"") for part in name.strip("[]{}").split(separator)]
    known = sum(part in ids for part in parts)
    if separator in ";|" or (separator == "," and name.startswith("[")):
        return known > 0 or unusual
    return known > 0 if separator == "," else known == len(parts)


def warn_of_twins(network: Network, names: Collection[str], what: str) -> None:
    """Where any new spelling makes a new name, a slip of the keyboard would pass unseen."""
    spelling: dict[object, str] = {}
    for name in () if _plainly_differ(names) else names:
        if (twin := spelling.setdefault(_look(name), name)) != name:
            network.warn(f"{quote(twin)} and {quote(name)} look alike, but are two {what}")
            return


def _plainly_differ(names: Collection[str]) -> bool:
    """A quick way to clear the ids of most large networks: ASCII that differs by more than its case."""
    joined = "\n" + "\n".join(names) + "\n"
    if not joined.isascii() or joined.count("\n") != len(names) + 1 or _ODDLY_SPELT.search(joined):
        return False
    return (lower := joined.lower()) == joined or len(set(lower.split("\n"))) > len(names)


def _look(name: str) -> object:
    """What names that look alike have in common: their letters, or their value as a number."""
    look = normalize("NFKC", name).casefold().replace("\u200b", "").strip().rstrip(".")
    if not (number := _DECIMAL.fullmatch(look)):
        return look
    sign, whole, places, exponent = number.groups("")
    digits = (whole + places).rstrip("0")
    return (sign == "-", digits.lstrip("0"), int(exponent or 0) + len(whole) - len(digits)) if digits else 0
