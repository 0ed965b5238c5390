from typing import Annotated

import typer

from pricecert.api.verifying import verify_file
from pricecert.cli.ending import give_verdict
from pricecert.cli.options import CheckOptions, Json
from pricecert.judging.comparing import compare


def run(
    first: Annotated[str, typer.Argument(metavar="CERT", help="The earlier certificate.")],
    second: Annotated[str, typer.Argument(metavar="CERT", help="The later one.")],
    check: CheckOptions,
    as_json: Json = False,
) -> int:
    """Verify two certificates, and say whether they mean the same."""
    with check.checking("Comparing") as checking:
        judgement = compare(verify_file(first, checking), verify_file(second, checking))
    return give_verdict(judgement.to_dict(), str(judgement), as_json)
