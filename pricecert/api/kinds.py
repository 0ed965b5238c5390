"""The front door's one table of the kinds of certificate."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pricecert.answers.base import Answer, Reduction
from pricecert.answers.best_price import BoundedBestPrice, ExactBestPrice
from pricecert.answers.equilibrium import AnyEquilibrium, Equilibrium
from pricecert.answers.group_prices import ChosenGroups, GivenGroups
from pricecert.answers.personal import PersonalPrices
from pricecert.answers.question import Question
from pricecert.api.results.at_prices import EnclosureResult, PointResult, SignedResult
from pricecert.api.results.base import Result
from pricecert.api.results.best_price import BoundsResult, CurveResult, OptimumResult
from pricecert.api.results.group_prices import (
    FamilyResult,
    GroupBoundsResult,
    PartitionResult,
    PersonalResult,
    SearchResult,
)
from pricecert.api.results.reductions import NashResult, VertexCoverResult
from pricecert.api.subjects import require_game, require_graph
from pricecert.reading.options import Options
from verifier.check import Verified
from verifier.format.certificate import Certificate


@dataclass(frozen=True)
class Kind:
    """`answer` derives the figures, and `result` is the public class that shows them.

    A certificate that may be about something else than its instance has `require_subject` to hold it against that.
    """

    answer: Callable[[Verified, Question], Answer]
    result: Callable[[Any], Result]
    require_subject: Callable[[Certificate, object, Options], str] | None = None


KINDS = {
    "curve": Kind(ExactBestPrice, CurveResult),
    "family": Kind(ExactBestPrice, FamilyResult),
    "point": Kind(Equilibrium, PointResult),
    "optimum": Kind(ExactBestPrice, OptimumResult),
    "bounds": Kind(BoundedBestPrice, BoundsResult),
    "enclosure": Kind(Equilibrium, EnclosureResult),
    "group-bounds": Kind(GivenGroups, GroupBoundsResult),
    "partition": Kind(ChosenGroups, PartitionResult),
    "personal": Kind(PersonalPrices, PersonalResult),
    "vertex-cover": Kind(Reduction, VertexCoverResult, require_graph),
    "signed": Kind(AnyEquilibrium, SignedResult),
    "nash": Kind(Reduction, NashResult, require_game),
}


def answer_of(verified: Verified, asked: Question) -> Answer:
    return KINDS[verified.certificate.kind].answer(verified, asked)


def result_of(answer: Answer) -> Any:
    """Of the class that the table names. A caller knows from its question which classes those can be."""
    result = KINDS[answer.kind].result(answer)
    if isinstance(result, SearchResult) and (one_price := result._answer.one_price):
        result.one_price = result_of(one_price)
    return result
