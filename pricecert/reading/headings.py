"""What the heading of a column, or the name of an attribute, says about the cells under it."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from pricecert.reading.cells import is_date, is_number, is_time, is_year_or_day
from pricecert.reading.currencies import split_currency
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem, listed
from verifier.errors import quote

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "influence", "w")

_NUMBERING = re.compile(r"~?(edge|row|unnamed:?|networkx|level)?(id|key|index|number|no|[0-9])?|label|#")
_TIME_WORDS = {"time", "date", "year", "timestamp", "datetime", "timeset", "updated", "dated"}
_TIME_COUNT = re.compile(r"(time|date)(step|point|slot|period|index|num|code|key|id)")
_PERSON = re.compile(
    r"(user|friend|follower|followee|followed|following|ego|alter|parent|child|caller|callee|person|contact|node|vertex"
    r"|neighbou?r|respondent|nominee|actor|partner|customer|referrer|who|whom|source|target|buyer|seller|member"
    r"|sponsor|student|employee|manager)(s|id|name)?"
)

Example = tuple[Any, Any]  # the name of a column or an attribute, and one of its values


def plain(name: object) -> str:
    """The name without case, spaces or underscores."""
    return re.sub(r"[\s_.\-\u200b\ufeff]", "", name).casefold() if isinstance(name, str) else ""


@lru_cache(maxsize=4096)
def bare(name: Hashable) -> str:
    """The plain name without its currency."""
    return plain(split_currency(name)[0]) if isinstance(name, str) and len(name) < 200 else ""


def words_of(name: object) -> list[str]:
    """The words of a heading, such as `start_time` or `startTime`, in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) if isinstance(name, str) else ""
    return re.findall(r"[^\W\d_]+", spaced.casefold())


def find_name(wanted: str, names: Sequence[Any], place: Place = None) -> int | None:
    """The position of a column or an attribute. Case counts only where it tells two apart."""
    found = [at for at, name in enumerate(names) if plain(name) == plain(wanted)]
    exactly = [at for at in found if names[at] == wanted]
    if len(found) > 1 and len(exactly) != 1:
        raise Problem(f"{quote(wanted)} is there twice, as {listed(names[at] for at in found)}", place)
    return next(iter(exactly or found), None)


class Headings(NamedTuple):
    """The headings of one role: the usual ones, best first, and a pattern for others of that kind."""

    usual: Sequence[str]
    others: str = "(?!)"

    def fit(self, name: Hashable) -> bool:
        return (word := bare(name)) in self.usual or re.fullmatch(self.others, word) is not None

    def find_usual(self, names: Sequence[Any], place: Place) -> int | None:
        return next((at for wanted in self.usual if (at := find_name(wanted, names, place)) is not None), None)

    def find_other(self, names: Sequence[Any]) -> int | None:
        """None if several fit, since then an option must choose."""
        found = [at for at, name in enumerate(names) if self.fit(name)]
        return found[0] if len(found) == 1 else None


def is_person(heading: str) -> bool:
    """Whether it is a usual word for one end of an edge."""
    return _PERSON.fullmatch(plain(heading)) is not None


def heads_edges(cells: Sequence[str]) -> bool:
    """Whether these are an edge list's headings, and so no labels of a matrix."""
    return "weight" in map(bare, cells) or sum(map(is_person, cells)) > 1


def is_numbering(name: object) -> bool:
    """Whether this is the heading of row numbers or labels. Under a bare digit may stand anything."""
    return _NUMBERING.fullmatch(plain(name)) is not None and not plain(name).isdigit()


def is_dated(name: object, value: object) -> bool:
    """Whether a heading names a time: by a whole word, or by part of a word if the value agrees."""
    if not _TIME_WORDS.isdisjoint(words_of(name)) or _TIME_COUNT.fullmatch(plain(name)) or is_date(value):
        return True
    return re.search("time|date", plain(name)) is not None and (is_time(value) or is_year_or_day(value))


def unread_numbers(examples: Iterable[Example]) -> list[Any]:
    """The names with numbers under them, but for row numbers and times."""
    return [name for name, value in examples if is_number(value) and not (is_numbering(name) or is_dated(name, value))]


def find_weight(names: Sequence[Any], place: Place = None) -> int | None:
    headings = Headings(WEIGHT_NAMES)
    usual = headings.find_usual(names, place)
    return headings.find_other(names) if usual is None else usual


def weigh_rivals(weight: str | None, unread: Sequence[Example], warn: Callable[[str], None], place: Place) -> None:
    """Numbers that could be the weight get a warning if another was found, and are an error if none was."""
    rivals = unread_numbers(unread)
    if weight is not None:
        if rivals:
            warn(f"the weight is {quote(weight)}; the numbers under {listed(rivals)} are not read")
        return
    if rivals:
        cause = f"nothing is called 'weight', but there are numbers under {listed(rivals)}"
        raise Problem(f"{cause}; give --weight {quote(rivals[0])} or --unweighted", place)
    vague = ("label", "number", "index", "no")
    if doubtful := [n for n, value in unread if is_number(value) and (is_dated(n, value) or plain(n) in vague)]:
        warn(f"every weight is 1; the numbers under {listed(doubtful)} are not read")


def choose_relations(relations: Mapping[str, str], options: Options) -> set[str]:
    """The keys of the relations to read. `relations` maps each key to its name."""
    if options.relation is None:
        if len(relations) > 1:
            cause = f"the file holds {len(relations)} relations, {listed(relations.values())}"
            raise Problem(f"{cause}; choose one with --relation NAME")
        return set(relations)
    chosen = {key for key, name in relations.items() if name == options.relation}
    chosen = chosen or relations.keys() & {options.relation}
    if not chosen and options.relation != "all":
        raise Problem(
            f"no relation is called {quote(options.relation)}; there are {listed(relations.values()) or 'none'}"
        )
    return chosen or set(relations)
