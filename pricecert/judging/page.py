"""A verdict as a page, or as a notebook cell. The templates escape every text that they are given."""

import os
import re
from collections.abc import Sequence
from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from pricecert.api.results.base import Result
from pricecert.api.version import VERSION
from pricecert.judging.sheet import Sheet, Verdict
from pricecert.report.phrases import counted
from pricecert.report.words import readable
from verifier.errors import InputError
from verifier.format.files import PathLike, atomic_output

_PAGE_ROWS, _CELL_ROWS, _CERTIFICATES_SHOWN = 1_000, 20, 20
_NAME_OR_STOP = re.compile(r"""agent (['"])(?:\\.|.)*?\1|\. """)  # a full stop in a name ends no sentence


def require_page_name(path: PathLike) -> None:
    if not os.fspath(path).lower().endswith((".html", ".htm")):
        raise InputError(f"{os.fspath(path)}: the name of the page must end in .html")


def write_page(
    path: PathLike,
    verdict: Verdict,
    reason: str,
    sheet: Sheet,
    evidence: Sequence[Result],
    inputs: Sequence[str],
    certificates: Sequence[str],
) -> None:
    """`inputs` name the files that were read, and `certificates` those in which the evidence was saved."""
    require_page_name(path)
    answer, *explanation = _sentences(reason)
    sizes = (
        f"{counted(len(each.instance), 'agent')}, {counted(len(each.instance.sources), 'influence')}"
        for each in evidence
    )
    text = _render(
        "verdict.html",
        sheet,
        _PAGE_ROWS,
        subject=" · ".join([*map(readable, inputs), *dict.fromkeys(sizes)]) or "A verdict",
        verdict=verdict,
        answer=answer,
        explanation=explanation,
        evidence=evidence[:_CERTIFICATES_SHOWN],
        more_evidence=max(0, len(evidence) - _CERTIFICATES_SHOWN),
        certificates=[readable(name) for name in certificates[:_CERTIFICATES_SHOWN]],
        version=VERSION,
    )
    with atomic_output(path) as file:
        file.write(text.encode("utf-8", "backslashreplace"))


def notebook_cell(summary: str, sheet: Sheet) -> str:
    return _render("cell.html", sheet, _CELL_ROWS, summary=summary)


def _sentences(reason: str) -> list[str]:
    """The first sentence, and the rest."""
    end = next((found.end() for found in _NAME_OR_STOP.finditer(reason) if found[0] == ". "), len(reason))
    return [reason[:1].upper() + reason[1:end].rstrip(), *filter(None, [reason[end:]])]


def _render(template: str, sheet: Sheet, most: int, **fields: object) -> str:
    return _environment().get_template(template).render(sheet=sheet, rows=sheet.worst(most), **fields)


@cache
def _environment() -> Environment:
    loader = ChoiceLoader([PackageLoader("pricecert.judging", ""), PackageLoader("pricecert.report", "")])
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
