import sys
from typing import Annotated

import typer

from pricecert.cli.instance_output import instance_text, save_instance
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import Input, Json
from pricecert.cli.outcome import check_output


def run(
    path: Input,
    network: NetworkOptions,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="FILE", help="Write it here; .gz compresses it.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Print the instance file that INPUT means, or that a certificate holds."""
    check_output(output, path, *network.files)
    instance = network.load(path)
    if output is not None:
        save_instance(instance, output)
    if output is None or as_json:
        sys.stdout.writelines(instance_text(instance))
